<script lang="ts" module>
  import { viewSettings } from '../../state/view-settings.svelte';

  type Mode = 'shifts' | 'theory' | 'fixed';

  const settingsOf = viewSettings((): { mode?: Mode; timeLimit?: number } => ({}), {
    name: 'fairness',
    restore: ({ timeLimit }) => ({ timeLimit }),
  });
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { canBeCompared } from '../../../solver/sharing/options';
  import type { OpenDocument } from '../../state/document.svelte';
  import type { Choice } from '../../ui/choice';
  import JobControl from '../../ui/JobControl.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Select from '../../ui/Select.svelte';
  import ViewLayout from '../../ui/ViewLayout.svelte';
  import FixedFlows from './FixedFlows.svelte';
  import { sharingOptionsOf, sharingSettingsOf } from './sharing-form';
  import SharingSettings from './SharingSettings.svelte';
  import Shifts from './Shifts.svelte';
  import Throughput from './Throughput.svelte';

  const { doc }: { doc: OpenDocument } = $props();
  const jobs = untrack(() => ({
    shifts: doc.job('sharing'),
    theory: doc.job('fairness'),
    fixed: doc.job('allocate', null),
  }));
  const chosen = untrack(() => settingsOf(doc));
  const sharing = untrack(() => sharingSettingsOf(doc));
  const form = chosen.value;
  const mode = $derived(form.mode ?? (canBeCompared(doc.content) ? 'shifts' : 'theory'));

  const modes: Choice<Mode>[] = [
    {
      value: 'shifts',
      label: 'What if',
      hint: 'Who gains and who loses under another way of sharing, or other weights',
    },
    {
      value: 'theory',
      label: 'Theory',
      hint: 'Exact figures, bounds for any flow sizes, properties and limiting regimes',
    },
    { value: 'fixed', label: 'Fixed flows', hint: 'Set the flows in progress, and compare the rates that they get' },
  ];
  const titles: Record<Mode, string> = {
    shifts: 'Who gains, and who loses?',
    theory: 'What does theory say?',
    fixed: 'What does each flow get?',
  };
  const timeLimits = [
    { value: 5, label: '5 s' },
    { value: 60, label: '1 min' },
    { value: 600, label: '10 min' },
  ];
  const timeLimit = $derived(form.timeLimit ?? timeLimits[0].value);
  jobs.theory.follow(() => (mode === 'theory' && chosen.ready ? { timeLimit, detail: true } : null));
  jobs.shifts.follow(() => (mode === 'shifts' && sharing.ready ? sharingOptionsOf(doc.content, sharing.value) : null));
</script>

{#snippet settings()}<SharingSettings {doc} bind:form={sharing.value} result={jobs.shifts.fresh} />{/snippet}

<ViewLayout title={titles[mode]} stale={jobs[mode].stale} settings={mode === 'shifts' ? settings : undefined}>
  {#snippet tools()}
    <JobControl job={jobs[mode]} />
    {#if mode === 'theory'}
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
    <Segmented label="Question" choices={modes} value={mode} onchange={(next) => (form.mode = next)} />
  {/snippet}
  {#if mode === 'shifts'}
    <Shifts content={doc.content} job={jobs.shifts} simulate={(flows) => (sharing.value.flows = flows)} />
  {:else if mode === 'theory'}
    <Throughput {doc} job={jobs.theory} retry={() => jobs.theory.run({ timeLimit, detail: true })} />
  {:else}
    <FixedFlows {doc} job={jobs.fixed} />
  {/if}
</ViewLayout>
