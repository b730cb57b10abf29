import { statusReader } from '../../../model/fields/status-words';
import { noteOn, warnOn, type Note } from '../draft';
import type { Cell } from './grid';
import { NO_NAME, type RowReader } from './row-reader';

const isCommentedOut = ([first]: Cell[]): boolean =>
  typeof first === 'string' && /^#(?!\d+$)/.test(first) && !NO_NAME.test(first);

const uncommented = ([first, ...rest]: Cell[]): Cell[] => [String(first).replace(/^#+ ?/, ''), ...rest];

/** The rows of a table that are in service, and those that are not. */
export interface RowsInService {
  /** Indices into the grid. */
  live: number[];
  idle: number[];
  /** A row's cells, without the mark that comments it out. */
  cellsAt(index: number): Cell[];
}

/** Every column of states counts once one is chosen, since a port has both an admin and an operational one. */
function statusColumns({
  table,
  columns,
}: RowReader): { at: number; read: NonNullable<ReturnType<typeof statusReader>> }[] {
  if (columns.status === undefined) return [];
  const taken = new Set(Object.values(columns));
  const others = table.layout.header.flatMap((title, at) => {
    const read = taken.has(at) ? undefined : statusReader(title);
    return read ? [{ at, read }] : [];
  });
  const read = statusReader(table.layout.header[columns.status] ?? '') ?? statusReader('status')!;
  return [{ at: columns.status, read }, ...others];
}

/** Leaves out the rows that a status, a `#`, or a hidden or struck-through row marks as not in service. */
export function rowsInService(row: RowReader, indices: number[], keepsAll: boolean, notes: Note[]): RowsInService {
  const { rows, marks } = row.table.grid;
  const statuses = statusColumns(row);
  const unclear = new Set<string>();
  const reasonAt = (index: number): string | undefined => {
    const cells = rows[index];
    for (const { at, read } of statuses) {
      const service = read(cells[at] ?? '');
      if (service === 'inactive') return `${row.table.layout.header[at]}: ${cells[at]}`;
      if (service === 'unknown' && at === row.columns.status) unclear.add(String(cells[at]));
    }
    return marks?.get(index) ?? (isCommentedOut(cells) ? 'commented out' : undefined);
  };
  const reasons = new Map<number, string>();
  for (const index of indices) {
    const reason = reasonAt(index);
    if (reason) reasons.set(index, reason);
  }
  warnOn(notes, 'Taken to mean that a row is in service', 'status value', [...unclear]);
  const isAllIdle = reasons.size === indices.length;
  const cellsAt = (index: number): Cell[] =>
    reasons.has(index) && !isAllIdle && isCommentedOut(rows[index]) ? uncommented(rows[index]) : rows[index];
  const idle = [...reasons.keys()];
  if (idle.length === 0) return { live: indices, idle, cellsAt };

  const why = [...new Set(reasons.values())].slice(0, 4).join('; ').slice(0, 160);
  const names = idle.map((index) => {
    row.cells = cellsAt(index);
    return row.item;
  });
  if (isAllIdle) noteOn(notes, `No row is marked as in service (${why}), so all were kept`, 'row', idle.length);
  else
    warnOn(
      notes,
      `${keepsAll ? 'Kept, though' : 'Left out for being'} not in service (${why})`,
      'row',
      names,
      'inactive',
    );
  if (keepsAll || isAllIdle) return { live: indices, idle: [], cellsAt };
  return { live: indices.filter((index) => !reasons.has(index)), idle, cellsAt };
}
