<script lang="ts" generics="Value">
  import Search from '@lucide/svelte/icons/search';
  import { Command } from 'bits-ui';
  import { searchable } from '../../present/search';
  import type { Icon } from './icon';
  import Modal from './Modal.svelte';

  interface Props {
    title: string;
    placeholder: string;
    choices: { value: Value; label: string; icon?: Icon; aside?: string }[];
    close: (value?: Value) => void;
  }

  const MOST_SHOWN = 80;
  const { title, placeholder, choices, close }: Props = $props();
  let query = $state('');

  const indexed = $derived(
    choices.map((choice, index) => ({ ...choice, key: String(index), text: searchable(choice.label) })),
  );
  const found = $derived.by(() => {
    const wanted = searchable(query).trim();
    const words = wanted.split(/\s+/);
    const hits = indexed.filter(({ text }) => words.every((word) => text.includes(word)));
    const rank = ({ text }: { text: string }): number => (text === wanted ? 0 : text.startsWith(wanted) ? 1 : 2);
    return hits.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_SHOWN);
  });
  let highlighted = $derived(found[0]?.key ?? '');
</script>

<Modal label={title} width={520} high {close}>
  <Command.Root shouldFilter={false} label={title} loop vimBindings={false} bind:value={highlighted}>
    <div class="search row">
      <Search size={16} class="faint" />
      <Command.Input {placeholder} aria-label={placeholder} bind:value={query} />
    </div>
    <Command.List class="menu" style="max-height: 50vh" aria-label={title} tabindex={0}>
      <Command.Viewport>
        {#each found as choice (choice.key)}
          <Command.Item class="menu-item" value={choice.key} onSelect={() => close(choice.value)}>
            <span class="icon faint">
              {#if choice.icon}<choice.icon size={15} />{/if}
            </span>
            <span class="grow clip">{choice.label}</span>
            {#if choice.aside}<kbd>{choice.aside}</kbd>{/if}
          </Command.Item>
        {/each}
      </Command.Viewport>
    </Command.List>
    {#if found.length === 0}<p class="none faint" role="status">Nothing matches.</p>{/if}
  </Command.Root>
</Modal>

<style>
  .search {
    padding: 0 var(--space-3);
    border-bottom: 1px solid var(--line);
  }
  .search :global(input) {
    flex: 1;
    height: 44px;
    border: 0;
    outline: none;
    background: none;
    font-size: 14px;
  }
  .icon {
    display: flex;
    width: 15px;
  }
  .none {
    padding: var(--space-2) var(--space-3) var(--space-4);
  }
</style>
