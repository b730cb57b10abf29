import { findEndColumns } from '../../../model/fields/end-columns';
import { headerUnit, matchColumns, parseHeader } from '../../../model/fields/headers';
import { eitherAmount, synonyms } from '../../../model/fields/roles';
import { looseName } from '../draft';
import { filledCount, isFigure, isNothing, isTotalLabel, type Cell, type Grid } from './grid';
import { stackedHeader } from './stacked-header';

/** Where one table lies in a grid. */
export interface Layout {
  /** Empty where the table has no header. */
  header: Cell[];
  /** Indices of the first row below the header, and of the first row past the table. */
  start: number;
  end: number;
  /** The rows above the header. */
  titles: string[];
  /** For a matrix, the column that names the rows; -1 if the rows have no names. */
  labelColumn?: number;
}

const HEADER_SEARCH_ROWS = 60;
const SAMPLE_ROWS = 200;
/** A list of links or demands has a name in it, or fewer columns than this. */
const WIDER_THAN_LISTS = 8;

export const isNumeric = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' || /^[+-]?[\d.,]*\d/.test(cell ?? '');
export const isRemark = (row: Cell[]): boolean =>
  typeof row[0] === 'string' && row[0].startsWith('#') && !row.slice(1).some(isNumeric);
export const isFootnote = (row: Cell[]): boolean => filledCount(row) === 1 && /\S \S+ |: /.test(row.join(''));
const isBlank = (row: Cell[]): boolean => row.length === 0;

/** A spreadsheet may have turned the id 12 into 12.0 or 1.2E+01. */
export function nameIn(cell: Cell | undefined): string {
  const name = String(cell ?? '');
  if (!/^([\d０-９]+\.0|\d(\.\d+)?E\+0\d|[０-９]+)$/.test(name)) return name;
  return String(Number(name.normalize('NFKC')));
}

function rowsBelow(rows: Cell[][], index: number, count = SAMPLE_ROWS): Cell[][] {
  return rows.slice(index + 1, index + 1 + count).filter((row) => !isBlank(row));
}

/** Nodes that are numbered from 0 or 1, under a corner that holds a number too. */
function isNumbered([, ...top]: Cell[], below: Cell[][]): boolean {
  const countsFrom = (first: number): boolean =>
    top.every((cell, at) => [cell, below[at][0]].every((name) => nameIn(name) === String(first + at)));
  return top.length > 2 && top.length === below.length && [0, 1].some(countsFrom);
}

/** The names along the top of a matrix stand again down its first column, or its last. */
function matrixLabels(header: Cell[], below: Cell[][]): number | undefined {
  if (below.length === 0) return undefined;
  const first = below[0].findIndex((cell) => cell !== '');
  return [first, below[0].length - 1].find((column) => {
    if (isNumeric(header[column]) && !(column === 0 && isNumbered(header, below))) return false;
    const names = new Set(header.flatMap((cell, at) => (at === column || cell === '' ? [] : looseName(nameIn(cell)))));
    const labels = below
      .slice(0, names.size)
      .flatMap((row) => (isTotalLabel(row[column]) ? [] : looseName(nameIn(row[column]))));
    const shared = new Set(labels.filter((label) => names.has(label))).size;
    const figures = below[0].every(
      (cell, at) => at === column || !names.has(looseName(nameIn(cell))) || isNumeric(cell),
    );
    return figures && shared >= 2 && shared >= 0.7 * labels.length;
  });
}

/** Below the top row of a matrix, pandas writes a row that only says what the rows are. */
export const namesAxis = (row: Cell[]): boolean =>
  row.length === 1 &&
  [synonyms.from, synonyms.to].some((names) => String(row[0]).length > 1 && names.includes(parseHeader(row[0]).key));

/** The corner of a matrix holds a unit, its two axes, or nothing. */
export function isCorner(cell: Cell): boolean {
  const { key, unit } = parseHeader(cell);
  return key === ''
    ? !unit || headerUnit(unit, 'rate') !== undefined
    : /^(from|src|source|to|dst|dest(ination)?){2}$|^rowlabels$/.test(key);
}

function reappears(cells: Cell[], below: Cell[][]): boolean {
  return cells.some((cell) => cell !== '' && below.some((row) => row.includes(cell)));
}

function namesColumns(header: Cell[]): boolean {
  const keys = header.map((cell) => parseHeader(cell).key);
  const columns = matchColumns(keys, synonyms);
  const { from, to, id, name, lon, lat, x, y } = columns;
  if (from === undefined || to === undefined) {
    const ends = header.some(isFigure) ? {} : findEndColumns(header, []);
    if ([ends.from, ends.to, ends.fromPort].filter((at) => at !== undefined).length > 1) return true;
    return (id ?? name) !== undefined && (lon ?? x) !== undefined && (lat ?? y) !== undefined;
  }
  // "A" and "B" name the two ends in some tables, and two nodes in others.
  const hasThird = Object.keys(columns).length > 2 || keys.some((key) => eitherAmount.includes(key));
  return keys[from].length > 1 || (hasThird && !header.some(isFigure));
}

