<script lang="ts">
  import type { Verdict } from '../../present/verdict';
  import MoodIcon from '../ui/MoodIcon.svelte';

  const { verdict, detail, stale = false }: { verdict: Verdict; detail?: string; stale?: boolean } = $props();
</script>

<p
  class={['row', { outdated: stale }]}
  role="status"
  aria-label="Verdict"
  aria-busy={stale}
  data-mood={verdict.mood}
  title={detail ?? verdict.text}
>
  <MoodIcon mood={verdict.mood} /><span class="clip">{verdict.text}</span>
</p>

<style>
  p {
    gap: 6px;
    min-width: 0;
    height: 26px;
    padding: 0 11px 0 8px;
    border-radius: 13px;
    background: color-mix(in srgb, var(--mood) 10%, var(--surface));
    font-size: 12.5px;
    font-weight: 500;
  }
</style>
