import { namesEndPart } from '../../../model/fields/end-columns';
import { sideOf, wayOf, wordsOf } from '../../../model/fields/header-words';
import { headerUnit, parseHeader } from '../../../model/fields/headers';
import { loadColumnOf } from '../../../model/fields/load-columns';
import { isFigure, type Cell } from './grid';

const namesSide = (title: string): boolean =>
  wordsOf(title).some(sideOf) && (title.length === 1 || namesEndPart(title) || /^(from|to)$/i.test(title));

const namesFigure = (title: string): boolean =>
  loadColumnOf(title) !== undefined ||
  /^(capacity|bandwidth|speed|(igp|ospf|isis)?(metric|cost))$/.test(parseHeader(title).key) ||
  headerUnit(parseHeader(title).unit, 'rate') !== undefined;

/** Whether a column with no title of its own above `lower` still lies under `group`. */
function liesUnder(group: string, lower: string, isRepeated: boolean): boolean {
  if (isRepeated) return true;
  if (namesSide(group)) return namesEndPart(lower);
  return namesFigure(group) && (loadColumnOf(lower) !== undefined || wayOf(wordsOf(lower)) !== undefined);
}

/** `Traffic (Mbps)` above `In` is `Traffic In (Mbps)`. */
function joinedTitle(upper: string, lower: string): string {
  const [, name = upper, unit = ''] = /^(.*?) ?([([].*[)\]])$/.exec(upper) ?? [];
  return `${name} ${lower} ${unit}`.trim();
}

/** One header from two rows, of which the upper names groups of columns; undefined if they are no such rows. */
export function stackedHeader(upperRow: Cell[], lowerRow: Cell[] = []): string[] | undefined {
  if ([upperRow, lowerRow].some((row) => row.some(isFigure))) return undefined;
  const width = Math.max(upperRow.length, lowerRow.length);
  const [upper, lower] = [upperRow, lowerRow].map((row) =>
    Array.from({ length: width }, (_, at) => String(row[at] ?? '')),
  );
  const isTitle = upper.slice(1).every((title) => title === '');
  if (isTitle || !lower.some((title) => namesEndPart(title) || namesFigure(title) || wayOf(wordsOf(title))))
    return undefined;

  let group = '';
  let spans = 0;
  const header = lower.map((title, at) => {
    const isRepeated = title !== '' && lower.indexOf(title) !== lower.lastIndexOf(title);
    const isMeant = upper[at] !== '' && (namesSide(upper[at]) || namesFigure(upper[at]) || isRepeated);
    const continues =
      group !== '' && (upper[at] === '' || upper[at] === group) && title !== '' && liesUnder(group, title, isRepeated);
    if (continues) spans++;
    else group = isMeant ? upper[at] : '';
    if (title === '' || title === upper[at]) return upper[at];
    return group ? joinedTitle(group, title) : title;
  });
  return spans > 0 ? header : undefined;
}
