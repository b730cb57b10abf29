<script lang="ts">
  import { untrack } from 'svelte';
  import type { Measured } from '../../model/bare-numbers';
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';

  interface Props extends DialogProps<string> {
    /** What the numbers are: a column's header, say. */
    subject: string;
    dimension: Measured;
    example?: string;
  }

  const { subject, dimension, example, close }: Props = $props();
  const units = {
    rate: ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s'],
    size: ['B', 'kB', 'MB', 'GB'],
    time: ['µs', 'ms', 's', 'min'],
  };
  let unit = $state(untrack(() => ({ rate: 'Mbit/s', size: 'MB', time: 'ms' })[dimension]));
</script>

<Dialog title="Which unit?" {close} confirm={{ label: 'Paste', run: () => close(unit) }}>
  <p>{subject}: the pasted numbers have no unit.</p>
  <Segmented label="Unit" choices={units[dimension].map((value) => ({ value, label: value }))} bind:value={unit} />
  {#if example}<p class="faint">{example} will be read as {example} {unit}.</p>{/if}
</Dialog>
