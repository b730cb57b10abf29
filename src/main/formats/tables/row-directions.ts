import { wayOf, wordsOf } from '../../../model/fields/header-words';
import { InputError, quote } from '../../../model/input-error';
import { looseName } from '../draft';
import type { RowReader } from './row-reader';

/** `out` and `in` say where a load was counted; `forward` and `back` say that the row is one direction. */
export type RowDirection = 'both' | 'forward' | 'back' | 'out' | 'in';

const directions: [RegExp, RowDirection][] = [
  [/\b(both|bi|bi ?dir\w*|duplex|two ?way|2 way|symmetric\w*)\b/, 'both'],
  [/^(uni|uni ?dir\w*|one ?way|1 way|simplex|to)$/, 'forward'],
  [/^(out\w*|tx|transmit|egress|up(stream|load)?|sent)$/, 'out'],
  [/^(in(bound|coming|put)?|rx|receive\w?|ingress|down(stream|load)?)$/, 'in'],
];

/** What a cell under Direction says, by words, by an arrow, or by the row's own ends. */
export function directionIn(cell: string | number, from: string, to: string): RowDirection | undefined {
  if (/^(<-+|←)$/.test(String(cell))) return 'back';
  const found = wordsOf(cell);
  const text = found.join(' ');
  const runs = (first: string, second: string): boolean =>
    [`${first} to ${second}`, `${first} ${second}`].some((way) => wordsOf(looseName(way)).join(' ') === text);
  if (runs(from, to)) return 'forward';
  if (runs(to, from)) return 'back';
  return directions.find(([names]) => names.test(text))?.[1] ?? wayOf(found);
}

export function directionOf(row: RowReader, from: string, to: string): RowDirection | undefined {
  return row.read('direction', (cell) => {
    const direction = directionIn(cell, from, to);
    if (direction) return direction;
    throw new InputError(`${quote(String(cell))} is not a direction such as A→B, B→A, both, in or out`);
  });
}
