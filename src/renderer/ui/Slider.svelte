<script lang="ts">
  interface Props {
    label: string;
    value: number;
    min: number;
    max: number;
    step?: number;
    /** How the value reads. */
    text: (value: number) => string;
  }

  let { label, value = $bindable(), min, max, step = (max - min) / 100, text }: Props = $props();
  const id = $props.id();
</script>

<div>
  <div class="row"><label for={id} class="grow faint">{label}</label><span>{text(value)}</span></div>
  <input {id} type="range" {min} {max} {step} aria-valuetext={text(value)} bind:value />
</div>

<style>
  input {
    width: 100%;
    margin: var(--space-1) 0 0;
  }
</style>
