<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import { untrack } from 'svelte';
  import type { OpenDocument } from '../../state/document.svelte';
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import JobControl from '../../ui/JobControl.svelte';
  import ViewLayout from '../../ui/ViewLayout.svelte';
  import { optionsOf, settingsOf } from './form';
  import PacketConvergence from './PacketConvergence.svelte';
  import SimulationResult from './SimulationResult.svelte';
  import SimulationSettings from './SimulationSettings.svelte';

  const { doc }: { doc: OpenDocument } = $props();
  const job = untrack(() => doc.job('simulate'));
  const chosen = untrack(() => settingsOf(doc));
  job.expect(() => (chosen.ready ? optionsOf(chosen.value) : null));

  const run = (): unknown => job.run(optionsOf(chosen.value));
</script>

<ViewLayout title="Does it hold in simulation?">
  {#snippet tools()}<JobControl {job} start={{ label: 'Simulate', run }} />{/snippet}
  {#snippet settings()}<SimulationSettings content={doc.content} bind:form={chosen.value} />{/snippet}

  {#if job.error}
    <Callout mood="bad" title="This cannot be simulated" alert>
      {job.error.replace(/^./, (first) => first.toUpperCase())}
    </Callout>
  {:else if job.result}
    <div class={['result', { outdated: job.stale }]}>
      <SimulationResult content={doc.content} simulation={job.result} running={job.running} />
    </div>
  {:else if job.running}
    <EmptyState icon={Activity} title="Starting the simulation…" />
  {:else if chosen.value.level === 'flows'}
    <EmptyState
      icon={Activity}
      title="Check the figures by simulation"
      text="Transfers start at random and share the links until they end. The throughput that they get is drawn over the calculated range as the run goes on."
    >
      <Button label="Run a simulation" onclick={run} />
    </EmptyState>
  {/if}
  {#if chosen.value.level === 'packets'}<PacketConvergence {doc} form={chosen.value} />{/if}
</ViewLayout>

<style>
  .result {
    display: flex;
    flex-direction: column;
    gap: inherit;
  }
</style>
