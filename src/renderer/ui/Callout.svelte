<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Mood } from '../../present/verdict';
  import MoodIcon from './MoodIcon.svelte';

  interface Props {
    mood?: Mood;
    title?: string;
    /** Has a screen reader speak it at once. */
    alert?: boolean;
    children?: Snippet;
  }

  const { mood = 'neutral', title, alert = false, children }: Props = $props();
</script>

<div class="callout" data-mood={mood} role={alert ? 'alert' : undefined}>
  <span class="icon"><MoodIcon {mood} size={15} /></span>
  <div class="grow">
    {#if title}<p><strong>{title}</strong></p>{/if}
    {@render children?.()}
  </div>
</div>

<style>
  .callout {
    display: flex;
    flex: none;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border: 1px solid color-mix(in srgb, var(--mood) 24%, var(--surface));
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--mood) 6%, var(--surface));
    overflow-wrap: anywhere;
  }
  .icon {
    display: flex;
    padding-top: 2px;
  }
</style>
