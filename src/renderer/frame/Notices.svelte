<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { notices, type Notice } from '../state/notices.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Button from '../ui/Button.svelte';
  import MoodIcon from '../ui/MoodIcon.svelte';

  const { history } = workspace;
  $effect(() => {
    void [history.nextUndo, workspace.active?.view];
    untrack(() => notices.dismissRefusals());
  });

  function accept(notice: Notice): void {
    notices.dismiss(notice);
    notice.offer!.accept();
  }
</script>

<section aria-label="Notices" aria-live="polite">
  {#each notices.shown as notice (notice)}
    <div class="floating row" role={notice.mood === 'bad' ? 'alert' : undefined}>
      <MoodIcon mood={notice.mood} size={16} />
      <p class="grow">{notice.text}</p>
      {#if notice.offer}<Button label={notice.offer.label} onclick={() => accept(notice)} />{/if}
      <Button label="Dismiss" icon={X} iconOnly onclick={() => notices.dismiss(notice)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: 30;
    bottom: var(--space-4);
    left: 50%;
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-2);
    width: 620px;
    translate: -50%;
    pointer-events: none;
  }
  div {
    padding: 6px 6px 6px var(--space-3);
    overflow-wrap: anywhere;
    pointer-events: auto;
  }
</style>
