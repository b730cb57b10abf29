<script lang="ts">
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import type { StartState } from '../../api/project';
  import { switchProject } from '../files/project-files';
  import { call } from '../state/api';
  import { showDialog } from '../state/dialogs.svelte';
  import { attempt } from '../state/notices.svelte';
  import Button from '../ui/Button.svelte';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';

  let known = $state.raw<Pick<StartState, 'recent' | 'unsaved'>>({ recent: [], unsaved: [] });
  const refresh = (): Promise<unknown> => attempt(async () => (known = await call('getStartState', null)));
  onMount(() => void refresh());

  const open = (path: string): Promise<unknown> => attempt(() => switchProject(() => call('openProject', { path })));
  const when = (time: string): string =>
    new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

  async function discard(path: string, names: string): Promise<void> {
    const text = `The untitled project with ${names} was never saved to a file. Discarding it cannot be undone.`;
    if (!(await showDialog(ConfirmDialog, { title: 'Discard this project?', text, label: 'Discard' }))) return;
    await attempt(() => call('discardUnsaved', { path }));
    await refresh();
  }
</script>

<section class="stack">
  {#if known.unsaved.length > 0}
    <h2>Not saved to a file</h2>
    <ul>
      {#each known.unsaved as { path, names, changedAt } (path)}
        <li class="row">
          <button type="button" class="project grow" onclick={() => open(path)}>
            <span class="clip">{names.join(', ')}</span><span class="faint small clip">{when(changedAt)}</span>
          </button>
          <Button label="Discard {names[0]}" icon={Trash2} iconOnly onclick={() => discard(path, names.join(', '))} />
        </li>
      {/each}
    </ul>
  {/if}
  <h2>Recent projects</h2>
  <ul>
    {#each known.recent as { path, title, openedAt } (path)}
      <li class="row">
        <button type="button" class="project grow" title={path} onclick={() => open(path)}>
          <span class="clip">{title}</span><span class="faint small clip">{when(openedAt)}</span>
        </button>
      </li>
    {:else}
      <li class="none faint">Projects that you save will be listed here.</li>
    {/each}
  </ul>
</section>

<style>
  ul {
    max-height: 280px;
    margin-left: calc(-1 * var(--space-2));
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  .project {
    display: grid;
    padding: 5px var(--space-2);
    border-radius: var(--radius);
    text-align: left;
  }
  .project:hover {
    background: var(--hover);
  }
  .none {
    padding-left: var(--space-2);
  }
</style>
