<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import { untrack } from 'svelte';
  import { lookBackChart } from '../../../analyses/crowd/charts';
  import { drawTable } from '../../../analyses/crowd/tables';
  import { drawNotes, drawSentences } from '../../../analyses/crowd/words';
  import type { StudyDocument } from '../../state/document.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Card from '../../ui/Card.svelte';
  import ChartCard from '../overload/ChartCard.svelte';

  const { doc }: { doc: StudyDocument } = $props();
  const job = untrack(() => doc.job('steadyState', null));
  const draw = $derived(job.fresh);
</script>

<Card title="A typical moment" detail="Drawn from the steady state with no warm-up, for users who arrive independently">
  {#snippet tools()}
    <Button
      label={job.running ? 'Cancel' : draw ? 'Draw another' : 'Draw a moment'}
      icon={Dices}
      onclick={() => (job.running ? job.cancel() : job.run({ seed: (job.options?.seed ?? 0) + 1 }))}
    />
  {/snippet}
  <div role="status">
    {#if job.error}<Callout mood="bad">{job.error}</Callout>{/if}
    {#if draw}
      <p>{drawSentences(draw).join(' ')}</p>
      {#each drawNotes(doc.content, draw) as note (note)}<p class="faint small">{note}</p>{/each}
    {:else}
      <p class="faint">See who is on the link at a random moment, and what they have left to send.</p>
    {/if}
  </div>
</Card>
{#if draw && draw.flows.length > 0}
  <div class="columns">
    <ChartCard spec={lookBackChart(draw)} />
    <Card flush height={280}><DataTable label="Flows in progress" {...drawTable(draw)} bare /></Card>
  </div>
{/if}
