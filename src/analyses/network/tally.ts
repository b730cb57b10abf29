import type { Basis } from '../../model/policy';
import type { DemandResult, Status } from '../../solver/network/analyze';
import { statusBy } from '../../solver/network/standing';

/** How many demands have each status, and how many have a target, a target time and a round trip. */
export interface Tally {
  statuses: Record<Status, number>;
  targets: number;
  targetTimes: number;
  roundTrips: number;
}

const emptyTally: Tally = {
  statuses: { unroutable: 0, overloaded: 0, missed: 0, uncertain: 0, met: 0 },
  targets: 0,
  targetTimes: 0,
  roundTrips: 0,
};

function count(tally: Tally, basis: Basis, demand: DemandResult, step: 1 | -1): void {
  tally.statuses[statusBy(basis, demand)] += step;
  if (demand.target !== null) tally.targets += step;
  if (demand.targetTime !== null) tally.targetTimes += step;
  if (demand.rtt !== null) tally.roundTrips += step;
}

/** Results are never changed in place, and one shares most of its rows with the one before an edit. */
const lastTallies = new Map<Basis, { demands: WeakRef<readonly DemandResult[]>; tally: Tally }>();

/** It reads only the rows that differ from those that it last counted. */
export function tallyOf(demands: readonly DemandResult[], basis: Basis = 'guaranteed'): Tally {
  const last = lastTallies.get(basis);
  const counted = last?.demands.deref();
  if (counted === demands) return last!.tally;
  const earlier = counted?.length === demands.length ? counted : undefined;
  const start = earlier ? last!.tally : emptyTally;
  const tally = { ...start, statuses: { ...start.statuses } };
  for (let at = 0; at < demands.length; at++) {
    if (earlier && earlier[at] === demands[at]) continue;
    if (earlier) count(tally, basis, earlier[at], -1);
    count(tally, basis, demands[at], 1);
  }
  lastTallies.set(basis, { demands: new WeakRef(demands), tally });
  return tally;
}
