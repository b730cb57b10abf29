<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import type { Icon } from '../../ui/icon';

  interface Props {
    planner: { job: { error: string | null; running: boolean }; start?: { label: string; run(): unknown } };
    icon: Icon;
    title: string;
    text: string;
  }
  /** Stands in for a result: the error, or what is to come. */
  const { planner, icon, title, text }: Props = $props();
</script>

{#if planner.job.error}
  <Callout mood="bad" alert>{planner.job.error}</Callout>
{:else}
  <EmptyState {icon} {title} {text}>
    {#if planner.start && !planner.job.running}<Button label="Start" onclick={planner.start.run} />{/if}
  </EmptyState>
{/if}
