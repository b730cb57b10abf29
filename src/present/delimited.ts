import Papa from 'papaparse';
import type { CellValue, Sheet } from './table';

/** A spreadsheet would run text that starts like this, so it is written behind an apostrophe. */
const FORMULA_START = /^'*[=+\-@\t\r]/;

export function writeDelimited(rows: CellValue[][], delimiter: ',' | '\t'): string {
  return Papa.unparse(rows, { delimiter, newline: '\n', escapeFormulae: FORMULA_START });
}

export function sheetToCsv({ headers, rows }: Sheet): string {
  return `${writeDelimited([headers, ...rows], ',')}\n`;
}

/** Takes off the apostrophe that `writeDelimited` puts before text that looks like a formula. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA_START.test(cell.slice(1)) ? cell.slice(1) : cell;
}

/** The cells of text that was copied from a spreadsheet. */
export function readPasted(text: string): string[][] {
  const { data } = Papa.parse<string[]>(text, { delimiter: '\t' });
  while (data.length > 1 && data[data.length - 1].every((cell) => cell === '')) data.pop();
  return data.map((row) => row.map((cell) => unguarded(cell.trim())));
}
