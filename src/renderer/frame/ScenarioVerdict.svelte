<script lang="ts">
  import { untrack } from 'svelte';
  import { verdictOf } from '../../analyses/network/words';
  import type { Verdict } from '../../present/verdict';
  import type { ScenarioDocument } from '../state/document.svelte';
  import VerdictLine from './VerdictLine.svelte';

  const { doc }: { doc: ScenarioDocument } = $props();
  // This line is on screen in every view, so it is what keeps the analysis current for them all.
  const job = untrack(() => doc.job('analyze'));
  job.follow(() => ({}));

  const verdict: Verdict = $derived.by(() => {
    if (job.error) return { text: job.error, mood: 'bad' };
    return job.result ? verdictOf(job.result) : { text: 'Working…', mood: 'neutral' };
  });
</script>

<VerdictLine {verdict} stale={job.stale} />
