<script lang="ts">
  import Slider from '../../ui/Slider.svelte';

  interface Props {
    label: string;
    value: number;
    /** Its ends, which may be decades apart. */
    min: number;
    max: number;
    text: (value: number) => string;
    /** Gives the tidy value near one that the slider has reached. */
    round?: (value: number) => number;
  }

  let { label, value = $bindable(), min, max, text, round = (near) => Number(near.toPrecision(2)) }: Props = $props();
  const STEPS_PER_DECADE = 16;
  const stepOf = (amount: number): number => Math.round(STEPS_PER_DECADE * Math.log10(amount));

  function moveTo(step: number): void {
    if (step !== stepOf(value)) value = round(10 ** (step / STEPS_PER_DECADE));
  }
</script>

<Slider
  {label}
  min={stepOf(min)}
  max={stepOf(max)}
  step={1}
  text={() => text(value)}
  bind:value={() => stepOf(value), moveTo}
/>
