import Papa from 'papaparse';
import { InputError } from '../../../model/input-error';
import type { ExportHints } from '../counters/series';
import type { OpenFile } from '../format';
import { countMarks } from '../input/limits';
import { parseDelimited } from '../tables/delimited';
import type { Cell, Grid } from '../tables/grid';
import { textChunks } from './text-chunks';

/** An export of any form, as rows of cells. */
export interface SampleTable extends Partial<ExportHints> {
  /** Its first rows, to find the columns by. */
  head: Grid;
  isWhole: boolean;
  /** All its rows, the head's too, in batches. Text may have spaces around it. */
  batches(): Iterable<Cell[][]>;
}

export const tableOfGrid = (head: Grid): SampleTable => ({ head, isWhole: true, batches: () => [head.rows] });

const LONGEST_QUOTED_CELL = 1 << 22;

function* delimitedBatches(file: OpenFile, separator: string): Generator<Cell[][]> {
  let text = '';
  let row = 0;
  for (const chunk of textChunks(file)) {
    text += chunk;
    // A quoted cell may hold line ends, so a batch waits for its closing quote.
    if (countMarks(text, '"') % 2 === 1 && text.length < LONGEST_QUOTED_CELL) continue;
    const rows = rowsOf(text, separator, row);
    row += rows.length;
    text = '';
    yield rows;
  }
  if (text !== '') yield rowsOf(text, separator, row);
}

function rowsOf(text: string, separator: string, rowsBefore: number): Cell[][] {
  const lines = text.replace(/\n$/, '');
  if (separator === ' ' || lines.includes(`${separator} "`) || lines.includes('" '))
    return parseDelimited(`sep=${separator}\n${lines}`).rows.slice(1);
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: separator, newline: '\n' });
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (!broken) return data;
  throw new InputError(
    `row ${rowsBefore + (broken.row ?? 0) + 1}: a cell opens with a quote (") and does not end with one`,
  );
}

/** Delimited text. Undefined if even its start is no table. */
export function delimitedTable(file: OpenFile, start: { text: string; isWhole: boolean }): SampleTable | undefined {
  const isCutInQuotes = !start.isWhole && countMarks(start.text, '"') % 2 === 1;
  let head: Grid;
  try {
    head = parseDelimited(isCutInQuotes ? start.text.slice(0, start.text.lastIndexOf('"')) : start.text);
  } catch (error) {
    if (error instanceof InputError && !file.choices.loadsOnly) return undefined;
    throw error;
  }
  if (start.isWhole) return tableOfGrid(head);
  head.rows.pop();
  return { head, isWhole: false, batches: () => delimitedBatches(file, head.separator ?? ',') };
}
