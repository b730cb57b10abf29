<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    /** A line of explanation under the title. */
    detail?: string;
    /** In pixels. A chart, a map or a table fills it. */
    height?: number;
    /** No padding around the content: for maps and tables. */
    flush?: boolean;
    /** Goes at the right of the title. */
    tools?: Snippet;
    children: Snippet;
  }

  const { title, detail, height, flush = false, tools, children }: Props = $props();
</script>

<div class="card" style:height={height && `${height}px`}>
  {#if title || tools}
    <div class="head row">
      <div class="grow">
        {#if title}<h3>{title}</h3>{/if}
        {#if detail}<p class="faint small">{detail}</p>{/if}
      </div>
      {@render tools?.()}
    </div>
  {/if}
  <div class={['body', { flush }]}>{@render children()}</div>
</div>

<style>
  .card {
    display: flex;
    flex: none;
    flex-direction: column;
    min-width: 0;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  .head {
    padding: 10px var(--space-3) 0;
  }
  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-2);
    min-height: 0;
    padding: 10px var(--space-3) var(--space-3);
  }
  .flush {
    gap: 0;
    padding: 0;
  }
</style>
