<script lang="ts">
  import type { Snippet } from 'svelte';
  import { hasLoads } from '../../../../model/measured';
  import type { Link } from '../../../../model/scenario';
  import { formatRate } from '../../../../present/format';
  import type { Editor } from '../../../editor/editor.svelte';
  import { byId, type GridColumn } from '../../../table/columns';
  import type { Figures } from '../figures.svelte';
  import ItemTable from './ItemTable.svelte';

  const { editor, figures, heading }: { editor: Editor; figures: Figures; heading: Snippet } = $props();
  const rows = $derived(
    editor.scenario.links
      .map((link) => ({ link, utilisation: figures.busier(link)?.utilisation ?? 0 }))
      .sort((a, b) => b.utilisation - a.utilisation)
      .map(({ link }) => link),
  );

  const isOverloaded = (link: Link): boolean =>
    figures.directions(link).some(({ overloaded, capacity }) => overloaded && capacity > 0);
  const headroomOf = (link: Link): number | undefined => {
    const directions = figures.directions(link);
    return directions.length > 0 && link.capacity > 0
      ? Math.min(...directions.map(({ headroom }) => headroom))
      : undefined;
  };

  function arrange(fields: GridColumn<Link>[]): GridColumn<Link>[] {
    const { id, from, to, capacity, members, measured, reverseMeasured, ...rest } = byId(fields);
    const counters = [measured, reverseMeasured];
    const isMeasured = hasLoads(editor.scenario);
    return [
      from,
      to,
      capacity,
      members,
      ...(isMeasured ? counters : []),
      {
        id: 'load',
        header: 'Load',
        hint: 'In the busier direction',
        kind: 'rate',
        computed: true,
        value: (link) => figures.busier(link)?.load,
      },
      {
        id: 'utilisation',
        header: 'Utilisation',
        hint: 'In the busier direction',
        kind: 'share',
        computed: true,
        value: (link) => figures.busier(link)?.utilisation,
      },
      {
        id: 'headroom',
        header: 'Headroom',
        hint: 'What one member has to spare, in the tighter direction',
        kind: 'rate',
        computed: true,
        width: 122,
        value: headroomOf,
        text(link) {
          if (link.capacity === 0) return 'Not sized yet';
          return isOverloaded(link) ? 'Overloaded' : formatRate(headroomOf(link));
        },
        mood: (link) => (isOverloaded(link) ? 'bad' : undefined),
      },
      id,
      ...(isMeasured ? [] : counters),
      ...Object.values(rest),
    ];
  }
</script>

<ItemTable
  {editor}
  list="links"
  {heading}
  {rows}
  {arrange}
  stale={figures.stale}
  why="Draw them on the map, or paste columns headed From, To and Capacity here."
/>
