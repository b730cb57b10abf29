<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon';

  interface Props extends HTMLButtonAttributes {
    label: string;
    icon?: Icon;
    /** Shows the icon alone; the label becomes its name and tooltip. */
    iconOnly?: boolean;
    variant?: 'primary' | 'plain' | 'quiet';
  }

  const { label, icon: Glyph, iconOnly = false, variant = iconOnly ? 'quiet' : 'plain', ...rest }: Props = $props();
</script>

<button
  type="button"
  title={iconOnly ? label : undefined}
  aria-label={iconOnly ? label : undefined}
  {...rest}
  class={[variant, { square: iconOnly }]}
>
  {#if Glyph}<Glyph size={15} />{/if}
  {#if !iconOnly}{label}{/if}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control);
    padding: 0 10px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
  }
  .square {
    width: var(--control);
    padding: 0;
  }
  .plain {
    border-color: var(--line-strong);
    background: var(--surface-raised);
  }
  .quiet {
    color: var(--ink-faint);
  }
  :is(.plain, .quiet):hover:enabled {
    background: var(--hover);
    color: var(--ink);
  }
  button.quiet[aria-pressed='true']:enabled {
    background: var(--accent-wash);
    color: var(--accent);
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
    outline-offset: 2px;
  }
  .primary:hover:enabled {
    background: color-mix(in srgb, var(--accent) 88%, var(--ink));
  }
  button:disabled {
    opacity: 0.42;
  }
</style>
