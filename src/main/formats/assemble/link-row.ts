import type { Link } from '../../../model/scenario';
import type { DraftLink } from '../draft';
import { defined } from './ids';
import { joinedReadings, type Readings } from './loads';

/** A link on its way in, with the row that it came from. */
export interface LinkRow {
  link: Link;
  source: DraftLink;
  readings: Readings;
}

/** The same for two links between the same nodes, whichever they name first. */
export const endsKey = ({ from, to }: Pick<Link, 'from' | 'to'>): string =>
  JSON.stringify(from < to ? [from, to] : [to, from]);

const riskGroupsOf = (first: Link, second: Link): string[] | undefined =>
  second.riskGroups ? [...new Set([...(first.riskGroups ?? []), ...second.riskGroups])] : first.riskGroups;

/** One link from two rows that say the same of it, or each a part. */
export function joinedRepeats(first: LinkRow, second: LinkRow): LinkRow {
  const link = { ...second.link, ...first.link, capacity: first.link.capacity || second.link.capacity };
  return { ...first, link, readings: joinedReadings(first.readings, second.readings, false) };
}

/** One duplex link from two rows that run opposite ways. */
export function joinedTwins(row: LinkRow, twin: LinkRow): LinkRow {
  const first = row.link;
  const second = twin.link;
  // A cable has one speed, even where only one end reports it.
  const isCable = row.source.reach === 'cable';
  const members = first.members ?? second.members;
  const back = (second.capacity * (second.members ?? members ?? 1)) / (members ?? 1) || (isCable ? first.capacity : 0);
  const capacity = first.capacity || (isCable ? back : 0);
  // Only the forward capacity can be unknown.
  if (back === 0 && capacity > 0)
    return { ...joinedTwins({ ...twin, link: { ...second, id: first.id } }, row), source: row.source };
  const metric = first.metric ?? second.reverseMetric ?? (isCable ? second.metric : undefined);
  const reverseMetric = second.metric ?? first.reverseMetric ?? (isCable ? metric : undefined);
  const link = defined({
    ...second,
    ...first,
    capacity,
    reverseCapacity: first.reverseCapacity ?? (back === capacity ? undefined : back),
    metric,
    reverseMetric: (reverseMetric ?? 1) === (metric ?? 1) ? undefined : (reverseMetric ?? 1),
    measured: first.measured ?? second.reverseMeasured,
    reverseMeasured: second.measured ?? first.reverseMeasured,
    fromPort: first.fromPort ?? second.toPort,
    toPort: second.fromPort ?? first.toPort,
    // The mean keeps the round trip.
    delay:
      first.delay !== undefined && second.delay !== undefined
        ? (first.delay + second.delay) / 2
        : (first.delay ?? second.delay),
    riskGroups: riskGroupsOf(first, second),
  });
  return { ...row, link, readings: joinedReadings(row.readings, twin.readings, true) };
}
