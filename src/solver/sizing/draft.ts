import type { Picks, RowPool } from './row-pool';

/** Sums of shares drift by rounding as choices come and go. */
const FULL = 1 + 1e-13;
/** How many of a link's faster choices a repair weighs. */
const STEPS_WEIGHED = 3;

/** A design that is being improved a link at a time, against the rows that the pool holds now. */
export class Draft {
  private readonly usage: Float64Array;
  private readonly scales: Float64Array;
  private moveCount = 0;

  /** `safe` is a design that breaks no row. */
  constructor(
    private readonly pool: RowPool,
    readonly picks: Picks,
    private readonly safe: Picks,
  ) {
    this.usage = pool.usageOf(picks);
    this.scales = Float64Array.from(pool.rows, ({ scale }) => scale);
  }

  /** Buys what relieves the broken rows most for its cost, until none is broken. */
  repair(): void {
    const { pool, usage } = this;
    const settled = new Set<number>();
    for (let before = -1; before < this.moveCount;) {
      before = this.moveCount;
      const broken = [...usage.keys()].filter((row) => usage[row] > FULL);
      for (const row of broken.sort((a, b) => usage[b] - usage[a])) {
        if (usage[row] <= FULL || this.relieve(row, settled)) continue;
        for (const term of pool.rows[row].terms) {
          const link = pool.linkOf(pool.terms[term].slot);
          this.move(link, pool.courseOf(this.safe, link));
          settled.add(link);
        }
      }
    }
  }

  /** Gives each link the cheapest course that breaks no row, the dearest links first. Ties go to earlier places. */
  trim(): void {
    const { pool, picks } = this;
    const costs = pool.ladders.map((ladder, link) => ladder.costOf(pool.courseOf(picks, link)));
    const ordered = [...costs.keys()].sort((a, b) => costs[b] - costs[a]);
    const sumOf = (course: Int32Array): number => course.reduce((a, b) => a + b);
    for (let before = -1; before < this.moveCount;) {
      before = this.moveCount;
      for (const link of ordered) {
        const course = this.cheapestThatFits(link);
        const cost = pool.ladders[link].costOf(course);
        const isEarlier = cost <= costs[link] * (1 + 1e-12) && sumOf(course) < sumOf(pool.courseOf(picks, link));
        if (!isEarlier && cost >= costs[link] * (1 - 1e-12)) continue;
        this.move(link, course);
        costs[link] = cost;
      }
    }
  }

  /** Slower places seldom fit, and are tried at once. A faster one is tried only when a course takes it. */
  private cheapestThatFits(link: number): Int32Array {
    const { pool } = this;
    const ladder = pool.ladders[link];
    const now = pool.courseOf(this.picks, link);
    const slowness = pool.slowness[link];
    const tolls = pool.closed[link].slice();
    now.forEach((held, period) => {
      const first = period * ladder.size;
      tolls[first + held] = 0;
      for (let place = 0; place < ladder.size; place++) {
        const isSlower = tolls[first + place] === 0 && slowness[first + place] > slowness[first + held];
        if (isSlower && !this.fits(link, period, place)) tolls[first + place] = Infinity;
      }
    });
    const course = now.slice();
    for (;;) {
      ladder.cheapest(tolls, course);
      const misfit = course.findIndex((place, period) => !this.fits(link, period, place));
      if (misfit < 0) return course;
      tolls[misfit * ladder.size + course[misfit]] = Infinity;
    }
  }

  private fits(link: number, period: number, place: number): boolean {
    const { usage, scales } = this;
    const slot = link * this.pool.periods + period;
    for (const { times, rows } of this.pool.termsOf[slot]) {
      const added = times[place] - times[this.picks[slot]];
      if (!(added > 0)) continue;
      for (let at = 0; at < rows.length; at++) if (usage[rows[at]] + added * scales[rows[at]] > FULL) return false;
    }
    return true;
  }

  /** How much a course takes off the broken rows, less what it adds to any. */
  private reliefOf(link: number, course: Int32Array): number {
    const { usage, scales } = this;
    let relief = 0;
    course.forEach((place, period) => {
      const slot = link * this.pool.periods + period;
      if (place === this.picks[slot]) return;
      for (const { times, rows } of this.pool.termsOf[slot]) {
        const added = times[place] - times[this.picks[slot]];
        for (let at = 0; at < rows.length; at++) {
          const used = usage[rows[at]];
          relief += Math.max(1, used) - Math.max(1, used + added * scales[rows[at]]);
        }
      }
    });
    return relief;
  }

  /** The cheapest course with this place in this period that is slower in no other. Null if there is none. */
  private courseThrough(link: number, period: number, place: number): Int32Array | null {
    const { pool } = this;
    const { size } = pool.ladders[link];
    const slowness = pool.slowness[link];
    const course = pool.courseOf(this.picks, link).slice();
    const tolls = pool.closed[link].slice();
    course.forEach((held, other) => {
      const first = other * size;
      for (let at = first; at < first + size; at++)
        if (other === period || slowness[at] > slowness[first + held]) tolls[at] = Infinity;
      tolls[first + (other === period ? place : held)] = 0;
    });
    return pool.ladders[link].cheapest(tolls, course) < Infinity ? course : null;
  }

  /** Makes the move on this row's links that takes most off all broken rows for its cost, if any does. */
  private relieve(broken: number, held: Set<number>): boolean {
    const { pool, picks } = this;
    const { period, terms } = pool.rows[broken];
    let best: { link: number; course: Int32Array; worth: number } | undefined;
    for (const term of terms) {
      const { slot, times } = pool.terms[term];
      const link = pool.linkOf(slot);
      if (held.has(link)) continue;
      const ladder = pool.ladders[link];
      const costNow = ladder.costOf(pool.courseOf(picks, link));
      for (let place = 0, weighed = 0; place < ladder.size && weighed < STEPS_WEIGHED; place++) {
        if (times[place] >= times[picks[slot]] || pool.closed[link][period * ladder.size + place]) continue;
        const course = this.courseThrough(link, period, place);
        const relief = course ? this.reliefOf(link, course) : 0;
        if (!course || relief <= 1e-14) continue;
        weighed++;
        const worth = relief / Math.max(1e-30, ladder.costOf(course) - costNow);
        if (!best || worth > best.worth) best = { link, course, worth };
      }
    }
    if (best) this.move(best.link, best.course);
    return best !== undefined;
  }

  private move(link: number, course: Int32Array): void {
    const { usage, scales, picks } = this;
    course.forEach((place, period) => {
      const slot = link * this.pool.periods + period;
      if (place === picks[slot]) return;
      for (const { times, rows } of this.pool.termsOf[slot]) {
        const added = times[place] - times[picks[slot]];
        for (let at = 0; at < rows.length; at++) usage[rows[at]] += added * scales[rows[at]];
      }
      picks[slot] = place;
      this.moveCount++;
    });
  }
}
