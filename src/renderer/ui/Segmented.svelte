<script lang="ts" generics="Value">
  import type { Choice } from './choice';

  interface Props {
    /** For screen readers. */
    label: string;
    value: Value;
    choices: readonly Choice<Value>[];
    /** In place of `bind:value`. */
    onchange?: (value: Value) => void;
  }

  let { label, value = $bindable(), choices, onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each choices as choice, index (index)}
    <label title={choice.hint}>
      <input
        type="radio"
        {name}
        checked={choice.value === value}
        disabled={choice.disabled}
        onchange={() => {
          if (onchange) onchange(choice.value);
          else value = choice.value;
        }}
      />
      {choice.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    height: var(--control);
    padding: 2px;
    border-radius: var(--radius);
    background: var(--hover);
  }
  label {
    position: relative;
    display: flex;
    flex: auto;
    align-items: center;
    justify-content: center;
    padding: 0 9px;
    border-radius: 4px;
    color: var(--ink-faint);
    font-weight: 500;
    white-space: nowrap;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: 4px;
    appearance: none;
    cursor: pointer;
  }
  label:has(:checked) {
    background: var(--surface-raised);
    box-shadow: 0 0 0 1px var(--line-strong);
    color: var(--ink);
  }
  label:has(:disabled) {
    opacity: 0.45;
  }
</style>
