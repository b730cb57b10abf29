<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { ComponentProps, Snippet } from 'svelte';
  import Button from '../ui/Button.svelte';
  import MenuItems from './MenuItems.svelte';
  import type { Action } from './registry';

  interface Props extends Omit<ComponentProps<typeof Button>, 'children'> {
    /** Actions, or the ids of registered ones. */
    groups?: (Action | string)[][];
    children?: Snippet;
  }

  const { groups = [], children, ...look }: Props = $props();
  let anchor = $state<HTMLElement | null>(null);
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger bind:ref={anchor}>
    {#snippet child({ props })}<Button variant="quiet" {...props} {...look} />{/snippet}
  </DropdownMenu.Trigger>
  <!-- A modal dialog covers all that is outside it. -->
  <DropdownMenu.Portal to={anchor?.closest('dialog') ?? '#menus'}>
    <DropdownMenu.Content class="menu floating" align="start" sideOffset={4} collisionPadding={8} preventScroll={false}>
      {@render children?.()}
      <MenuItems {groups} />
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>
