<script lang="ts" generics="Value">
  import type { ComponentProps } from 'svelte';
  import { messageOf } from '../../api/reply';
  import type { Choice } from './choice';
  import Labelled from './Labelled.svelte';

  interface Props extends Pick<ComponentProps<typeof Labelled>, 'label' | 'hint' | 'help' | 'layout'> {
    value: Value;
    choices: readonly Choice<Value>[];
    disabled?: boolean;
    /** In place of `bind:value`. What it throws is shown in place. */
    onchange?: (value: Value) => void;
  }

  let { value = $bindable(), choices, disabled, onchange, ...labelling }: Props = $props();
  const id = $props.id();
  const chosen = $derived(choices.findIndex((choice) => choice.value === value));
  let fault = $state('');

  function choose(select: HTMLSelectElement): void {
    fault = '';
    try {
      if (onchange) onchange(choices[select.selectedIndex].value);
      else value = choices[select.selectedIndex].value;
    } catch (error) {
      fault = messageOf(error);
    }
    select.selectedIndex = chosen;
  }
</script>

<Labelled {id} {fault} {...labelling}>
  <select {id} class="control" {disabled} value={chosen} onchange={(event) => choose(event.currentTarget)}>
    {#each choices as choice, index (index)}
      <option value={index} title={choice.hint} disabled={choice.disabled}>{choice.label}</option>
    {/each}
  </select>
</Labelled>

<style>
  select {
    padding-right: 22px;
    /* Two gradients make the arrow, so that it takes the theme's colour. */
    background-image:
      linear-gradient(45deg, transparent 50%, var(--ink-faint) 50%),
      linear-gradient(-45deg, transparent 50%, var(--ink-faint) 50%);
    background-position:
      right 12px center,
      right 8px center;
    background-repeat: no-repeat;
    background-size: 4px 4px;
    appearance: none;
  }
</style>
