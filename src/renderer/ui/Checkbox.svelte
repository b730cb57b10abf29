<script lang="ts">
  import { messageOf } from '../../api/reply';

  interface Props {
    label: string;
    checked: boolean;
    /** Stands for several items that differ. */
    mixed?: boolean;
    hint?: string;
    disabled?: boolean;
    /** In place of `bind:checked`. What it throws is shown in place. */
    onchange?: (checked: boolean) => void;
  }

  let { label, checked = $bindable(), mixed = false, hint, disabled, onchange }: Props = $props();
  let fault = $state('');

  function toggle(box: HTMLInputElement): void {
    fault = '';
    try {
      if (onchange) onchange(box.checked);
      else checked = box.checked;
    } catch (error) {
      fault = messageOf(error);
    }
    box.checked = checked;
  }
</script>

<label class={['row', { faint: disabled }]} title={hint}>
  <input type="checkbox" {checked} indeterminate={mixed} {disabled} onchange={(event) => toggle(event.currentTarget)} />
  {label}
</label>
{#if fault}<p class="small" role="alert">{fault}</p>{/if}

<style>
  label {
    min-height: 24px;
  }
  input {
    flex: none;
    width: 14px;
    height: 14px;
    margin: 0;
    outline-offset: 2px;
  }
  p {
    color: var(--bad);
  }
</style>
