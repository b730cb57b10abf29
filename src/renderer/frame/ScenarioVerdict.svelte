<script lang="ts">
  import { untrack } from 'svelte';
  import { heldToLoads } from '../../analyses/deduce/words';
  import { verdictOf } from '../../analyses/network/words';
  import { judgedBy } from '../../analyses/policy/words';
  import { resolvePolicy } from '../../model/policy';
  import type { Verdict } from '../../present/verdict';
  import { requiredSurvival } from '../../solver/failures/survival';
  import { followLoads } from '../loads/deduction.svelte';
  import type { ScenarioDocument } from '../state/document.svelte';
  import JobProgress from '../ui/JobProgress.svelte';
  import VerdictLine from './VerdictLine.svelte';

  const { doc }: { doc: ScenarioDocument } = $props();
  // This line is on screen in every view, so it is what keeps the analysis current for them all.
  const job = untrack(() => doc.job('analyze'));
  job.follow(() => ({}));
  followLoads(untrack(() => doc));

  /** Links times demands. Past this, failures are tried only in the Failures view. */
  const MOST_WORK_LIVE = 3e6;
  const policy = $derived(resolvePolicy(doc.content));
  const checksFailures = $derived(
    policy.survive.length > 0 && doc.content.links.length * doc.content.demands.length <= MOST_WORK_LIVE,
  );
  const live = untrack(() => doc.job('survival', null));
  const full = untrack(() => doc.job('failures'));
  live.follow(() => (checksFailures ? {} : null));

  const survival = $derived.by(() => {
    if (checksFailures) return live.result ?? undefined;
    return full.fresh ? requiredSurvival(full.fresh, policy.survive) : undefined;
  });
  const verdict: Verdict = $derived.by(() => {
    if (job.error) return { text: job.error, mood: 'bad' };
    const isWaiting = checksFailures && !survival && !live.error;
    if (!job.result || isWaiting) return { text: 'Working…', mood: 'neutral' };
    return heldToLoads(verdictOf(job.result, policy, survival), doc.content, job.result.links);
  });
</script>

<VerdictLine
  {verdict}
  detail="{verdict.text}. {judgedBy(policy)}"
  stale={job.stale || (checksFailures && live.stale)}
/>
{#if job.progress}<JobProgress progress={job.progress} />{/if}
