<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Button from '../ui/Button.svelte';
  import { actionById, isEnabled, labelOf, perform } from './registry';
  import { keysText } from './shortcuts';

  /** Without a `label` or `iconOnly`, it shows the action's own label. */
  const { id, ...look }: { id: string } & Partial<ComponentProps<typeof Button>> = $props();
  const action = $derived(actionById(id));
</script>

<Button
  label={labelOf(action)}
  icon={action.icon}
  title={labelOf(action) + (action.keys ? ` (${keysText(action.keys[0])})` : '')}
  disabled={!isEnabled(action)}
  aria-pressed={action.active?.()}
  onclick={() => perform(action)}
  {...look}
/>
