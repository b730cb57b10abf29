<script lang="ts">
  import { onMount, type Snippet } from 'svelte';

  interface Props {
    label: string;
    width: number;
    /** Sits near the top, so that a list of changing length does not make it jump. */
    high?: boolean;
    close: () => void;
    children: Snippet;
  }

  const { label, width, high = false, close, children }: Props = $props();
  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    const first = ['[data-autofocus]', 'input:not([type=radio], [type=checkbox]):enabled', '[type=submit]:enabled']
      .map((selector) => dialog.querySelector<HTMLElement>(selector))
      .find(Boolean);
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () =>
      queueMicrotask(() => opener instanceof HTMLElement && document.activeElement === document.body && opener.focus());
  });
</script>

<dialog
  bind:this={dialog}
  class={['floating', { high }]}
  style:width="{width}px"
  aria-label={label}
  closedby={high ? 'any' : undefined}
  onclose={() => close()}
>
  {@render children()}
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 48px);
    max-height: calc(100vh - 48px);
    padding: 0;
    overflow: visible;
    color: inherit;
  }
  .high {
    margin-top: 12vh;
  }
  dialog::backdrop {
    background: rgb(10 12 20 / 40%);
  }
</style>
