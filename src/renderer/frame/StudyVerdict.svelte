<script lang="ts">
  import { untrack } from 'svelte';
  import { stabilityWords } from '../../analyses/crowd/words';
  import { targetCountsOf, withTargets } from '../../analyses/sharing/study-verdict';
  import { stabilityOf } from '../../solver/crowd/stability';
  import { hasTargets } from '../../solver/sharing/options';
  import type { StudyDocument } from '../state/document.svelte';
  import VerdictLine from './VerdictLine.svelte';

  const { doc }: { doc: StudyDocument } = $props();
  const stability = $derived(stabilityWords(stabilityOf(doc.content), doc.content.capacity));
  const checksTargets = $derived(stability.mood !== 'bad' && hasTargets(doc.content));
  const live = untrack(() => doc.job('todaysTargets', null));
  const full = untrack(() => doc.job('sharing'));
  live.follow(() => (checksTargets ? {} : null));

  const counts = $derived(full.fresh?.method ? targetCountsOf(full.fresh.classes) : (live.result ?? undefined));
  const verdict = $derived(checksTargets ? withTargets(stability, counts) : stability);
</script>

{#if doc.content.classes.length === 0}
  <VerdictLine verdict={{ text: 'No classes yet', mood: 'neutral' }} />
{:else}
  <VerdictLine {verdict} detail={verdict.detail} stale={checksTargets && live.stale} />
{/if}
