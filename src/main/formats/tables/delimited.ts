import Papa from 'papaparse';
import { InputError } from '../../../model/input-error';
import { unguarded } from '../../../present/delimited';
import { checkItems, countMarks } from '../input/limits';
import { cleanText, trimRow, type Cell, type Grid } from './grid';

/** In order of trust, since the later ones also stand inside cells. */
const separators = ['\t', ';', '|', ',', ' '];
const SAMPLE_ROWS = 60;

function split(text: string, separator: string, preview = 0): Papa.ParseResult<string[]> {
  if (separator === ' ')
    text = text.replace(/"[^"\n]*"|[ \t]+/g, (run) => (run[0] === '"' ? run : ' ')).replace(/^ /gm, '');
  // A quote only opens a cell where it follows the separator at once.
  else if (text.includes(`${separator} "`))
    text = text.replace(/"[^"]*"| +(?=")/g, (run) => (run[0] === '"' ? run : ''));
  // The parser allows blanks after a closing quote, but not at the very end.
  return Papa.parse<string[]>(text.replace(/(?<=") +$/, ''), { delimiter: separator, newline: '\n', preview });
}

/** The share of rows that the separator cuts into one same number of cells. */
function regularity(sample: string, separator: string): number {
  const rows = split(sample, separator, SAMPLE_ROWS).data.filter((row) => row.join('').trim() !== '');
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const cut = [...counts.values()].reduce((sum, count) => sum + count, 0);
  return (cut + Math.max(0, ...counts.values())) / (2 * rows.length || 1);
}

function findSeparator(text: string): string {
  const sample = text
    .slice(0, 300_000)
    .replace(/^#.*/gm, '')
    .replace(/"[^"\n]*"/g, 'text');
  const scores = separators.map((separator) => regularity(sample, separator));
  const best = Math.max(...scores);
  return best === 0 ? ',' : separators[scores.findIndex((score) => score >= 0.6 * best)];
}

/** Columns that are lined up with spaces may hold single ones, as "New York" and "Capacity (Mbit/s)" do. */
function isLinedUp(text: string): boolean {
  const lines = text.split('\n').flatMap((line) => line.trim() || []);
  const top = lines.findIndex((line) => line.includes('  '));
  const widthsAt = (gap: RegExp): number => new Set(lines.slice(top).map((line) => line.split(gap).length)).size;
  return top >= 0 && top < lines.length / 2 && !text.includes('\t') && widthsAt(/ {2,}/) === 1 && widthsAt(/ +/) > 1;
}

export function parseDelimited(text: string): Grid {
  const hint = /^"?sep=(.)"?(?=\n)/i.exec(text);
  const body = hint ? text.slice(hint[0].length) : text;
  const lines = countMarks(body, '\n');
  checkItems(lines, 'cells');
  const separator = hint?.[1] ?? findSeparator(body);
  checkItems(lines + (separator === ' ' ? countMarks(body, ' ') / 4 : countMarks(body, separator)), 'cells');

  const { data, errors } =
    separator === ' ' && isLinedUp(body)
      ? split(body.replace(/^ +/gm, '').replace(/ {2,}/g, '\t'), '\t')
      : split(body, separator);
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken)
    throw new InputError(`row ${(broken.row ?? 0) + 1}: a cell opens with a quote (") and does not end with one`);
  for (const row of data) {
    for (let column = 0; column < row.length; column++) row[column] = unguarded(cleanText(row[column]));
    trimRow(row);
  }
  return { sheet: '', rows: data as Cell[][], separator };
}
