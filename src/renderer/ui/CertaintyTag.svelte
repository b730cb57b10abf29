<script lang="ts">
  import type { Certainty } from '../../present/verdict';

  const { certainty }: { certainty: Certainty } = $props();
  const meanings: Record<Certainty, string> = {
    exact: 'Exact within the model',
    bound: 'A proved bound within the model',
    estimate: 'An estimate, with no proof of its error',
    simulated: 'Measured in a simulation, so subject to chance',
  };
</script>

<span title={meanings[certainty]}>{certainty}</span>

<style>
  span {
    flex: none;
    padding: 0 4px;
    border: 1px solid var(--line-strong);
    border-radius: 4px;
    color: var(--ink-faint);
    font-size: 10px;
    font-weight: 400;
    line-height: 14px;
  }
</style>
