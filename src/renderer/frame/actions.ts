import Activity from '@lucide/svelte/icons/activity';
import BookOpen from '@lucide/svelte/icons/book-open';
import Command from '@lucide/svelte/icons/command';
import CopyPlus from '@lucide/svelte/icons/copy-plus';
import Pencil from '@lucide/svelte/icons/pencil';
import Redo2 from '@lucide/svelte/icons/redo-2';
import Moon from '@lucide/svelte/icons/moon';
import Trash2 from '@lucide/svelte/icons/trash-2';
import Undo2 from '@lucide/svelte/icons/undo-2';
import Waypoints from '@lucide/svelte/icons/waypoints';
import { newScenario } from '../../model/edits/presets';
import { newStudy } from '../../model/edits/study-edits';
import CommandPalette from '../actions/CommandPalette.svelte';
import { perform, type Action } from '../actions/registry';
import { examples, openExample } from '../examples';
import type { Example } from '../examples/example';
import { showDialog } from '../state/dialogs.svelte';
import { theme } from '../state/theme.svelte';
import { offerUndo } from '../state/undo-offer';
import { workspace } from '../state/workspace.svelte';
import Picker from '../ui/Picker.svelte';
import RenameDialog from './RenameDialog.svelte';

const { history } = workspace;
const hasDocument = (): boolean => workspace.active !== undefined;
const onDocument = (verb: string) => (): string => `${verb} ${workspace.active?.kind ?? 'scenario'}`;

export const actions: Action[] = [
  {
    id: 'new-scenario',
    label: 'New scenario',
    icon: Waypoints,
    menu: ['File', 10],
    perform: () => workspace.add(newScenario()),
  },
  {
    id: 'new-study',
    label: 'New link study',
    icon: Activity,
    menu: ['File', 11],
    perform: () => workspace.add(newStudy()),
  },
  {
    id: 'add-example',
    label: 'Add an example…',
    icon: BookOpen,
    menu: ['File', 12],
    async perform() {
      const choices = examples.map((value) => ({ value, label: value.title, aside: value.group }));
      const example = await showDialog(Picker<Example>, { title: 'Examples', placeholder: 'Find an example', choices });
      if (example) await openExample(example);
    },
  },
  {
    id: 'rename-document',
    label: () => `${onDocument('Rename')()}…`,
    icon: Pencil,
    menu: ['File', 13],
    enabled: hasDocument,
    perform: () => showDialog(RenameDialog, { doc: workspace.active! }),
  },
  {
    id: 'duplicate-document',
    label: onDocument('Duplicate'),
    icon: CopyPlus,
    menu: ['File', 14],
    enabled: hasDocument,
    perform: () => workspace.add({ ...workspace.active!.content, name: `${workspace.active!.name} copy` }),
  },
  {
    id: 'delete-document',
    label: onDocument('Delete'),
    icon: Trash2,
    menu: ['File', 15],
    enabled: hasDocument,
    perform() {
      const doc = workspace.active!;
      workspace.remove(doc);
      offerUndo(`Deleted ${doc.name}.`);
    },
  },
  {
    id: 'undo',
    label: () => `Undo ${history.nextUndo?.label ?? ''}`.trim(),
    icon: Undo2,
    keys: ['Mod+Z'],
    menu: ['Edit', 0],
    enabled: () => history.nextUndo !== undefined,
    perform: () => history.undo(),
  },
  {
    id: 'redo',
    label: () => `Redo ${history.nextRedo?.label ?? ''}`.trim(),
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    menu: ['Edit', 1],
    enabled: () => history.nextRedo !== undefined,
    perform: () => history.redo(),
  },
  {
    id: 'palette',
    label: 'Commands…',
    icon: Command,
    keys: ['Mod+K'],
    whileTyping: true,
    menu: ['View', 90],
    async perform() {
      const chosen = await showDialog(CommandPalette, {});
      if (chosen) setTimeout(() => perform(chosen));
    },
  },
  {
    id: 'theme',
    label: () => (theme.name === 'dark' ? 'Light theme' : 'Dark theme'),
    icon: Moon,
    menu: ['View', 91],
    perform: () => theme.toggle(),
  },
];
