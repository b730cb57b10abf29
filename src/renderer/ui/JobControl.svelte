<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import type { Progress } from '../../analyses/task';
  import Button from './Button.svelte';
  import JobProgress from './JobProgress.svelte';
  import Status from './Status.svelte';

  interface Props {
    job: {
      running: boolean;
      progress: Progress | null;
      stale: boolean;
      cancelled: boolean;
      cancel(): void;
      resume?(): void;
    };
    /** The button that starts it. A job that follows its inputs has none. */
    start?: { label: string; disabled?: boolean; run: () => unknown };
  }

  const { job, start }: Props = $props();
</script>

<div class={['job row', { late: !start }]}>
  {#if job.running}
    <div class="running row">
      <JobProgress progress={job.progress} />
      {#if !start}<Button label="Cancel" onclick={() => job.cancel()} />{/if}
    </div>
  {:else if job.stale}
    <span class="running"><Status mood="warning" label="Stale: the inputs have changed" /></span>
  {:else if job.cancelled}
    <Status mood="neutral" label="Cancelled" />
  {/if}
  {#if !start && job.resume && job.cancelled && !job.running}<Button
      label="Run again"
      icon={Play}
      onclick={() => job.resume!()}
    />{/if}
  <!-- One button starts and cancels, so that the keyboard's focus stays on it. -->
  {#if start}
    <Button
      label={job.running ? 'Cancel' : start.label}
      icon={job.running ? undefined : Play}
      variant={job.running ? 'plain' : 'primary'}
      disabled={start.disabled && !job.running}
      onclick={() => (job.running ? job.cancel() : start.run())}
    />
  {/if}
</div>

<style>
  .job,
  .running {
    display: flex;
    min-width: 0;
  }
  /* Most live answers come before this would be seen. */
  .late .running {
    animation: appear 0.15s 0.3s backwards;
  }
</style>
