<script lang="ts">
  import type { Mood } from '../../present/verdict';
  import MoodIcon from './MoodIcon.svelte';

  const { mood, label, hint }: { mood: Mood; label: string; hint?: string } = $props();
</script>

<span class="status" title={hint}><MoodIcon {mood} /><span class="clip">{label}</span></span>

<style>
  .status {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    min-width: 0;
  }
</style>
