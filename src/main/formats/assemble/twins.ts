import type { ImportSettings } from '../../../api/files';
import { countOf } from '../../../present/format';
import { noteOn, warning, warnOn, type Draft, type Note } from '../draft';
import { joinCables } from './cables';
import { joinedTwins, type LinkRow } from './link-row';
import { loadsMirror } from './loads';

/** From the surest sign that two rows are one link, to the weakest. */
const likenesses: ((row: LinkRow) => unknown[] | undefined)[] = [
  ({ source }) => (source.pair === undefined ? undefined : [source.pair]),
  ({ link }) => [link.metric ?? 1, link.members ?? 1, link.capacity],
  ({ link }) => [link.metric ?? 1, link.members ?? 1],
  ({ link }) => [link.members ?? 1, link.capacity],
  ({ link }) => [link.members ?? 1],
  () => [],
];

/** Each row's twin: a row that joins the same nodes the other way. */
function findTwins(rows: LinkRow[]): Map<LinkRow, LinkRow> {
  const twins = new Map<LinkRow, LinkRow>();
  for (const likeness of likenesses) {
    const waiting = new Map<string, { rows: LinkRow[]; next: number }>();
    for (const row of rows) {
      const traits = twins.has(row) ? undefined : likeness(row);
      if (!traits) continue;
      const { from, to } = row.link;
      const opposite = waiting.get(JSON.stringify([to, from, traits]));
      if (opposite && opposite.next < opposite.rows.length) {
        const twin = opposite.rows[opposite.next++];
        twins.set(row, twin).set(twin, row);
        continue;
      }
      const key = JSON.stringify([from, to, traits]);
      if (!waiting.has(key)) waiting.set(key, { rows: [], next: 0 });
      waiting.get(key)!.rows.push(row);
    }
  }
  return twins;
}

/** Joins the twins. A row that has none is one way, or else a duplex link by itself. */
function withTwinsJoined(rows: LinkRow[], twins: Map<LinkRow, LinkRow>, areOneWay: boolean, notes: Note[]): LinkRow[] {
  const merged = new Set<LinkRow>();
  const unlike: string[] = [];
  const lone: string[] = [];
  const result = rows.flatMap((row): LinkRow[] => {
    if (merged.has(row)) return [];
    const { link } = row;
    const twin = twins.get(row);
    if (twin && (twin.link.members ?? 1) === (link.members ?? 1)) {
      merged.add(twin);
      return [joinedTwins(row, twin)];
    }
    if (!twin && !areOneWay) return [row];
    (twin ? unlike : lone).push(link.id);
    return [{ ...row, link: { ...link, oneWay: true } }];
  });
  noteOn(notes, 'The two directions of a link were joined', 'duplex link', merged.size);
  warnOn(notes, 'Kept one way, since the two directions differ in members', 'link', unlike);
  warnOn(notes, 'Kept one way, since the other direction is not listed', 'link', lone);
  return result;
}

/** Rows that do not say whether they are one direction or a whole link. */
function pairOpenRows(rows: LinkRow[], { directed = false, notes }: Draft, { joinTwins }: ImportSettings): LinkRow[] {
  const twins = findTwins(rows);
  if (twins.size === 0) {
    if (rows.length > 0)
      notes.push('No link is listed in both directions, so each was read as duplex, with its capacity each way.');
    return rows;
  }
  if (directed || twins.size === rows.length) return withTwinsJoined(rows, twins, true, notes);
  // Parallel circuits that share the traffic mirror each other too, so this stays a warning.
  if ([...twins].every(([row, twin]) => loadsMirror(row.readings, twin.readings))) {
    warnOn(notes, 'Opposite rows whose loads mirror each other were read as one link', 'link', twins.size / 2, 'twins');
    return withTwinsJoined(rows, twins, false, notes);
  }
  const outcome = joinTwins ? 'each such pair was read as one link' : 'each row was read as a duplex link of its own';
  notes.push(
    warning(
      `Only ${countOf(twins.size, 'link')} of ${rows.length} are also listed the other way, and ${outcome}`,
      'joinTwins',
    ),
  );
  return joinTwins ? withTwinsJoined(rows, twins, false, notes) : rows;
}

function kindOf({ source: { oneWay, reach, reverseCapacity, reverseMetric } }: LinkRow): string {
  if (oneWay !== undefined) return 'settled';
  return reach ?? ((reverseCapacity ?? reverseMetric) === undefined ? 'open' : 'settled');
}

/** Decides which rows are duplex links, which are one way, and which are the two halves of one link. */
export function pairTwins(rows: LinkRow[], draft: Draft, settings: ImportSettings): LinkRow[] {
  const { notes } = draft;
  if (settings.keep?.includes('twins')) {
    notes.push(warning('Each row was read as a link of its own', 'twins'));
    return rows.map((row) => (kindOf(row) === 'direction' ? { ...row, link: { ...row.link, oneWay: true } } : row));
  }
  const { settled = [], open = [], cable = [], direction = [] } = Object.groupBy(rows, kindOf);
  const places = new Map(rows.map(({ source }, at) => [source, at]));
  return [
    ...settled,
    ...pairOpenRows(open, draft, settings),
    ...joinCables(cable, notes),
    ...withTwinsJoined(direction, findTwins(direction), true, notes),
  ].sort((a, b) => places.get(a.source)! - places.get(b.source)!);
}
