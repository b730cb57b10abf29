import { wordSet, wordsOf } from '../../../model/fields/header-words';
import type { Cell } from '../tables/grid';
import { isTime, isUnixTime, isWrittenTime } from './sample-times';

const timeWords = wordSet(
  'time timestamp stamp date datetime clock ts t epoch unix day hour week month period quarter interval start zeit datum ' +
    'sample snapshot monat woche mois semaine mes ' +
    'uhrzeit zeitstempel heure horodatage fecha hora data czas время дата 时间 日時 時刻 日期',
);
const timeQualifiers = wordSet('utc gmt local raw iso s ms sec seconds poll polled collected of and end');

export const FIGURE = /^[<>~]? ?[-+−(]?\.?\d[\d.,' ’\u00a0\u202f]*(e[-+]?\d+)?\)? ?(%|[a-z]{1,6}(\/\w+)?)?$/i;

export function isTimeHeader(header: string): boolean {
  const found = wordsOf(header);
  return (
    found.some((word) => timeWords.has(word)) && found.every((word) => timeWords.has(word) || timeQualifiers.has(word))
  );
}

export const mostly = (cells: string[], test: (cell: string) => boolean): boolean =>
  cells.filter(test).length > cells.length / 2;

/** Whatever stands under such a header names a period, in any language. */
export const isPeriodHeader = (header = ''): boolean => /^(month|monat|mois|mes|week|woche|semaine)$/i.test(header);

/** Times of something other than the row's figure. */
const OTHER_TIME = /peak|max|install|creat|modif|chang|since|expir|flap/i;

/** Under any other header, a column dates samples if every row has a time, and the times or the names come again. */
function unnamedTimeColumn(headers: string[], columns: string[][], body: Cell[][]): number[] {
  const at = columns.findIndex(
    (cells, column) =>
      cells.length === body.length &&
      !OTHER_TIME.test(headers[column]) &&
      cells.every((cell) => cell.includes(':') && isWrittenTime(cell)),
  );
  if (at < 0) return [];
  const names = body.map((cells) => cells.filter((cell, column) => column !== at && !FIGURE.test(String(cell))).join());
  return new Set(names).size < body.length || new Set(columns[at]).size <= 2 ? [at] : [];
}

/** None, one, or a date and a time of day. */
export function timeColumns(headers: string[], columns: string[][], body: Cell[][]): number[] {
  const named = [...headers.keys()].filter(
    (at) => isTimeHeader(headers[at]) && mostly(columns[at], (cell) => isPeriodHeader(headers[at]) || isTime(cell)),
  );
  if (named.length === 0)
    return mostly(columns[0], (cell) => isWrittenTime(cell) || isUnixTime(cell))
      ? [0]
      : unnamedTimeColumn(headers, columns, body);
  const raw = named.find((at) => /raw/i.test(headers[at]));
  if (raw !== undefined) return [raw];
  const timeOfDay = named.find((at) => mostly(columns[at], (cell) => /^\d\d?:\d\d/.test(cell)));
  const date = named.find((at) => mostly(columns[at], (cell) => isWrittenTime(cell) && !cell.includes(':')));
  if (date !== undefined && timeOfDay !== undefined) return [date, timeOfDay];
  const full = named.findLast((at) => /time/i.test(headers[at]) && mostly(columns[at], (cell) => isWrittenTime(cell)));
  return [full ?? named[0]];
}
