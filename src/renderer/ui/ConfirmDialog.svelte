<script lang="ts">
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from './Dialog.svelte';

  const { title, text, label, close }: DialogProps<true> & { title: string; text: string; label: string } = $props();
</script>

<Dialog {title} {close} confirm={{ label, run: () => close(true) }}><p>{text}</p></Dialog>
