<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import { onMount } from 'svelte';
  import type { FileDialog, FolderListing } from '../../api/dialogs';
  import { messageOf } from '../../api/reply';
  import { InputError, quote } from '../../model/input-error';
  import { call } from '../state/api';
  import type { DialogProps } from '../state/dialogs.svelte';
  import Button from '../ui/Button.svelte';
  import Callout from '../ui/Callout.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Select from '../ui/Select.svelte';

  const { dialog, close }: DialogProps<string[]> & { dialog: FileDialog } = $props();
  const MOST_LISTED = 1000;
  let listing = $state.raw<FolderListing | null>(null);
  let filter = $derived(dialog.filters[0]);
  let name = $derived(dialog.mode === 'save' ? dialog.defaultName : '');
  let ticked = $state.raw<string[]>([]);
  let replacing = $state<string | null>(null);
  let fault = $state('');

  const isAllowed = (file: string): boolean =>
    !filter || filter.extensions.some((ending) => ending === '*' || file.toLowerCase().endsWith(`.${ending}`));
  const entries = $derived(listing?.entries.filter((entry) => entry.isFolder || isAllowed(entry.name)) ?? []);

  async function visit(path?: string): Promise<void> {
    try {
      listing = await call('listFolder', { path });
      fault = '';
      ticked = [];
      replacing = null;
    } catch (error) {
      fault = messageOf(error);
    }
  }
  let opened: Promise<void>;
  onMount(() => {
    opened = visit();
  });

  function pick(entry: FolderListing['entries'][number], event: MouseEvent): void {
    if (entry.isFolder) return void visit(entry.path);
    const adds = dialog.mode === 'open' && dialog.multiple && (event.ctrlKey || event.metaKey || event.shiftKey);
    ticked = adds ? [...new Set([...ticked, entry.path])] : [entry.path];
    name = ticked.length > 1 ? `${ticked.length} files` : entry.name;
    replacing = null;
  }

  /** The name may be a path of its own, whole or from the folder shown. */
  async function accept(): Promise<void> {
    if (ticked.length > 1) return close(ticked);
    await opened;
    const [, folder = '', typed] = /^(.*[\\/])?([^\\/]*)$/s.exec(name.trim())!;
    const isWhole = /^([\\/~]|[a-z]:)/i.test(folder);
    const home = await call('listFolder', { path: isWhole ? folder : `${listing?.path ?? '.'}/${folder}` });
    const find = (file: string): FolderListing['entries'][number] | undefined =>
      home.entries.find((entry) => entry.name === file);
    if (typed === '' || typed === '..' || find(typed)?.isFolder) {
      name = dialog.mode === 'save' ? dialog.defaultName : '';
      return visit(`${home.path}/${typed}`);
    }
    if (dialog.mode === 'open') {
      if (!find(typed)) throw new InputError(`There is no file named ${quote(typed)} in ${home.path}`);
      return close([find(typed)!.path]);
    }
    const hasEnding = dialog.filters.some(({ extensions }) =>
      extensions.some((ending) => typed.toLowerCase().endsWith(`.${ending}`)),
    );
    const file = hasEnding ? typed : `${typed}.${filter.extensions[0]}`;
    if (find(file) && replacing !== file) replacing = file;
    else close([home.path.replace(/[\\/]$/, '') + home.separator + file]);
  }

  function changeFilter(next: typeof filter): void {
    filter = next;
    if (dialog.mode === 'save') name = name.replace(/\.[^.\\/]*$/, `.${next.extensions[0]}`);
  }
</script>

<Dialog
  title={dialog.title}
  width={620}
  {close}
  confirm={{
    label: replacing ? 'Replace' : dialog.mode === 'save' ? 'Save' : 'Open',
    disabled: name.trim() === '',
    run: accept,
  }}
>
  <div class="row">
    <Button
      label="Up one folder"
      icon={ArrowUp}
      iconOnly
      variant="plain"
      disabled={!listing?.parent}
      onclick={() => visit(listing!.parent!)}
    />
    <span class="grow clip faint" title={listing?.path}>{listing?.path}</span>
  </div>
  <ul aria-label="Files">
    {#each entries.slice(0, MOST_LISTED) as entry (entry.path)}
      <li>
        <button
          type="button"
          class="menu-item"
          data-selected={ticked.includes(entry.path) || undefined}
          onclick={(event) => pick(entry, event)}
          ondblclick={(event) => entry.isFolder || event.currentTarget.form!.requestSubmit()}
        >
          {#if entry.isFolder}<Folder size={15} class="link" />{:else}<File size={15} class="faint" />{/if}
          <span class="clip">{entry.name}</span>
        </button>
      </li>
    {:else}
      <li class="note faint">This folder holds no such files.</li>
    {/each}
    {#if entries.length > MOST_LISTED}<li class="note faint">There are more: type the name below.</li>{/if}
  </ul>
  <label class="row">
    <span class="faint">File name</span>
    <input
      class="control grow"
      spellcheck="false"
      autocomplete="off"
      placeholder="A name, or a whole path"
      bind:value={name}
      oninput={() => ([ticked, replacing] = [[], null])}
    />
  </label>
  {#if replacing}<Callout mood="warning" alert>{replacing} is there already. Replace it?</Callout>{/if}
  {#if fault}<Callout mood="bad" alert>{fault}</Callout>{/if}
  {#snippet footer()}
    {#if dialog.filters.length > 1}
      <Select
        label="File type"
        layout="hidden"
        value={filter}
        choices={dialog.filters.map((value) => ({ value, label: value.name }))}
        onchange={changeFilter}
      />
    {/if}
  {/snippet}
</Dialog>

<style>
  ul {
    height: 300px;
    padding: var(--space-1);
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    list-style: none;
  }
  button {
    width: 100%;
  }
  button:is(:hover, :focus-visible) {
    background: var(--hover);
  }
  .note {
    padding: var(--space-2);
  }
</style>
