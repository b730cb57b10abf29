<script lang="ts">
  import type { DialogProps } from '../../state/dialogs.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Segmented from '../../ui/Segmented.svelte';

  const { close }: DialogProps<number> = $props();
  const choices = ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s'].map((label, power) => ({ label, value: 1000 ** power }));
  let unit = $state(1e6);
</script>

<Dialog title="Paste a traffic matrix" {close} confirm={{ label: 'Paste', run: () => close(unit) }}>
  <p>The matrix names no unit. What are its numbers in?</p>
  <Segmented label="Unit" {choices} bind:value={unit} />
</Dialog>
