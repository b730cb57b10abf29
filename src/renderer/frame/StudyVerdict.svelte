<script lang="ts">
  import { stabilityWords } from '../../analyses/crowd/words';
  import { stabilityOf } from '../../solver/crowd/stability';
  import type { StudyDocument } from '../state/document.svelte';
  import VerdictLine from './VerdictLine.svelte';

  const { doc }: { doc: StudyDocument } = $props();
  const verdict = $derived(stabilityWords(stabilityOf(doc.content), doc.content.capacity));
</script>

{#if doc.content.classes.length === 0}
  <VerdictLine verdict={{ text: 'No classes yet', mood: 'neutral' }} />
{:else}
  <VerdictLine {verdict} detail={verdict.detail} />
{/if}
