<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { notices } from '../state/notices.svelte';
  import Button from '../ui/Button.svelte';
  import MoodIcon from '../ui/MoodIcon.svelte';
</script>

<section aria-label="Notices" aria-live="polite">
  {#each notices.shown as notice (notice)}
    <div class="floating row" role={notice.mood === 'bad' ? 'alert' : undefined}>
      <MoodIcon mood={notice.mood} size={16} />
      <p class="grow">{notice.text}</p>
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
