<script lang="ts">
  import type { Snippet } from 'svelte';
  import { transferColumns } from '../../../../analyses/network/tables';
  import { tallyOf } from '../../../../analyses/network/tally';
  import { isUnsized, standingOf, UP_TO_SPEED } from '../../../../analyses/network/words';
  import { directionName, nodeNamer } from '../../../../model/node-names';
  import { isDeduced, type Demand } from '../../../../model/scenario';
  import { formatPort, NO_VALUE } from '../../../../present/format';
  import { cellText, type CellValue } from '../../../../present/table';
  import ActionButton from '../../../actions/ActionButton.svelte';
  import type { Editor } from '../../../editor/editor.svelte';
  import { byId, type GridColumn } from '../../../table/columns';
  import RangeBar from '../../../ui/RangeBar.svelte';
  import type { Figures } from '../figures.svelte';
  import ItemTable from './ItemTable.svelte';

  const { editor, figures, heading }: { editor: Editor; figures: Figures; heading: Snippet } = $props();
  const { nodes, demands } = $derived(editor.scenario);
  const rows = $derived(figures.ranked(demands));

  const hasRoundTrips = $derived(figures.analysis !== null && tallyOf(figures.analysis.demands).roundTrips > 0);
  const hasDeduced = $derived(demands.some(isDeduced));

  function wordsOf({ id }: Demand): ReturnType<typeof standingOf> | undefined {
    const result = figures.demand(id);
    return result && standingOf(result, figures.bottleneck(id));
  }

  const ifSized = ({ id }: Demand, figure: number | null | undefined): number | null | undefined =>
    isUnsized(figures.bottleneck(id)) ? undefined : figure;

  function timed(column: (typeof transferColumns)[number]): GridColumn<Demand> {
    const { id, header, kind, hint, certainty } = column;
    const value = (demand: Demand): CellValue | undefined => {
      const result = figures.demand(demand.id);
      return result && column.value(result);
    };
    const text = (demand: Demand): string => {
      const result = figures.demand(demand.id);
      return result ? cellText(column, result) : NO_VALUE;
    };
    return { id, header, kind, hint, certainty, computed: true, value, text };
  }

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
      hint: key === 'target' ? 'A target time counts as mean size ÷ time' : UP_TO_SPEED,
      value(demand) {
        const figure = figures.demand(demand.id)?.[key];
        return key === 'target' ? figure : ifSized(demand, figure);
      },
    });
    const [rtt, transferTime, tcp] = transferColumns.map((column) => (hasRoundTrips ? [timed(column)] : []));
    return [
      from,
      to,
      hasDeduced ? { ...rate, certainty: 'estimate' } : rate,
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
        hint: UP_TO_SPEED,
        kind: 'rate',
        computed: true,
        certainty: figures.certainty,
        value: (demand) => ifSized(demand, figures.throughput(demand.id)?.value),
      },
      ...tcp,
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
      ...transferTime,
      ...rtt,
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
