import type { Link } from '../../../model/scenario';
import { countOf } from '../../../present/format';
import { noteOn, type DraftLink, type Note } from '../draft';

export interface LinkRow {
  link: Link;
  source: DraftLink;
}

/** From the surest sign that two rows are one link, to the weakest. */
const likenesses: ((row: LinkRow) => unknown[] | undefined)[] = [
  ({ source }) => (source.pair === undefined ? undefined : [source.pair]),
  ({ link }) => [link.metric ?? 1, link.members ?? 1, link.capacity],
  ({ link }) => [link.metric ?? 1, link.members ?? 1],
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

function joined(first: Link, second: Link): Link {
  const link = { ...second, ...first };
  // The mean keeps the round trip.
  if (first.delay !== undefined && second.delay !== undefined) link.delay = (first.delay + second.delay) / 2;
  if (second.riskGroups) link.riskGroups = [...new Set([...(first.riskGroups ?? []), ...second.riskGroups])];
  if (first.capacity === second.capacity) return link;
  // Only the forward capacity can be unknown.
  if (second.capacity === 0)
    return { ...link, from: link.to, to: link.from, capacity: 0, reverseCapacity: first.capacity };
  return { ...link, reverseCapacity: second.capacity };
}

/** Decides which rows are duplex links, which are one way, and which are the two halves of one link. */
export function pairTwins(rows: LinkRow[], directed: boolean, notes: Note[]): LinkRow[] {
  const open = rows.filter(({ source }) => source.oneWay === undefined && source.reverseCapacity === undefined);
  const twins = findTwins(open);
  if (twins.size === 0 || (!directed && twins.size < open.length)) {
    if (twins.size > 0)
      notes.push(
        `Only ${countOf(twins.size, 'link')} of ${open.length} are also listed the other way, so each row was read as a duplex link of its own.`,
      );
    else if (open.length > 0)
      notes.push('No link is listed in both directions, so each was read as duplex, with its capacity each way.');
    return rows;
  }

  const isOpen = new Set(open);
  const merged = new Set<LinkRow>();
  const unlike: string[] = [];
  const lone: string[] = [];
  const result = rows.flatMap((row): LinkRow[] => {
    if (!isOpen.has(row)) return [row];
    if (merged.has(row)) return [];
    const { link } = row;
    const twin = twins.get(row);
    if (twin && (twin.link.metric ?? 1) === (link.metric ?? 1) && (twin.link.members ?? 1) === (link.members ?? 1)) {
      merged.add(twin);
      return [{ ...row, link: joined(link, twin.link) }];
    }
    (twin ? unlike : lone).push(link.id);
    return [{ ...row, link: { ...link, oneWay: true } }];
  });
  noteOn(notes, 'The two directions of a link were joined', 'duplex link', merged.size);
  noteOn(notes, 'Kept one way, since the two directions differ in metric or members', 'link', unlike);
  noteOn(notes, 'Kept one way, since the other direction is not listed', 'link', lone);
  return result;
}
