<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Copy from '@lucide/svelte/icons/copy';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import GitCompare from '@lucide/svelte/icons/git-compare';
  import { untrack } from 'svelte';
  import { plansOf } from '../../../analyses/compare/plans';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import JobControl from '../../ui/JobControl.svelte';
  import Select from '../../ui/Select.svelte';
  import ViewLayout from '../../ui/ViewLayout.svelte';
  import Differences from './Differences.svelte';
  import { isSameChoice, OtherPlan } from './other-plan.svelte';
  import { readPlan } from './read-plan';
  import { submitComparison } from './submit';

  const { doc }: { doc: ScenarioDocument } = $props();
  const job = untrack(() => doc.job('compare', null));
  job.submit = submitComparison;
  const otherPlan = untrack(() => new OtherPlan(doc));
  otherPlan.keepStored();

  const options = $derived(otherPlan.options);
  const isCurrent = $derived(!!options && !!job.options && !job.stale && isSameChoice(options, job.options));
  const choices = $derived([
    ...otherPlan.siblings.map(({ id, name }) => ({ value: id, label: name })),
    ...(otherPlan.fromFile ? [{ value: 'file' as const, label: otherPlan.fromFile.name ?? 'From a file' }] : []),
  ]);

  // `job.follow` would write the whole other plan out as text at each look at `stale`.
  $effect(() => {
    void doc.content;
    if (options && untrack(() => !isCurrent || job.running)) untrack(() => void job.run(options));
  });

  const openFile = (): unknown =>
    attempt(async () => {
      const plan = await readPlan();
      if (!plan) return;
      otherPlan.fromFile = plan;
      otherPlan.choose('file');
    });
  const duplicate = (): unknown => attempt(() => workspace.add({ ...doc.content, name: 'Plan B' }, 'network'));
</script>

{#snippet plan(letter: 'A' | 'B', isOther: boolean)}
  <div class="plan row">
    <span class="letter" style:color="var(--tone-series{letter === 'A' ? 1 : 0})" aria-hidden="true">
      <b>{letter}</b>
    </span>
    {#if isOther}
      <Select
        label="Plan {letter}"
        layout="hidden"
        value={options?.otherId ?? ('file' as const)}
        {choices}
        onchange={(id) => otherPlan.choose(id)}
      />
    {:else}
      <span class="clip"><span class="for-screen-readers">Plan {letter}: </span>{doc.name}</span>
    {/if}
  </div>
{/snippet}

<ViewLayout title="Is plan B better than plan A?">
  {#snippet tools()}
    {#if options}
      <JobControl {job} />
      {@render plan('A', !options.swapped)}
      <Button label="Swap A and B" icon={ArrowLeftRight} iconOnly onclick={() => otherPlan.swap()} />
      {@render plan('B', options.swapped ?? false)}
      <Button label="From a file…" icon={FolderOpen} onclick={openFile} />
    {/if}
  {/snippet}

  {#if options === null}
    <EmptyState
      icon={GitCompare}
      title="There is no other plan yet"
      text="Duplicate this scenario, change the copy, and come back here. Or compare with a plan from another file."
    >
      <Button label="Duplicate as plan B" icon={Copy} variant="primary" onclick={duplicate} />
      <Button label="From a file…" icon={FolderOpen} onclick={openFile} />
    </EmptyState>
  {:else if job.error}
    <Callout mood="bad" alert>{job.error}</Callout>
  {:else if options && job.result && job.options}
    <Differences
      comparison={job.result}
      plans={plansOf(doc.content, isCurrent ? options : job.options)}
      outdated={!isCurrent}
      {doc}
      onthorough={() => job.run({ ...options, thorough: true })}
    />
  {:else if options && job.cancelled}
    <EmptyState icon={GitCompare} title="The comparison was cancelled">
      <Button label="Compare again" variant="primary" onclick={() => job.run(options)} />
    </EmptyState>
  {/if}
</ViewLayout>

<style>
  .plan {
    min-width: 0;
    max-width: 230px;
  }
  .letter {
    display: grid;
    flex: none;
    width: 22px;
    height: 22px;
    place-items: center;
    border: 2px solid;
    border-radius: 50%;
    font-size: var(--text-small);
  }
  .letter b {
    color: var(--ink);
  }
</style>
