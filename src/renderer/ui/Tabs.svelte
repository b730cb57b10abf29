<script lang="ts" generics="Value extends string">
  import type { Choice } from './choice';

  interface Props {
    /** For screen readers. */
    label: string;
    value: Value;
    choices: readonly (Choice<Value> & { count?: string })[];
    /** In place of `bind:value`. */
    onchange?: (value: Value) => void;
  }

  let { label, value = $bindable(), choices, onchange }: Props = $props();

  function choose(next: Value): void {
    if (onchange) onchange(next);
    else value = next;
  }

  function press(event: KeyboardEvent & { currentTarget: HTMLElement }, index: number): void {
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const wrapped = (next + choices.length) % choices.length;
    (event.currentTarget.parentElement!.children[wrapped] as HTMLElement).focus();
    choose(choices[wrapped].value);
  }
</script>

<div role="tablist" aria-label={label}>
  {#each choices as choice, index (choice.value)}
    <button
      type="button"
      role="tab"
      title={choice.hint}
      aria-selected={choice.value === value}
      tabindex={choice.value === value ? 0 : -1}
      onclick={() => choose(choice.value)}
      onkeydown={(event) => press(event, index)}
    >
      {choice.label}
      {#if choice.count}<span class="small faint">{choice.count}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    gap: 2px;
  }
  button {
    height: var(--control);
    padding: 0 9px;
    border-radius: var(--radius);
    color: var(--ink-faint);
    font-weight: 500;
    white-space: nowrap;
  }
  button:hover {
    background: var(--hover);
    color: var(--ink);
  }
  button[aria-selected='true'] {
    background: var(--accent-wash);
    color: var(--accent);
  }
</style>
