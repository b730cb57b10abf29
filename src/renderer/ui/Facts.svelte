<script lang="ts">
  import type { Fact } from '../../present/verdict';
  import CertaintyTag from './CertaintyTag.svelte';
  import MoodIcon from './MoodIcon.svelte';

  const { facts }: { facts: Fact[] } = $props();
</script>

<dl>
  {#each facts as { label, value, detail, certainty, mood }, index (index)}
    <div>
      <dt class="faint">
        {label}
        {#if certainty}<CertaintyTag {certainty} />{/if}
      </dt>
      <dd class="value row">
        {#if mood && mood !== 'neutral'}<MoodIcon {mood} size={16} />{/if}{value}
      </dd>
      {#if detail}<dd class="faint small">{detail}</dd>{/if}
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    flex: none;
    grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
    gap: var(--space-3);
  }
  div {
    padding: 10px var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    overflow-wrap: anywhere;
  }
  .value {
    gap: 6px;
    font-size: var(--text-title);
    font-weight: 600;
    letter-spacing: -0.01em;
  }
</style>
