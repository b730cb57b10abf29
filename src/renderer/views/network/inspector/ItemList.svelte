<script lang="ts">
  import { formatCount } from '../../../../present/format';
  import type { Mood } from '../../../../present/verdict';
  import MoodIcon from '../../../ui/MoodIcon.svelte';

  interface Props {
    label: string;
    items: { label: string; figure: string; mood?: Mood; hint?: string; choose: () => void }[];
    /** How many there are in all, if more than are given. */
    total?: number;
    stale?: boolean;
  }

  const { label, items, total = 0, stale }: Props = $props();
</script>

<ul aria-label={label} class={{ outdated: stale }}>
  {#each items as item, index (index)}
    <li>
      <button type="button" class="row" title={item.hint ?? item.label} onclick={item.choose}>
        {#if item.mood}<MoodIcon mood={item.mood} />{/if}
        <span class="grow clip">{item.label}</span><span class="figure faint">{item.figure}</span>
      </button>
    </li>
  {/each}
  {#if total > items.length}<li class="more faint small">and {formatCount(total - items.length)} more</li>{/if}
</ul>

<style>
  ul {
    margin: calc(-1 * var(--space-1)) calc(-1 * var(--space-2));
    padding: 0;
    list-style: none;
  }
  button {
    gap: 6px;
    width: 100%;
    height: 26px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
  .more {
    padding: var(--space-1) var(--space-2);
  }
</style>
