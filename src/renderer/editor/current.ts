import type { Action } from '../actions/registry';
import { currentView } from '../state/views';
import { workspace } from '../state/workspace.svelte';
import { editorOf, type Editor } from './editor.svelte';

function currentEditor(): Editor | undefined {
  const doc = workspace.scenario;
  return doc && currentView(doc)?.id === 'network' ? editorOf(doc) : undefined;
}

interface EditorAction extends Omit<Action, 'enabled' | 'active' | 'perform'> {
  enabled?(editor: Editor): boolean;
  active?(editor: Editor): boolean;
  perform(editor: Editor): unknown;
}

/** An action that applies only while a scenario's Network view is on screen. */
export function editorAction({ enabled = () => true, active, perform, ...rest }: EditorAction): Action {
  const holds = (test: (editor: Editor) => boolean) => (): boolean => {
    const editor = currentEditor();
    return editor !== undefined && test(editor);
  };
  return {
    ...rest,
    enabled: holds(enabled),
    active: active && holds(active),
    perform: () => perform(currentEditor()!),
  };
}
