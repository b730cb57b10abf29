import { notices } from './notices.svelte';
import { workspace } from './workspace.svelte';

/** Says what the last edit took away, with a button to undo it for as long as it is the last. */
export function offerUndo(text: string): void {
  const { history } = workspace;
  const step = history.nextUndo;
  const offer = { label: 'Undo', accept: () => history.undo(), stands: () => history.nextUndo === step };
  notices.say(text, 'neutral', { offer });
}
