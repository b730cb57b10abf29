<script lang="ts">
  import TrendingUp from '@lucide/svelte/icons/trending-up';
  import { untrack } from 'svelte';
  import { servedChart, utilisationChart } from '../../../analyses/growth/charts';
  import { runOutOverlay } from '../../../analyses/growth/map';
  import { growthTable } from '../../../analyses/growth/tables';
  import { growthFacts, growthVerdict } from '../../../analyses/growth/words';
  import { policyDefaults, today } from '../../../model/policy';
  import NetworkMap from '../../map/NetworkMap.svelte';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Card from '../../ui/Card.svelte';
  import Chart from '../../ui/Chart.svelte';
  import Facts from '../../ui/Facts.svelte';
  import JobControl from '../../ui/JobControl.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import ViewLayout from '../../ui/ViewLayout.svelte';
  import NoResult from '../planning/NoResult.svelte';
  import { Planner } from '../planning/planner.svelte';
  import GrowthSettings from './GrowthSettings.svelte';

  const { doc }: { doc: ScenarioDocument } = $props();
  const planner = new Planner(
    untrack(() => doc),
    'growth',
    {
      defaults: { perYear: policyDefaults.growth, leadMonths: policyDefaults.leadMonths, start: today() },
      quickLinks: 1000,
      startLabel: 'Forecast',
      adapt: (options) => ({
        ...options,
        byProfile: options.byProfile?.filter(({ id }) => doc.content.profiles.some((profile) => profile.id === id)),
      }),
    },
  );
  const { job } = planner;

  /** The map shows these, and the table has no room for them. */
  const LEFT_OUT = ['link', 'capacity', 'timeLeft'];

  // Links of unknown capacity have no utilisation to chart.
  const hasUtilisation = $derived(job.result?.timeline[0].utilisation.some((share) => share !== null) ?? true);
  let chosenChart = $state.raw(utilisationChart);
  const chart = $derived(hasUtilisation ? chosenChart : servedChart);
  let chosenLinks = $state.raw<string[]>([]);
</script>

<ViewLayout title="When will I run out?" stale={job.stale}>
  {#snippet tools()}<JobControl {job} start={planner.start} />{/snippet}
  {#snippet settings()}<GrowthSettings scenario={doc.content} {planner} />{/snippet}

  {#if job.result}
    {@const verdict = growthVerdict(doc.content, job.result)}
    {@const { rows, columns } = growthTable(doc.content, job.result)}
    <Callout mood={verdict.mood} title={verdict.text} />
    <Facts facts={growthFacts(job.result)} />
    <div class="figures">
      <Card
        title="Over the years"
        detail={chart === utilisationChart ? 'Each runs out at its dot' : 'With nothing bought'}
      >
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
        <Chart spec={chart(doc.content, job.result)} />
      </Card>
      <Card flush>
        <NetworkMap
          scenario={doc.content}
          overlay={runOutOverlay(job.result)}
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
  {:else}
    <NoResult
      {planner}
      icon={TrendingUp}
      title="When each link runs out"
      text="Traffic grows at the rates you set. You get each link’s date, and the date to order by."
    />
  {/if}
</ViewLayout>

<style>
  .figures {
    display: grid;
    flex: none;
    grid-template: max(340px, 44vh) / repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
