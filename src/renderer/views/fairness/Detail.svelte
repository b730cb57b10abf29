<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { balancedChart, lawChart, sensitiveChart } from '../../../analyses/fairness/charts';
  import { limitsTable } from '../../../analyses/fairness/tables';
  import { isSensitive, named, propertyWords, underPolicy } from '../../../analyses/fairness/words';
  import type { Content } from '../../../model/content';
  import type { FairnessDetail } from '../../../solver/fairness/detail';
  import type { Fairness } from '../../../solver/fairness/fairness';
  import DataTable from '../../table/DataTable.svelte';
  import Card from '../../ui/Card.svelte';
  import Chart from '../../ui/Chart.svelte';
  import Status from '../../ui/Status.svelte';

  interface Props {
    content: Content;
    result: Fairness;
    detail: FairnessDetail | null;
    /** The detail is of an earlier state or choice. */
    outdated: boolean;
  }

  const { content, result, detail, outdated }: Props = $props();
  const charts = $derived(
    (detail ? [balancedChart(detail), sensitiveChart(detail, result), lawChart(detail, result)] : []).filter(
      (chart) => chart !== undefined,
    ),
  );
  const limits = $derived.by(() => {
    const row = result.classes.find(({ id }) => id === detail?.id);
    return row && detail && isSensitive(result) ? limitsTable(content, row, detail) : undefined;
  });
</script>

{#if detail?.curve.length === 0}
  <p class="faint">
    {detail.load > 0
      ? 'This scenario is too large to chart against load.'
      : 'To chart it against load, the traffic needs a rate and a route with some capacity.'}
  </p>
{/if}
<div class="cards">
  {#each charts as spec, index (index)}
    <div class={{ outdated }}><Card title={spec.title} height={290}><Chart {spec} /></Card></div>
  {/each}
  <Card title="{underPolicy(result.policy)}: how it behaves">
    {#each propertyWords(result.properties) as { label, name, holds, answer, evidence } (name)}
      <details>
        <summary class="row" title="In the theory: {name}. Open to see why">
          <ChevronRight size={14} class="faint" />
          <span class="grow">{label}</span>
          <Status mood={holds && name !== 'biased' ? 'good' : 'neutral'} label={answer} />
        </summary>
        <p class="faint small">{evidence}</p>
      </details>
    {/each}
  </Card>
</div>
{#if limits && limits.rows.length > 1}
  <div class={{ outdated }}>
    <Card flush><DataTable label="Throughput of {named(detail!.id)} at the extremes" {...limits} fitRows={6} /></Card>
  </div>
{/if}

<style>
  .cards {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3) var(--space-4);
  }
  .cards > :global(:last-child:nth-child(odd)) {
    grid-column: span 2;
  }
  summary {
    cursor: pointer;
  }
  details[open] summary > :global(svg) {
    rotate: 90deg;
  }
  details p {
    padding: var(--space-1) 0 0 calc(14px + var(--space-2));
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
