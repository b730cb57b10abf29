import { InputError } from '../../model/input-error';
import { writeDelimited } from '../../present/delimited';
import { sheetOf } from '../../present/table';
import type { GridColumn, RowEdit } from './columns';

let lastCopied = '';

/** Our own copies hold base units, whatever the cells show. */
export const isOwnCopy = (text: string): boolean =>
  text.replaceAll('\r', '').trim() === lastCopied.replaceAll('\r', '').trim();

/** Plain values between tabs, which a spreadsheet can calculate with. */
export function copiedText<Row>(columns: GridColumn<Row>[], rows: readonly Row[], withHeaders: boolean): string {
  const sheet = sheetOf({ columns, rows });
  lastCopied = writeDelimited(withHeaders ? [sheet.headers, ...sheet.rows] : sheet.rows, '\t');
  return lastCopied;
}

/** Lays pasted cells over the grid from the top left of the chosen block. A single cell fills the whole block. */
export function pastedEdits<Row>(
  cells: string[][],
  grid: { columns: GridColumn<Row>[]; rows: readonly Row[] },
  block: { rows: number[]; columns: number[] },
): RowEdit<Row>[] {
  const isSingle = cells.length === 1 && cells[0].length === 1;
  const lines = isSingle && block.rows.length > 0 ? block.rows.map(() => block.columns.map(() => cells[0][0])) : cells;
  const top = block.rows[0] ?? grid.rows.length;
  const left = block.columns[0] ?? 0;
  const edits = lines.map((line, down) => ({
    row: grid.rows[top + down] ?? null,
    cells: line.flatMap((text, across): RowEdit<Row>['cells'] => {
      const column = grid.columns[left + across];
      return column?.editText ? [[column, text]] : [];
    }),
  }));
  if (edits.every((edit) => edit.cells.length === 0))
    throw new InputError('These cells are computed, and cannot be changed');
  return edits;
}
