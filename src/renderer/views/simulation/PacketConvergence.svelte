<script lang="ts">
  import { untrack } from 'svelte';
  import { convergenceText, gapChart, pathChart } from '../../../analyses/simulation/charts';
  import { queueTable } from '../../../analyses/simulation/tables';
  import { countOf, formatCount } from '../../../present/format';
  import type { OpenDocument } from '../../state/document.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Card from '../../ui/Card.svelte';
  import Chart from '../../ui/Chart.svelte';
  import JobControl from '../../ui/JobControl.svelte';
  import Slider from '../../ui/Slider.svelte';
  import type { SimulationForm } from './form';

  const { doc, form }: { doc: OpenDocument; form: SimulationForm } = $props();
  const job = untrack(() => doc.job('packetConvergence', null));
  job.follow(() => ({ queue: form.queue, seed: form.seed, failed: form.failed }));
  let run = $state(1);
</script>

<div class="row">
  <h3 class="grow">As packets shrink, they behave as flows</h3>
  <JobControl {job} />
</div>
{#if job.error}
  <Callout>There is nothing to show: {job.error}.</Callout>
{:else if job.result}
  {@const { runs, queues, frozenFlows } = job.result}
  <p class="faint">{convergenceText(job.result)}</p>
  <div class={['columns', { outdated: job.stale }]}>
    <Card title="Flows in progress" height={320}>
      <Chart spec={pathChart(job.result, run)} />
      <Slider
        label="Packets per transfer"
        min={0}
        max={runs.length - 1}
        step={1}
        text={(at) => formatCount(runs[at].packetsPerTransfer)}
        bind:value={run}
      />
    </Card>
    <Card title="The gap between the two" height={320}><Chart spec={gapChart(job.result)} /></Card>
  </div>
  <Card flush>
    <DataTable
      label="Where the packets wait, if the busiest moment’s {countOf(frozenFlows, 'flow')} never ended"
      {...queueTable(doc.content, queues)}
      fitRows={6}
    />
  </Card>
{/if}
