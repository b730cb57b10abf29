<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  /** A group of settings in a side panel. A `folded` one opens on request. */
  const { title, folded = false, children }: { title?: string; folded?: boolean; children: Snippet } = $props();
</script>

{#if folded}
  <details class="section">
    <summary class="row">
      <h3 class="grow">{title}</h3>
      <ChevronRight size={14} class="faint" />
    </summary>
    <div class="stack">{@render children()}</div>
  </details>
{:else}
  <div class="section stack">
    {#if title}<h3>{title}</h3>{/if}
    {@render children()}
  </div>
{/if}

<style>
  .section {
    flex: none;
    padding: var(--space-3) var(--space-4);
    border-bottom: 1px solid var(--line);
  }
  h3 {
    font-size: 12px;
  }
  summary {
    outline-offset: 4px;
    cursor: pointer;
  }
  details[open] summary {
    margin-bottom: var(--space-2);
  }
  details[open] summary :global(svg) {
    rotate: 90deg;
  }
</style>
