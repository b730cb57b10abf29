import BookA from '@lucide/svelte/icons/book-a';
import CircleHelp from '@lucide/svelte/icons/circle-help';
import Keyboard from '@lucide/svelte/icons/keyboard';
import type { Action } from '../actions/registry';
import { showDialog } from '../state/dialogs.svelte';
import type { HelpPage } from './pages';

const show = (page: HelpPage) => async (): Promise<unknown> =>
  showDialog((await import('./HelpDialog.svelte')).default, { page });

export const actions: Action[] = [
  {
    id: 'guide',
    label: 'Guide',
    icon: CircleHelp,
    keys: ['F1'],
    whileTyping: true,
    menu: ['Help', 0],
    perform: show('guide'),
  },
  {
    id: 'keys',
    label: 'Keys',
    icon: Keyboard,
    keys: ['Mod+/'],
    whileTyping: true,
    menu: ['Help', 1],
    perform: show('keys'),
  },
  { id: 'glossary', label: 'Glossary', icon: BookA, menu: ['Help', 2], perform: show('glossary') },
];
