<script lang="ts">
  import type { Snippet } from 'svelte';
  import { statusWords } from '../../../../analyses/network/words';
  import { directionName, nodeNamer } from '../../../../model/node-names';
  import type { Demand } from '../../../../model/scenario';
  import { formatPort, NO_VALUE } from '../../../../present/format';
  import ActionButton from '../../../actions/ActionButton.svelte';
  import type { Editor } from '../../../editor/editor.svelte';
  import { byId, type GridColumn } from '../../../table/columns';
  import RangeBar from '../../../ui/RangeBar.svelte';
  import type { Figures } from '../figures.svelte';
  import ItemTable from './ItemTable.svelte';

  const { editor, figures, heading }: { editor: Editor; figures: Figures; heading: Snippet } = $props();
  const { nodes, demands } = $derived(editor.scenario);
  const rows = $derived(figures.ranked(demands));

  const wordsOf = ({ id }: Demand): (typeof statusWords)['met'] | undefined => {
    const status = figures.demand(id)?.status;
    return status && statusWords[status];
  };

  function rangeText({ id }: Demand): string | undefined {
    const result = figures.demand(id);
    return result?.best ? `${formatPort(result.guaranteed)}–${formatPort(result.best)}` : undefined;
  }

  function bottleneckText({ id }: Demand): string | undefined {
    const link = figures.bottleneck(id);
    return link && directionName(nodeNamer(nodes), link);
  }

  function arrange(fields: GridColumn<Demand>[]): GridColumn<Demand>[] {
    const { id, from, to, rate, profile, ...rest } = byId(fields);
    const figure = (header: string, key: 'target' | 'guaranteed' | 'best'): GridColumn<Demand> => ({
      id: key,
      header,
      kind: 'rate',
      computed: true,
      certainty: key === 'target' ? undefined : 'bound',
      value: (demand) => figures.demand(demand.id)?.[key],
    });
    return [
      from,
      to,
      rate,
      {
        id: 'status',
        header: 'Status',
        computed: true,
        width: 118,
        value: (demand) => wordsOf(demand)?.label,
        mood: (demand) => wordsOf(demand)?.mood,
      },
      {
        id: 'expected',
        header: 'Expected',
        hint: 'The throughput of one transfer: its size over the time that it takes',
        kind: 'rate',
        computed: true,
        certainty: figures.certainty,
        value: (demand) => figures.throughput(demand.id)?.value,
      },
      {
        id: 'range',
        header: 'Range',
        hint: 'From guaranteed to best. The tick is the target.',
        certainty: 'bound',
        computed: true,
        width: 152,
        value: rangeText,
        cell: range,
      },
      {
        id: 'bottleneck',
        header: 'Bottleneck',
        hint: 'The link on its paths with the least headroom',
        computed: true,
        value: bottleneckText,
      },
      profile,
      figure('Target', 'target'),
      figure('Guaranteed', 'guaranteed'),
      figure('Best', 'best'),
      id,
      ...Object.values(rest),
    ];
  }
</script>

{#snippet range(demand: Demand)}
  {@const result = figures.demand(demand.id)}
  {#if result?.best}
    <RangeBar
      low={result.guaranteed}
      high={result.best}
      mark={figures.throughput(demand.id)!.value}
      target={result.target}
    />
    <span class="ends faint small">{rangeText(demand)}</span>
  {:else}{NO_VALUE}{/if}
{/snippet}

<ItemTable
  {editor}
  list="demands"
  {heading}
  {rows}
  {arrange}
  stale={figures.stale}
  why="Add traffic between the nodes, or paste a list or a matrix from a spreadsheet here."
>
  {#snippet tools()}
    <ActionButton id="bulk-demands" iconOnly />
    <ActionButton id="scale-demands" iconOnly />
  {/snippet}
  {#snippet starters()}
    {#if nodes.length > 1}<ActionButton id="bulk-demands" variant="primary" />{/if}
  {/snippet}
</ItemTable>

<style>
  .ends {
    flex: none;
    width: 76px;
    white-space: nowrap;
  }
</style>
