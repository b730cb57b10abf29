<script lang="ts">
  import { formatPort } from '../../present/format';
  import QuantityField from '../ui/QuantityField.svelte';

  interface Props {
    label: string;
    value: number | undefined;
    /** One click each. */
    usual: number[];
    hint: string;
    placeholder?: string;
    disabled?: boolean;
  }

  let { value = $bindable(), usual, ...field }: Props = $props();
</script>

<div class="question">
  <QuantityField {...field} dimension="rate" optional bind:value />
  <div class="usual">
    {#each usual as rate (rate)}
      <button
        type="button"
        class="small"
        tabindex="-1"
        disabled={field.disabled}
        aria-pressed={value === rate}
        onclick={() => (value = rate)}
      >
        {formatPort(rate)}
      </button>
    {/each}
  </div>
</div>

<style>
  .question {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 132px;
    gap: var(--space-1);
  }
  .usual {
    display: flex;
    gap: 2px;
  }
  button {
    flex: 1;
    height: var(--control);
    border-radius: var(--radius);
    color: var(--accent);
  }
  button:disabled {
    opacity: 0.45;
  }
  button:hover:enabled,
  button[aria-pressed='true'] {
    background: var(--accent-wash);
  }
</style>
