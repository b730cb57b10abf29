<script lang="ts" module>
  import { viewSettings } from '../../state/view-settings.svelte';

  const settingsOf = viewSettings((): { fixed: boolean; timeLimit?: number } => ({ fixed: false }), {
    name: 'fairness',
    restore: ({ timeLimit }) => ({ timeLimit }),
  });
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import type { OpenDocument } from '../../state/document.svelte';
  import JobControl from '../../ui/JobControl.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Select from '../../ui/Select.svelte';
  import ViewLayout from '../../ui/ViewLayout.svelte';
  import FixedFlows from './FixedFlows.svelte';
  import Throughput from './Throughput.svelte';

  const { doc }: { doc: OpenDocument } = $props();
  const [throughput, allocation] = untrack(() => [doc.job('fairness'), doc.job('allocate', null)] as const);
  const chosen = untrack(() => settingsOf(doc));
  const form = chosen.value;
  const job = $derived(form.fixed ? allocation : throughput);

  const modes = [
    { value: false, label: 'Live traffic', hint: 'Flows come and go' },
    { value: true, label: 'Fixed flows', hint: 'Set the flows in progress, and compare the policies' },
  ];
  const timeLimits = [
    { value: 5, label: '5 s' },
    { value: 60, label: '1 min' },
    { value: 600, label: '10 min' },
  ];
  const timeLimit = $derived(form.timeLimit ?? timeLimits[0].value);
  throughput.follow(() => (form.fixed || !chosen.ready ? null : { timeLimit, detail: true }));
</script>

<ViewLayout title="How is the capacity shared?" stale={job.stale}>
  {#snippet tools()}
    <JobControl {job} />
    {#if !form.fixed}
      <div>
        <Select
          label="Time limit"
          hint="An exact figure that would take longer is left out"
          layout="inline"
          choices={timeLimits}
          value={timeLimit}
          onchange={(seconds) => (form.timeLimit = seconds)}
          --field-width="84px"
        />
      </div>
    {/if}
    <Segmented label="Traffic" choices={modes} bind:value={form.fixed} />
  {/snippet}
  {#if form.fixed}
    <FixedFlows {doc} job={allocation} />
  {:else}
    <Throughput {doc} job={throughput} retry={() => throughput.run({ timeLimit, detail: true })} />
  {/if}
</ViewLayout>
