import { portCost, type Link, type Port } from '../../model/scenario';
import { totalOf } from './catalogue';
import type { Choice } from './design';

/** What one unit of a one-off price, and of a monthly cost, counts for in a period. */
export interface Weights {
  oneOff: number;
  monthly: number;
}

/** Sizing is a plan of one period, in which a choice's cost is all that counts. */
export const ONE_PERIOD: Weights[] = [{ oneOff: 1, monthly: 0 }];

/** A link has the place `to` in a period, after `from` in the one before. */
export interface Move {
  period: number;
  from: number;
  to: number;
  cost: number;
}

/** Costs that differ by rounding alone are equal. */
const TIE = 1e-12;

/**
 * The choices of one link, and what it costs to go from one to another as the periods pass. A course is a place on the
 * menu for each period. Tolls, by period and then by place, are paid on top; Infinity closes a place.
 */
export class Ladder {
  readonly size: number;
  readonly periods: number;
  /** By place: the price of one member, and an index for its port. The installed bundle has no port, and gets -1. */
  private readonly price: Float64Array;
  private readonly kind: Int32Array;
  private readonly total: Float64Array;
  /** The places that can be bought, by rising total; and for each, how many of them are no larger. */
  private readonly byTotal: number[];
  private readonly noLarger: number[];
  /** The place of what is installed; -1 if the menu does not have it. */
  readonly installed: number;
  private readonly firstCosts: Float64Array;
  /** By period and place, the least cost of a course up to there, at the last tolls. */
  private readonly reach: Float64Array;
  private readonly leastOfKind: Float64Array;

  constructor(
    link: Link,
    readonly menu: Choice[],
    private readonly weights: Weights[],
  ) {
    this.size = menu.length;
    this.periods = weights.length;
    const ports: (Port | undefined)[] = [...new Set(menu.map(({ port }) => port))];
    this.price = Float64Array.from(menu, ({ port }) => (port ? portCost(port, 1, link) : 0));
    this.kind = Int32Array.from(menu, ({ port }) => (port ? ports.indexOf(port) : -1));
    this.total = Float64Array.from(menu, totalOf);
    this.installed = this.kind.indexOf(-1);
    this.byTotal = [...menu.keys()].filter((place) => menu[place].port);
    this.byTotal.sort((a, b) => this.total[a] - this.total[b]);
    let count = 0;
    this.noLarger = this.byTotal.map((place) => {
      while (count < this.byTotal.length && this.isNoLarger(this.byTotal[count], place)) count++;
      return count;
    });
    this.firstCosts = Float64Array.from(menu, (_, place) => this.moveCost(0, 0, place));
    this.reach = new Float64Array(this.periods * this.size);
    this.leastOfKind = new Float64Array(ports.length);
  }

  /** How many members a move buys. Infinity if it is not allowed. In the first period `from` plays no part. */
  bought(period: number, from: number, to: number): number {
    const { menu, kind } = this;
    if (period === 0 || from === this.installed) return menu[to].bought;
    if (to === this.installed || !this.isNoLarger(from, to)) return Infinity;
    return menu[to].members - (kind[from] === kind[to] ? menu[from].members : 0);
  }

  /** What a move buys, at today's prices. */
  priceOf(period: number, from: number, to: number): number {
    if (period === 0 || from === this.installed) return this.menu[to].cost;
    const bought = this.bought(period, from, to);
    return bought === Infinity ? Infinity : bought * this.price[to];
  }

  moveCost(period: number, from: number, to: number): number {
    const { oneOff, monthly } = this.weights[period];
    return oneOff * this.priceOf(period, from, to) + monthly * this.menu[to].monthlyCost;
  }

  costOf(course: Int32Array): number {
    let cost = this.moveCost(0, 0, course[0]);
    for (let period = 1; period < this.periods; period++)
      cost += this.moveCost(period, course[period - 1], course[period]);
    return cost;
  }

  /** Writes the cheapest course, and gives its cost with the tolls. Of equal ones it takes that which buys latest. */
  cheapest(tolls: Float64Array, course: Int32Array): number {
    const { size, periods, reach } = this;
    this.climb(tolls);
    for (let period = periods - 1; period >= 0; period--) {
      let least = Infinity;
      for (let place = 0; place < size; place++) {
        let cost = reach[period * size + place];
        if (cost >= least) continue;
        if (period + 1 < periods) cost += this.moveCost(period + 1, place, course[period + 1]);
        if (!(cost + TIE * Math.abs(cost) < least)) continue;
        least = cost;
        course[period] = place;
      }
      if (least === Infinity) return Infinity;
    }
    return reach[(periods - 1) * size + course[periods - 1]];
  }

  /** The moves of all courses that, with the tolls, cost no more than `most`. */
  movesWithin(tolls: Float64Array, most: number): Move[] {
    const { size, reach } = this;
    this.climb(tolls);
    const moves: Move[] = [];
    // By place: the least that the periods after this one cost from there.
    let onward = new Float64Array(size);
    for (let period = this.periods - 1; period >= 0; period--) {
      const earlier = new Float64Array(size).fill(Infinity);
      for (let to = 0; to < size; to++) {
        const rest = tolls[period * size + to] + onward[to];
        for (let from = 0; from < (period > 0 ? size : 1) && rest < Infinity; from++) {
          const cost = this.moveCost(period, from, to);
          const whole = (period > 0 ? reach[(period - 1) * size + from] : 0) + cost + rest;
          if (whole === Infinity || whole > most) continue;
          moves.push({ period, from, to, cost });
          earlier[from] = Math.min(earlier[from], cost + rest);
        }
      }
      onward = earlier;
    }
    return moves;
  }

  movesOf(course: Int32Array): Move[] {
    return Array.from(course, (to, period) => {
      const from = period > 0 ? course[period - 1] : 0;
      return { period, from, to, cost: this.moveCost(period, from, to) };
    });
  }

  private isNoLarger(one: number, other: number): boolean {
    return this.total[one] * (1 - 1e-9) <= this.total[other];
  }

  /**
   * reach(t, b) = toll(t, b) + the least of reach(t − 1, a) + moveCost(t, a, b). Going up by total, two running minima
   * stand for every a: one over all bundles that could be replaced, and one for each kind that could gain members.
   */
  private climb(tolls: Float64Array): void {
    const { size, menu, reach, byTotal, installed, leastOfKind, kind } = this;
    for (let place = 0; place < size; place++) reach[place] = tolls[place] + this.firstCosts[place];
    for (let period = 1; period < this.periods; period++) {
      const { oneOff, monthly } = this.weights[period];
      const before = (period - 1) * size;
      const now = period * size;
      const asInstalled = installed < 0 ? Infinity : reach[before + installed];
      if (installed >= 0)
        reach[now + installed] = asInstalled + monthly * menu[installed].monthlyCost + tolls[now + installed];

      let leastReplaced = Infinity;
      leastOfKind.fill(Infinity);
      for (let at = 0, seen = 0; at < byTotal.length; at++) {
        const place = byTotal[at];
        const { members, cost, monthlyCost } = menu[place];
        const fullPrice = oneOff * members * this.price[place];
        for (; seen < this.noLarger[at]; seen++) leastReplaced = Math.min(leastReplaced, reach[before + byTotal[seen]]);
        leastOfKind[kind[place]] = Math.min(leastOfKind[kind[place]], reach[before + place] - fullPrice);
        const arrival = Math.min(
          asInstalled + oneOff * cost,
          fullPrice + Math.min(leastReplaced, leastOfKind[kind[place]]),
        );
        reach[now + place] = arrival + monthly * monthlyCost + tolls[now + place];
      }
    }
  }
}
