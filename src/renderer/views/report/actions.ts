import FileDown from '@lucide/svelte/icons/file-down';
import type { Action } from '../../actions/registry';
import { workspace } from '../../state/workspace.svelte';
import { draftOf } from './draft.svelte';

export const actions: Action[] = [
  {
    id: 'export-pdf',
    label: 'Export PDF…',
    icon: FileDown,
    keys: ['Mod+P'],
    whileTyping: true,
    menu: ['File', 50],
    enabled: () => workspace.active !== undefined && !draftOf(workspace.active).exporting.running,
    perform: () => draftOf(workspace.active!).export(),
  },
];
