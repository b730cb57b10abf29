import Papa from 'papaparse';
import { splitCells } from '../model/split-cells';
import { batchesOf, type CellValue, type LazySheet } from './table';

/** A spreadsheet would run text that starts like this, so it is written behind an apostrophe. */
const FORMULA_START = /^'*[=+\-@\t\r]/;

/** A spreadsheet has no infinite number, so that becomes text. */
export function finiteCell(cell: CellValue): CellValue {
  if (typeof cell !== 'number' || Number.isFinite(cell)) return cell;
  return Number.isNaN(cell) ? null : String(cell);
}

export function writeDelimited(rows: CellValue[][], delimiter: ',' | '\t'): string {
  const cells = rows.map((row) => row.map(finiteCell));
  return Papa.unparse(cells, { delimiter, newline: '\n', escapeFormulae: FORMULA_START });
}

/** A CSV file in pieces, each of whole lines. */
export function* csvPieces({ headers, rows }: LazySheet): Generator<string> {
  yield `${writeDelimited([headers], ',')}\n`;
  for (const batch of batchesOf(rows)) yield `${writeDelimited(batch, ',')}\n`;
}

export const sheetToCsv = (sheet: LazySheet): string => [...csvPieces(sheet)].join('');

/** Takes off the apostrophe that `writeDelimited` puts before text that looks like a formula. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA_START.test(cell.slice(1)) ? cell.slice(1) : cell;
}

function withoutEmptyEnd(rows: string[][]): string[][] {
  const last = rows.findLastIndex((row) => row.some((cell) => cell !== ''));
  return rows.slice(0, Math.max(1, last + 1));
}

const isRectangle = (rows: string[][]): boolean => rows.every((row) => row.length === rows[0].length);

/** The cells of text that was copied from a spreadsheet. */
export function readPasted(text: string): string[][] {
  if (text === '') return [];
  let rows = withoutEmptyEnd(splitCells(text, '\t'));
  // Two stray quotes, as in `"Core` and `19"`, can look like one cell. A spreadsheet copies a rectangle.
  if (!isRectangle(rows)) {
    const literal = withoutEmptyEnd(text.split(/\r\n?|\n/).map((line) => line.split('\t')));
    if (isRectangle(literal)) rows = literal;
  }
  return rows.map((row) => row.map((cell) => unguarded(cell.trim())));
}
