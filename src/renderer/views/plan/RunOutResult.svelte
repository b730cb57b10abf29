<script lang="ts">
  import { servedChart, utilisationChart } from '../../../analyses/growth/charts';
  import { runOutOverlay } from '../../../analyses/growth/map';
  import { growthTable } from '../../../analyses/growth/tables';
  import { growthFacts, growthJudgedBy, growthVerdict, LAST_DAYS } from '../../../analyses/growth/words';
  import { deducedAside } from '../../../analyses/policy/words';
  import type { Scenario } from '../../../model/scenario';
  import type { Forecast } from '../../../solver/growth/result';
  import NetworkMap from '../../map/NetworkMap.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Card from '../../ui/Card.svelte';
  import Chart from '../../ui/Chart.svelte';
  import Facts from '../../ui/Facts.svelte';
  import Segmented from '../../ui/Segmented.svelte';

  const { scenario, forecast }: { scenario: Scenario; forecast: Forecast } = $props();
  const verdict = $derived(growthVerdict(scenario, forecast));
  const { rows, columns } = $derived(growthTable(scenario, forecast));

  /** The map shows these, and the table has no room for them. */
  const LEFT_OUT = ['link', 'capacity', 'timeLeft'];

  // Links of unknown capacity have no utilisation to chart.
  const hasUtilisation = $derived(forecast.timeline[0].utilisation.some((share) => share !== null));
  let chosenChart = $state.raw(utilisationChart);
  const chart = $derived(hasUtilisation ? chosenChart : servedChart);
  let chosenLinks = $state.raw<string[]>([]);
</script>

<Callout mood={verdict.mood} title={verdict.text}>
  <p class="faint small">{growthJudgedBy(forecast)}{deducedAside(scenario)}</p>
</Callout>
<Facts facts={growthFacts(forecast)} />
<div class="figures">
  <Card title="Over the years" detail={chart === utilisationChart ? 'Each runs out at its dot' : 'With nothing bought'}>
    {#snippet tools()}
      {#if hasUtilisation}<Segmented
          label="What the chart shows"
          bind:value={chosenChart}
          choices={[
            { value: utilisationChart, label: 'First links' },
            { value: servedChart, label: 'Demands' },
          ]}
        />{/if}
    {/snippet}
    <Chart spec={chart(scenario, forecast)} />
  </Card>
  <Card flush>
    <NetworkMap
      {scenario}
      overlay={runOutOverlay(forecast)}
      emphasis={{ links: new Set(chosenLinks) }}
      onpick={(hit) => (chosenLinks = hit?.kind === 'link' ? [hit.id] : [])}
    />
  </Card>
</div>
<Card flush>
  <DataTable
    label="Links, the first to run out first"
    {rows}
    columns={columns.filter(({ id }) => !LEFT_OUT.includes(id))}
    fitRows={10}
    key={({ id }) => id}
    selected={chosenLinks}
    onselect={(links) => (chosenLinks = links.map(({ id }) => id))}
  />
</Card>
<p class="faint small">{LAST_DAYS}</p>

<style>
  .figures {
    display: grid;
    flex: none;
    grid-template: max(340px, 44vh) / repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
