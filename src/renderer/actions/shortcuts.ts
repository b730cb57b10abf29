import { dialogs } from '../state/dialogs.svelte';
import { allActions, isEnabled, perform, type Action } from './registry';

const isMac = /Mac/.test(navigator.userAgent);

export const hasModifier = (event: KeyboardEvent | MouseEvent): boolean => (isMac ? event.metaKey : event.ctrlKey);

/** `Ctrl+Shift+Z`, or `⌘⇧Z` on a Mac. */
export function keysText(keys: string): string {
  if (!isMac) return keys.replace('Mod', 'Ctrl').replace('Escape', 'Esc');
  return keys.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥').replace('Escape', 'Esc');
}

function matches(event: KeyboardEvent, keys: string): boolean {
  const parts = keys.split('+');
  const key = parts.at(-1)!;
  const wants = (modifier: string): boolean => parts.includes(modifier);
  if (wants('Mod') !== hasModifier(event) || wants('Alt') !== event.altKey || wants('Shift') !== event.shiftKey)
    return false;
  if (event.key.toLowerCase() === key.toLowerCase()) return true;
  // On a layout with other letters, or with Alt or Shift held, the key's place stands in for its letter.
  return !/^[a-z]$/i.test(event.key) && [`Key${key}`, `Digit${key}`].includes(event.code);
}

function isTyping(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return !['checkbox', 'radio', 'range'].includes(target.type);
  return target instanceof HTMLTextAreaElement;
}

/** In a field with nothing typed since its last commit, Undo and Redo are the project's, not the text's. */
const isSettled = (target: EventTarget | null): boolean => target instanceof HTMLElement && 'settled' in target.dataset;

export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || dialogs.open.length > 0) return;
  // Menus and lists use bare keys to move about, and selected text has its own Copy.
  if (!hasModifier(event) && event.target instanceof Element && event.target.closest('[role=menu], select')) return;
  if (matches(event, 'Mod+C') && getSelection()?.toString()) return;
  const isFree = ({ id, whileTyping }: Action): boolean =>
    whileTyping || !isTyping(event.target) || (isSettled(event.target) && (id === 'undo' || id === 'redo'));
  const action = allActions().find(
    (action) => isFree(action) && action.keys?.some((keys) => matches(event, keys)) && isEnabled(action),
  );
  if (!action) return;
  event.preventDefault();
  perform(action);
}
