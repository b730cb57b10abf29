<script lang="ts">
  import { ContextMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import MenuItems from './MenuItems.svelte';
  import { actionById, isEnabled } from './registry';

  /** Offers those of the actions that apply to what is selected. */
  const { groups, children }: { groups: string[][]; children: Snippet } = $props();
  const offered = $derived(
    groups.map((ids) => ids.map(actionById).filter(isEnabled)).filter((group) => group.length > 0),
  );
</script>

<ContextMenu.Root>
  <ContextMenu.Trigger style="display: contents" tabindex={undefined}>{@render children()}</ContextMenu.Trigger>
  <ContextMenu.Portal to="#menus">
    <ContextMenu.Content class="menu floating" collisionPadding={8} preventScroll={false}>
      <MenuItems groups={offered} />
    </ContextMenu.Content>
  </ContextMenu.Portal>
</ContextMenu.Root>
