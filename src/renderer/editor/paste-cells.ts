import { pastedMatrix, setPairRates } from '../../model/edits/matrix';
import { pasteRows } from '../../model/edits/pasted-rows';
import { itemNouns, type ScenarioList } from '../../model/lists';
import { countOf } from '../../present/format';
import { showDialog } from '../state/dialogs.svelte';
import { attempt, notices } from '../state/notices.svelte';
import UnitDialog from './dialogs/UnitDialog.svelte';
import type { Editor } from './editor.svelte';

/** Takes a pasted traffic matrix, or rows under their headers. False for any other cells, which the grid lays out itself. */
export function pasteCells(editor: Editor, list: ScenarioList, cells: string[][]): boolean {
  const before = editor.scenario;
  const matrix = list === 'demands' ? pastedMatrix(before, cells) : undefined;
  if (matrix) {
    void attempt(async () => {
      const unit = matrix.needsUnit ? await showDialog(UnitDialog, {}) : undefined;
      if (matrix.needsUnit && unit === undefined) return;
      const pairs = matrix.pairs(unit).filter(({ from, to }) => from !== to);
      editor.edit('paste a matrix', setPairRates(editor.scenario, pairs));
      notices.say(`Set the traffic of ${countOf(pairs.length, 'pair')}.`);
    });
    return true;
  }

  const after = pasteRows(before, list, cells);
  if (!after) return false;
  editor.edit(`paste ${list}`, after);
  const added = [...new Set([list, 'nodes'] as const)].filter((name) => after[name].length > before[name].length);
  if (added.includes('nodes')) editor.camera.fit();
  const words = added.map((name) => countOf(after[name].length - before[name].length, itemNouns[name]));
  if (words.length > 0) notices.say(`Added ${words.join(' and ')}.`);
  return true;
}
