<script lang="ts">
  import type { Legend } from '../../present/map/overlay';

  const { legend }: { legend: Legend } = $props();
</script>

<div class="legend small" role="group" aria-label="Legend">
  <strong>{legend.title}</strong>
  {#each legend.entries as { tone, label, dashed }, index (index)}
    <span class="entry faint">
      <span class="swatch" style:border-top="4px {dashed ? 'dotted' : 'solid'} var(--tone-{tone})"></span>{label}
    </span>
  {/each}
</div>

<style>
  .legend {
    position: absolute;
    bottom: var(--space-2);
    left: var(--space-2);
    display: flex;
    flex-wrap: wrap;
    gap: 0 10px;
    max-width: calc(100% - 56px);
    padding: 3px var(--space-2);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--surface) 90%, transparent);
    pointer-events: none;
  }
  .entry {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    white-space: nowrap;
  }
  .swatch {
    width: 12px;
  }
</style>
