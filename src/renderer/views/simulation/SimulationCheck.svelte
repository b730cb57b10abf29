<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import { onDestroy } from 'svelte';
  import { failingClasses, progressText, statusOf, verdictOf } from '../../../analyses/simulation/words';
  import type { Scenario } from '../../../model/scenario';
  import { formatCount, formatRate } from '../../../present/format';
  import type { SimulatedClass } from '../../../solver/simulation/result';
  import { Job } from '../../state/job.svelte';
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';

  /** A few seconds on a backbone, and enough to tell a near miss. */
  const OPTIONS = { precision: 0.02, flows: 10_000_000 };
  const MOST_NAMED = 6;

  /** Checks any scenario, such as a design that is not yet in the project. */
  const { scenario }: { scenario: Scenario } = $props();
  const job = new Job('simulate', { content: () => scenario });
  onDestroy(() => job.cancel());

  const result = $derived(job.fresh);
  const verdict = $derived(result && verdictOf(scenario, result));
  const failing = $derived(result ? failingClasses(result) : []);

  const shortfall = (row: SimulatedClass): string =>
    row.status === 'missed'
      ? `${formatRate(row.throughput)} of ${formatRate(row.target)}`
      : statusOf(row).label.toLowerCase();
</script>

<div class="stack">
  <div class="row">
    <Button
      label={job.running ? 'Cancel' : 'Check by simulation'}
      icon={job.running ? undefined : Activity}
      onclick={() => (job.running ? job.cancel() : job.run(OPTIONS))}
    />
    {#if job.running}<progress aria-label="Simulation" value={job.progress?.fraction ?? 0}></progress>{/if}
    <span class="faint small clip">
      {#if result}{progressText(result)}{job.cancelled ? ', until cancelled' : ''}
      {:else}Simulates transfers over these links, shared by max-min fairness, once up to speed.{/if}
    </span>
  </div>
  {#if job.error}
    <Callout mood="bad" title="This cannot be simulated" alert>{job.error}</Callout>
  {:else if verdict}
    <Callout
      mood={job.running ? 'neutral' : verdict.mood}
      title="{job.running ? 'So far' : 'In simulation'}: {verdict.text}"
    >
      {#each failing.slice(0, MOST_NAMED) as row (row.id)}
        <p>{row.id} <span class="faint">{shortfall(row)}</span></p>
      {/each}
      {#if failing.length > MOST_NAMED}<p class="faint">and {formatCount(failing.length - MOST_NAMED)} more</p>{/if}
    </Callout>
  {/if}
</div>
