<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../api/reply';
  import Button from './Button.svelte';
  import Callout from './Callout.svelte';
  import Modal from './Modal.svelte';

  interface Props {
    title: string;
    width?: number;
    close: () => void;
    /** The main button, which Enter presses too. What `run` throws is shown in the dialog. */
    confirm?: { label: string; disabled?: boolean; run: () => unknown };
    /** Goes at the left of the buttons. */
    footer?: Snippet;
    children: Snippet;
  }

  const { title, width = 440, close, confirm, footer, children }: Props = $props();
  let fault = $state('');
  let busy = $state(false);

  async function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): Promise<void> {
    event.preventDefault();
    const invalid = event.currentTarget.querySelector<HTMLElement>('[aria-invalid=true]');
    if (invalid) return invalid.focus();
    if (!confirm || confirm.disabled || busy) return;
    fault = '';
    busy = true;
    try {
      await confirm.run();
    } catch (error) {
      fault = messageOf(error);
    } finally {
      busy = false;
    }
  }
</script>

<Modal label={title} {width} {close}>
  <form onsubmit={submit}>
    <div class="head row">
      <h2 class="grow clip">{title}</h2>
      <Button label="Close" icon={X} iconOnly onclick={() => close()} />
    </div>
    <div class="body">
      {@render children()}
      {#if fault}<Callout mood="bad" alert>{fault}</Callout>{/if}
    </div>
    {#if confirm || footer}
      <div class="foot row">
        <div class="grow row">{@render footer?.()}</div>
        {#if confirm}
          <Button label="Cancel" onclick={() => close()} />
          <Button label={confirm.label} variant="primary" type="submit" disabled={confirm.disabled} aria-busy={busy} />
        {/if}
      </div>
    {/if}
  </form>
</Modal>

<style>
  form {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .head {
    padding: var(--space-3) var(--space-3) var(--space-2) var(--space-4);
  }
  h2 {
    font-size: var(--text-large);
  }
  .body {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    padding: var(--space-1) var(--space-4) var(--space-4);
    overflow-y: auto;
  }
  .foot {
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--line);
  }
</style>
