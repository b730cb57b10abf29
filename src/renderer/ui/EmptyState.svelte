<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon';

  /** Says what is missing; its children are the buttons that supply it. */
  const {
    icon: Glyph,
    title,
    text,
    children,
  }: { icon?: Icon; title: string; text?: string; children?: Snippet } = $props();
</script>

<div class="empty">
  {#if Glyph}<span class="icon"><Glyph size={20} /></span>{/if}
  <p class="title">{title}</p>
  {#if text}<p class="faint">{text}</p>{/if}
  {#if children}<div class="buttons row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-1);
    padding: var(--space-4);
    text-align: center;
  }
  .icon {
    display: flex;
    margin-bottom: var(--space-2);
    padding: 10px;
    border-radius: var(--radius-large);
    background: var(--accent-wash);
    color: var(--accent);
  }
  .title {
    font-size: 14px;
    font-weight: 600;
  }
  p {
    max-width: 440px;
  }
  .buttons {
    flex-wrap: wrap;
    justify-content: center;
    margin-top: var(--space-2);
  }
</style>
