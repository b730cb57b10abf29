<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, children }: { label: string; children: Snippet } = $props();
</script>

<section aria-label={label}>{@render children()}</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    width: var(--side-panel);
    overflow-y: auto;
    border-left: 1px solid var(--line);
    background: var(--surface);
  }
</style>
