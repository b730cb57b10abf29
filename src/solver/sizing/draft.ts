import type { Picks, PooledRow, RowPool } from './row-pool';
import { FULL, Tally, type Blocker } from './tally';

/** How many of a link's faster choices a repair weighs. */
const STEPS_WEIGHED = 2;
/** A trial is given up if it takes more repairs than this. */
const MOST_REPAIRS = 8;
const TIE = 1e-12;

const sumOf = (course: Int32Array): number => course.reduce((a, b) => a + b);

const isSameCourse = (one: Int32Array, other: Int32Array): boolean =>
  one.every((place, period) => place === other[period]);

/** How a link stood before a move. */
interface Step {
  link: number;
  course: Int32Array;
  cost: number;
  blockers?: Blocker[];
}

/** A design that is being improved a link at a time, against the rows that the pool holds now. */
export class Draft {
  private readonly tally: Tally;
  /** By link. */
  private readonly costs: number[];
  private readonly dearestFirst: number[];
  /** By link: why it has no cheaper course. While these rows stay in the way, it need not be asked again. */
  private readonly blockers: (Blocker[] | undefined)[];
  private moves: Step[] = [];

  /** `safe` is a design that breaks no row. */
  constructor(
    private readonly pool: RowPool,
    readonly picks: Picks,
    private readonly safe: Picks,
  ) {
    this.tally = new Tally(pool, picks);
    this.costs = pool.ladders.map((ladder, link) => ladder.costOf(pool.courseOf(picks, link)));
    this.dearestFirst = [...this.costs.keys()].sort((a, b) => this.costs[b] - this.costs[a]);
    this.blockers = this.costs.map(() => undefined);
  }

  /** Hears of rows that the design was found to break. They may be new to the pool. */
  learn(broken: PooledRow[]): void {
    this.tally.takeNewRows(broken);
  }

  /** Takes up another design. */
  become(picks: Picks): void {
    picks.forEach((place, slot) => {
      if (place !== this.picks[slot])
        this.move(this.pool.linkOf(slot), this.pool.courseOf(picks, this.pool.linkOf(slot)));
    });
  }

  /** Buys what relieves the broken rows most for its cost, until none is broken. */
  repair(): void {
    const { pool, tally } = this;
    const settled = new Set<number>();
    for (let before = -1; before < this.moves.length;) {
      before = this.moves.length;
      for (const row of tally.brokenRows()) {
        if (tally.usage[row] <= FULL || this.relieve(row, settled)) continue;
        for (const term of pool.rows[row].terms) {
          const link = pool.linkOf(pool.terms[term].slot);
          this.move(link, pool.courseOf(this.safe, link));
          settled.add(link);
        }
      }
    }
  }

  /** Gives each link but `held` the cheapest course that breaks no row, the dearest first. Ties go to earlier places. */
  trim(held = -1): void {
    const { pool, costs, tally } = this;
    const isInTheWay = ({ row, added }: Blocker): boolean => tally.usage[row] + added > FULL;
    for (let before = -1; before < this.moves.length;) {
      before = this.moves.length;
      for (const link of this.dearestFirst) {
        if (link === held || this.blockers[link]?.every(isInTheWay)) continue;
        const course = this.cheapestThatFits(link);
        const cost = pool.ladders[link].costOf(course);
        const isEarlier = cost <= costs[link] * (1 + TIE) && sumOf(course) < sumOf(pool.courseOf(this.picks, link));
        if (isEarlier || cost < costs[link] * (1 - TIE)) this.move(link, course);
      }
    }
  }

