<script lang="ts">
  import { hints } from '../state/hints.svelte';

  const GAP = 6;
  let cameByKeyboard = false;

  function hintOf(target: HTMLElement): string | undefined {
    const label = (target as HTMLInputElement).labels?.[0];
    const text = target.title || label?.title;
    return text === target.textContent?.trim() ? undefined : text;
  }

  function focus({ target }: FocusEvent): void {
    if (cameByKeyboard && target instanceof HTMLElement) hints.offer(target, hintOf(target));
  }

  function leave(byKey: boolean): void {
    cameByKeyboard = byKey;
    hints.withdraw();
  }

  function place(note: HTMLElement): void {
    const { left, top, bottom } = hints.shown!.anchor.getBoundingClientRect();
    note.showPopover();
    const above = top - note.offsetHeight - GAP;
    note.style.top = `${above > 0 ? above : bottom + GAP}px`;
    note.style.left = `${Math.max(GAP, Math.min(left, innerWidth - note.offsetWidth - GAP))}px`;
  }
</script>

<svelte:document
  onfocusin={focus}
  onfocusout={() => hints.withdraw()}
  onkeydowncapture={({ key }) => leave(key === 'Tab' || key.startsWith('Arrow'))}
  onpointerdowncapture={() => leave(false)}
/>

{#if hints.shown}
  <p class="floating small" role="tooltip" popover="manual" {@attach place}>{hints.shown.text}</p>
{/if}

<style>
  p {
    inset: auto;
    max-width: 300px;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    color: var(--ink);
    pointer-events: none;
  }
</style>
