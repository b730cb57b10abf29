<script lang="ts">
  import { capacitySentence, limitSentence, type Remedy } from '../../../analyses/crowd/remedy';
  import { formatRate } from '../../../present/format';
  import type { StudyDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import Button from '../../ui/Button.svelte';
  import Card from '../../ui/Card.svelte';

  const { doc, remedy }: { doc: StudyDocument; remedy: Remedy } = $props();
  const raise = (): void => doc.edit('change the capacity', { ...doc.content, capacity: remedy.capacity });
</script>

<Card title="What to do">
  {#snippet tools()}
    <Button label="Set the capacity to {formatRate(remedy.capacity)}" onclick={() => attempt(raise)} />
  {/snippet}
  <p>{capacitySentence(remedy)}</p>
  {#if remedy.flowLimit}<p>{limitSentence(remedy.flowLimit)}</p>{/if}
</Card>
