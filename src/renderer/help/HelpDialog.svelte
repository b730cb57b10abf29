<script lang="ts">
  import { untrack } from 'svelte';
  import { allActions, labelOf } from '../actions/registry';
  import { keysText } from '../actions/shortcuts';
  import type { DialogProps } from '../state/dialogs.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import { pageAsHtml, type HelpPage } from './pages';

  const { page: first, close }: DialogProps & { page: HelpPage } = $props();
  let page = $state(untrack(() => first));
  const choices: { value: HelpPage; label: string }[] = [
    { value: 'guide', label: 'Guide' },
    { value: 'keys', label: 'Keys' },
    { value: 'glossary', label: 'Glossary' },
  ];
</script>

<Dialog title="Help" width={820} {close}>
  <div class="row"><Tabs label="Help pages" {choices} bind:value={page} /></div>
  {#key page}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <article tabindex="0" data-autofocus aria-label={choices.find(({ value }) => value === page)!.label}>
      <!-- eslint-disable-next-line svelte/no-at-html-tags -- The pages are our own, and are fixed by the build. -->
      {@html pageAsHtml(page)}
      {#if page === 'keys'}
        <h2>Commands</h2>
        <table>
          <thead><tr><th>keys</th><th>command</th></tr></thead>
          <tbody>
            {#each allActions().filter(({ keys }) => keys) as action (action.id)}
              <tr><td>{action.keys!.map(keysText).join(', ')}</td><td>{labelOf(action)}</td></tr>
            {/each}
          </tbody>
        </table>
      {/if}
    </article>
  {/key}
</Dialog>

<style>
  article {
    height: calc(100vh - 170px);
    padding-right: var(--space-3);
    overflow-y: auto;
    font-size: 13.5px;
    line-height: 1.55;
    outline: none;
  }
  article :global {
    h2 {
      margin: var(--space-5) 0 var(--space-2);
      font-size: var(--text-large);
    }
    p,
    ul,
    ol,
    pre,
    table {
      margin: 0 0 var(--space-3);
    }
    ul,
    ol {
      padding-left: var(--space-5);
      list-style: revert;
    }
    img {
      width: 100%;
      border: 1px solid var(--line-strong);
      border-radius: var(--radius-large);
    }
    pre,
    :not(pre) > code {
      padding: 1px var(--space-1);
      border-radius: 4px;
      background: var(--hover);
      font-size: 12px;
      white-space: pre-wrap;
    }
    pre {
      padding: var(--space-2) var(--space-3);
    }
    table {
      width: 100%;
      border-collapse: collapse;
    }
    th,
    td {
      padding: 5px var(--space-3) 5px 0;
      border-bottom: 1px solid var(--line);
      text-align: left;
      vertical-align: top;
    }
    th {
      color: var(--ink-faint);
      font-size: var(--text-small);
      font-weight: 500;
    }
    td:first-child {
      width: 28%;
      font-weight: 500;
    }
  }
</style>
