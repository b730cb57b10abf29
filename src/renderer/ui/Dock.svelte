<script lang="ts">
  import type { Snippet } from 'svelte';

  /** A panel along the bottom, whose top edge can be dragged. */
  let { label, height = $bindable(), children }: { label: string; height: number; children: Snippet } = $props();

  const LEAST = 44;
  const most = $derived(innerHeight - 200);
  const resize = (to: number): unknown => (height = Math.round(Math.max(LEAST, Math.min(innerHeight - 200, to))));

  function press(event: KeyboardEvent): void {
    const step = { ArrowUp: 28, ArrowDown: -28 }[event.key];
    if (step) resize(height + step);
  }
</script>

<section aria-label={label} style:height="{height}px">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a separator with a value is a widget) -->
  <div
    class="edge"
    role="separator"
    tabindex="0"
    aria-label="Height of the tables"
    aria-valuenow={height}
    aria-valuemin={LEAST}
    aria-valuemax={most}
    onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
    onpointermove={(event) =>
      event.currentTarget.hasPointerCapture(event.pointerId) && resize(innerHeight - event.clientY)}
    onkeydown={press}
  ></div>
  {@render children()}
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: calc(100vh - 200px);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  .edge {
    position: absolute;
    z-index: 3;
    inset: -3px 0 auto;
    height: 6px;
    cursor: row-resize;
    touch-action: none;
  }
  .edge:hover {
    background: var(--accent-wash);
  }
</style>
