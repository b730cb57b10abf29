import { checkLength } from '../input/limits';

/** Text is trimmed, and an empty cell is ''. Only a workbook's cells are numbers; its dates are ISO text. */
export type Cell = string | number;

/** A text table, or one sheet of a workbook. */
export interface Grid {
  /** The sheet's name; '' for a text table. */
  sheet: string;
  hidden?: boolean;
  /** Row n of the file is rows[n - 1]. Empty cells at a row's end are left off, so an empty row has none. */
  rows: Cell[][];
  separator?: string;
  /** By index, the rows of a sheet that are hidden or struck through. */
  marks?: Map<number, 'hidden' | 'struck through'>;
}

export function cleanText(text: string): string {
  checkLength(text);
  return /[^ -~]/.test(text)
    ? text
        .replace(/[\u200B\uFEFF]/g, '')
        .replace(/\s+/g, ' ')
        .trim()
    : text.trim();
}

/** A row of dashes is a rule under a header, and counts as empty. */
export function trimRow(cells: Cell[]): Cell[] {
  while (cells[cells.length - 1] === '') cells.pop();
  if (cells.every((cell) => typeof cell === 'string' && /^[-–—=:+]*$/.test(cell))) cells.length = 0;
  return cells;
}

export const filledCount = (cells: Cell[]): number => cells.reduce<number>((sum, cell) => sum + Number(cell !== ''), 0);

export const isNothing = (cell: Cell | undefined): boolean =>
  cell === undefined || cell === '' || cell === '-' || cell === '–' || cell === '—';

/** A number, with or without a unit. "95th" and "95 % In" are titles. */
export const isFigure = (cell: Cell): boolean =>
  typeof cell === 'number' || (/^[+-]?[\d.,]*\d/.test(cell) && !/^9\d ?(th|%? ?(ile|p|in\b|out\b))/i.test(cell));

/** A pivot table's sum for one source, as in `Ash Total`. */
export const isSubtotalLabel = (cell: Cell): boolean => typeof cell === 'string' && /\S (sub)?total$/i.test(cell);

export const isTotalLabel = (cell: Cell | undefined): boolean =>
  typeof cell === 'string' && /^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt|somme|итого|合计|合計|Σ):?$/i.test(cell);
