import FileOutput from '@lucide/svelte/icons/file-output';
import Image from '@lucide/svelte/icons/image';
import type { Action } from '../actions/registry';
import { showDialog } from '../state/dialogs.svelte';
import { workspace } from '../state/workspace.svelte';
import ExportDialog from './ExportDialog.svelte';

export const actions: Action[] = [
  {
    id: 'export',
    label: 'Export…',
    icon: FileOutput,
    keys: ['Mod+E'],
    whileTyping: true,
    menu: ['File', 40],
    enabled: () => workspace.active !== undefined,
    perform: () => showDialog(ExportDialog, { doc: workspace.active!, first: 'json' }),
  },
  {
    id: 'export-map',
    label: 'Export the map as a picture…',
    icon: Image,
    menu: ['File', 41],
    enabled: () => Boolean(workspace.scenario?.content.nodes.length),
    perform: () => showDialog(ExportDialog, { doc: workspace.active!, first: 'png' }),
  },
];
