<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { DropdownMenu } from 'bits-ui';
  import { actionById, isEnabled, labelOf, perform, type Action } from './registry';
  import { keysText } from './shortcuts';

  const { groups }: { groups: (Action | string)[][] } = $props();
</script>

{#each groups as group, index (index)}
  {#if index > 0}<DropdownMenu.Separator class="menu-separator" />{/if}
  {#each group.map((entry) => (typeof entry === 'string' ? actionById(entry) : entry)) as action (action.id)}
    <!-- Performed once the menu has closed, so that a dialog can take the focus and hand it back. -->
    <DropdownMenu.Item
      class="menu-item"
      disabled={!isEnabled(action)}
      onSelect={() => setTimeout(() => perform(action))}
    >
      <span class="icon faint">
        {#if action.icon}<action.icon size={15} />{/if}
      </span>
      <span class="grow">
        {labelOf(action)}
        {#if action.detail}<span class="detail faint small">{action.detail}</span>{/if}
      </span>
      {#if action.active?.()}<Check size={14} aria-label="on" />{/if}
      {#if action.keys}<kbd>{keysText(action.keys[0])}</kbd>{/if}
    </DropdownMenu.Item>
  {/each}
{/each}

<style>
  .icon {
    display: flex;
    width: 15px;
  }
  .detail {
    display: block;
  }
  :global(.menu-item):has(.detail) {
    height: auto;
    padding-block: 3px;
  }
</style>