function headerAt(rows: Cell[][], index: number): Pick<Layout, 'header' | 'labelColumn' | 'start'> | undefined {
  const header = rows[index];
  // A gap or a remark may part the two rows of a header.
  const lower =
    index +
    1 +
    Math.max(
      0,
      rows.slice(index + 1, index + 5).findIndex((row) => filledCount(row) > 1),
    );
  const stacked = stackedHeader(header, rows[lower]);
  if (stacked && namesColumns(stacked)) return { header: stacked, start: lower + 1 };
  const start = index + 1;
  if (filledCount(header) < 2) return undefined;
  const below = rowsBelow(rows, index, Math.max(SAMPLE_ROWS, header.length)).filter((row) => !namesAxis(row));
  // R and pandas may leave the corner cell out.
  const cornerless = below[0]?.length === header.length + 1 && nameIn(below[0][0]) === nameIn(header[0]);
  const withCorner = cornerless ? ['', ...header] : header;
  const labelColumn = matrixLabels(withCorner, below);
  if (labelColumn !== undefined) return { header: withCorner, labelColumn, start };
  return namesColumns(header) ? { header, start } : undefined;
}

const titlesOf = (rows: Cell[][]): string[] => rows.filter((row) => !isBlank(row)).map((row) => row.join(' ').trim());

/** Figures in a square, with an empty diagonal if they are so few that they could be a list. */
function isBareMatrix(rows: Cell[][]): boolean {
  if (rows.length < 2 || rows.some((row) => row.length !== rows.length)) return false;
  if (rows.every((row, at) => /^(0([.,]0*)?(e\+0+)?|-)$/.test(String(row[at])))) return true;
  // With a number in the corner, names along the top and down the side would pass for traffic.
  const mayHaveNames = rows.every((row, at) => row[0] === rows[0][at]);
  return rows.length >= WIDER_THAN_LISTS && !mayHaveNames && rows.every((row) => row.every(isNumeric));
}

/** With no known names, the table starts at the first row of the usual width. */
function guessedLayout(rows: Cell[][], top: number): Layout {
  const sample = rowsBelow(rows, top - 1).filter((row) => !isRemark(row));
  const widths = sample.map((row) => row.length).sort((a, b) => a - b);
  const first = sample.find((row) => row.length >= widths[widths.length >> 1]) ?? rows[top];
  const index = rows.indexOf(first);
  const layout = { end: rows.length, titles: titlesOf(rows.slice(0, index)) };
  const body = rows.slice(index).filter((row) => !isBlank(row));
  if (isBareMatrix(body)) return { ...layout, header: [], start: index, labelColumn: -1 };
  if (first.length === body.length - 1 && !first.some(isNumeric) && isBareMatrix(body.slice(1)))
    return { ...layout, header: first, start: index + 1, labelColumn: -1 };
  const hasFigures = body.slice(1).every((row) => row.slice(1).every((cell) => isNumeric(cell) || isNothing(cell)));
  const isData =
    first[0] !== '' &&
    !(hasFigures && (isCorner(first[0]) || namesAxis(body[1] ?? []))) &&
    (first.some(isNumeric) || reappears(first, rowsBelow(rows, index)));
  return isData ? { ...layout, header: [], start: index } : { ...layout, header: first, start: index + 1 };
}

/** A grid's tables. Title rows may stand above the first, and an empty row comes before any other. */
export function findLayouts({ rows }: Grid): Layout[] {
  const top = rows.findIndex((row) => !isBlank(row));
  if (top < 0) return [];
  const layouts: Layout[] = [];
  let blockStart = top;
  for (let index = top; index < rows.length; index++) {
    if (isBlank(rows[index])) {
      if (layouts.length > 0) blockStart = index + 1;
      continue;
    }
    const previous = layouts.at(-1);
    if (!previous && index >= top + HEADER_SEARCH_ROWS) break;
    // Below a table, only a row of words straight after a gap, or after a gap and a title, can start another.
    if (previous) {
      const hasTitle = index === blockStart + 1 && filledCount(rows[blockStart]) === 1;
      if (blockStart < previous.start || (index !== blockStart && !hasTitle) || rows[index].some(isNumeric)) continue;
      if (rows[index].join() === previous.header.join() && !hasTitle) continue;
    }
    const found = headerAt(rows, index);
    if (!found) continue;
    if (previous) previous.end = blockStart;
    layouts.push({ ...found, end: rows.length, titles: titlesOf(rows.slice(blockStart, index)) });
  }
  return layouts.length > 0 ? layouts : [guessedLayout(rows, top)];
}
