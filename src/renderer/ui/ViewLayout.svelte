<script lang="ts">
  import type { Snippet } from 'svelte';
  import SidePanel from './SidePanel.svelte';

  interface Props {
    /** The engineer's question that the view answers. */
    title: string;
    /** Goes at the right of the title: a `JobControl`, say. */
    tools?: Snippet;
    /** `PanelSection`s, in the panel at the right. */
    settings?: Snippet;
    /** Dims the content. */
    stale?: boolean;
    children: Snippet;
  }

  const { title, tools, settings, stale = false, children }: Props = $props();
</script>

<div class="view">
  <div class="main">
    <div class="head row">
      <h2 class="clip">{title}</h2>
      <div class="tools grow row">{@render tools?.()}</div>
    </div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
    <div class={['content', { outdated: stale }]} role="region" aria-label={title} tabindex="0">
      {@render children()}
    </div>
  </div>
  {#if settings}<SidePanel label="Settings">{@render settings()}</SidePanel>{/if}
</div>

<style>
  .view {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    background: var(--surface-sunken);
  }
  .head {
    flex: none;
    gap: var(--space-4);
    height: 52px;
    padding: 0 var(--space-4);
  }
  h2 {
    flex: none;
    max-width: 60%;
    font-size: var(--text-large);
  }
  .tools {
    justify-content: flex-end;
  }
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-3);
    padding: 0 var(--space-4) var(--space-4);
    overflow-y: auto;
    outline-offset: -2px;
  }
</style>
