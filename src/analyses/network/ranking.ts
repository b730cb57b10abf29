import { statuses, type DemandResult } from '../../solver/network/analyze';
import type { JudgedDemand } from '../../solver/network/standing';
import { orderBy, reordered } from '../../solver/numeric/order';

/** Past this share of changed rows, sorting them all is quicker than moving each. */
const MOST_MOVED = 0.15;

/**
 * Orders demands worst first: by status; then those with a target, by how near they come to it; then the slowest.
 * Given one analysis after another, it looks only at the rows that are new.
 */
export class Ranking {
  private demands: readonly DemandResult[] = [];
  private order: number[] = [];
  private keys = { groups: new Uint8Array(), margins: new Float64Array(), rates: new Float64Array() };

  /** The demands' places. */
  of(demands: readonly DemandResult[]): number[] {
    const count = demands.length;
    if (count !== this.demands.length) {
      this.demands = [];
      this.keys = { groups: new Uint8Array(count), margins: new Float64Array(count), rates: new Float64Array(count) };
    }
    const { groups, margins, rates } = this.keys;
    const changed: number[] = [];
    for (let at = 0; at < count; at++) {
      if (demands[at] === this.demands[at]) continue;
      const { status, expected, tcp, target, targetTime, rate, basis }: JudgedDemand = demands[at];
      const isByTcp = basis === 'tcp' || targetTime !== null;
      groups[at] = 2 * statuses.indexOf(status) + Number(target === null);
      margins[at] = (isByTcp ? (tcp ?? expected) : expected) / (target ?? 1);
      rates[at] = rate;
      changed.push(at);
    }
    const sortKeys = [{ keys: groups }, { keys: margins }, { keys: rates, descending: true }];
    this.order =
      changed.length < MOST_MOVED * count ? reordered(this.order, changed, sortKeys) : orderBy(count, sortKeys);
    this.demands = demands;
    return this.order;
  }
}