  /** Gives a slot another place and lets the others answer. It keeps a change that adds `allowance` at most, and says so. */
  tryPlace(slot: number, place: number, allowance: number): boolean {
    const { pool, tally } = this;
    const link = pool.linkOf(slot);
    const course = this.courseThrough(link, slot % pool.periods, place);
    if (!course) return false;
    this.moves = [];
    this.move(link, course);
    const held = new Set([link]);
    let broken = tally.brokenRows();
    while (broken.length > 0 && this.moves.length <= MOST_REPAIRS && this.relieve(broken[0], held))
      broken = tally.brokenRows();
    if (broken.length === 0) {
      this.trim(link);
      this.trim();
    }

    const first = new Map(this.moves.toReversed().map((move) => [move.link, move]));
    const added = [...first.values()].reduce((sum, before) => sum + this.costs[before.link] - before.cost, 0);
    const isChanged = (before: Step): boolean => !isSameCourse(before.course, pool.courseOf(this.picks, before.link));
    if (broken.length === 0 && added <= allowance) return [...first.values()].some(isChanged);
    for (const before of first.values()) {
      this.move(before.link, before.course);
      this.blockers[before.link] = before.blockers;
    }
    return false;
  }

  /** Takes the cheapest course, closes the places on it that do not fit, and tries again. */
  private cheapestThatFits(link: number): Int32Array {
    const { pool } = this;
    const ladder = pool.ladders[link];
    const course = pool.courseOf(this.picks, link).slice();
    const tolls = pool.closed[link].slice();
    const blockers: Blocker[] = [];
    course.forEach((place, period) => (tolls[period * ladder.size + place] = 0));
    for (let before = -1; before < blockers.length;) {
      before = blockers.length;
      ladder.cheapest(tolls, course);
      course.forEach((place, period) => {
        const blocker = this.tally.blockerOf(link * pool.periods + period, place);
        if (!blocker) return;
        blockers.push(blocker);
        tolls[period * ladder.size + place] = Infinity;
      });
    }
    this.blockers[link] = blockers;
    return course;
  }

  /**
   * The cheapest course with this place in this period; null if there is none. It is no slower than now in later
   * periods, nor in earlier ones, unless the place itself is.
   */
  private courseThrough(link: number, period: number, place: number): Int32Array | null {
    const { pool } = this;
    if (pool.periods === 1) return Int32Array.of(place);
    const { size } = pool.ladders[link];
    const slowness = pool.slowness[link];
    const course = pool.courseOf(this.picks, link).slice();
    const tolls = pool.closed[link].slice();
    course.forEach((now, other) => {
      const first = other * size;
      const slowest = Math.max(slowness[first + now], other < period ? slowness[first + place] : 0);
      for (let at = first; at < first + size; at++)
        if (other === period || slowness[at] > slowest) tolls[at] = Infinity;
      tolls[first + (other === period ? place : now)] = 0;
    });
    return pool.ladders[link].cheapest(tolls, course) < Infinity ? course : null;
  }

  /** Makes the move on this row's links that takes most off all broken rows for its cost, if any does. */
  private relieve(broken: number, held: Set<number>): boolean {
    const { pool, picks, tally } = this;
    const { period, terms } = pool.rows[broken];
    const reliefOf = tally.reliefFinder();
    let best: { link: number; course: Int32Array; worth: number } | undefined;
    for (const term of terms) {
      const { slot, times } = pool.terms[term];
      const link = pool.linkOf(slot);
      if (held.has(link)) continue;
      const ladder = pool.ladders[link];
      for (let place = 0, weighed = 0; place < ladder.size && weighed < STEPS_WEIGHED; place++) {
        if (times[place] >= times[picks[slot]] || pool.closed[link][period * ladder.size + place]) continue;
        const course = this.courseThrough(link, period, place);
        const relief = course?.reduce((sum, own, other) => sum + reliefOf(slot - period + other, own), 0) ?? 0;
        if (!course || relief <= 1e-14) continue;
        weighed++;
        const worth = relief / Math.max(1e-30, ladder.costOf(course) - this.costs[link]);
        if (!best || worth > best.worth) best = { link, course, worth };
      }
    }
    if (best) this.move(best.link, best.course);
    return best !== undefined;
  }

  private move(link: number, course: Int32Array): void {
    const { pool } = this;
    const before = pool.courseOf(this.picks, link).slice();
    if (isSameCourse(before, course)) return;
    this.moves.push({ link, course: before, cost: this.costs[link], blockers: this.blockers[link] });
    course.forEach((place, period) => this.tally.set(link * pool.periods + period, place));
    this.costs[link] = pool.ladders[link].costOf(course);
    this.blockers[link] = undefined;
  }
}
