import type { Move } from './ladder';
import { usageAt, type Picks, type PooledRow, type RowPool } from './row-pool';

const AVERAGING = 0.05;
/** A row with no price, that the recent choices fill less than this, sits a round out. */
const NEARLY_FULL = 0.9;

/**
 * A quick lower bound. Put a price λ on each row's budget, and every link can choose its course alone:
 *
 *   bound(λ) = Σ over links of min over courses (cost + Σ λ × share) − Σ λ,   for any λ ≥ 0.
 *
 * The prices are raised on rows that the recent choices overspend on average (the volume algorithm).
 */
export class RowPrices {
  /** By link, then by period and place: how often it was chosen of late. */
  readonly weights: Float64Array[];
  bound = -Infinity;
  /** By row, those of the best bound. */
  prices = new Float64Array(0);
  private boldness = 0.1;
  private readonly tolls: Float64Array[];
  private readonly picks: Picks;
  private readonly courses: Int32Array[];
  /** By link, what it pays at the tolls. */
  private readonly payments: Float64Array;

  constructor(private readonly pool: RowPool) {
    this.picks = pool.cheapest();
    this.courses = pool.ladders.map((_, link) => pool.courseOf(this.picks, link));
    this.tolls = pool.closed.map((closed) => closed.slice());
    this.weights = pool.closed.map((closed) => new Float64Array(closed.length));
    this.payments = new Float64Array(pool.ladders.length);
    this.average(1);
  }

  /** Takes some steps over the rows that the pool holds now. `aim` is the cost of a valid design. */
  improve(steps: number, aim: number): void {
    const { pool } = this;
    const prices = new Float64Array(pool.rows.length);
    prices.set(this.prices);
    this.prices = prices;
    const times = this.meanTimes();
    const rows = pool.rows.filter((row) => prices[row.index] > 0 || usageAt(row, times) > NEARLY_FULL);
    const overspent = Float64Array.from(rows, (row) => usageAt(row, times) - 1);
    const trial = new Float64Array(prices.length);

    for (let step = 0, stalled = 0; step < steps; step++) {
      // Step along the mean overspending g: λ' = max(0, λ + boldness × (aim − bound) × g ÷ |g|²).
      let norm = 0;
      for (let at = 0; at < rows.length; at++)
        if (overspent[at] > 0 || prices[rows[at].index] > 0) norm += overspent[at] ** 2;
      const length = this.bound > -Infinity && norm > 0 ? (this.boldness * (aim - this.bound)) / norm : 0;
      for (let at = 0; at < rows.length; at++)
        trial[rows[at].index] = Math.max(0, prices[rows[at].index] + length * overspent[at]);

      // Let each link choose at those prices, and blend its choice into the means.
      const bound = this.chooseAt(rows, trial);
      for (const term of pool.terms) times[term.index] = term.times[this.picks[term.slot]];
      for (let at = 0; at < rows.length; at++)
        overspent[at] += AVERAGING * (usageAt(rows[at], times) - 1 - overspent[at]);
      this.average(AVERAGING);

      // Keep the prices only if they raise the bound.
      if (bound > this.bound) {
        prices.set(trial);
        this.bound = bound;
        this.boldness = Math.min(2, this.boldness * 1.1);
        stalled = 0;
      } else if (++stalled % 10 === 0) this.boldness = Math.max(1e-3, this.boldness * 0.66);
    }
  }

  /** The rows that the bound leans on. */
  pricedRows(): PooledRow[] {
    return this.pool.rows.filter(({ index }) => this.prices[index] > 0);
  }

  /** Each link's cheapest course at the prices. It may break rows. */
  chosen(): Picks {
    this.chooseAt(this.pricedRows(), this.prices);
    return this.picks.slice();
  }

  /** By link, the moves that a design can have if it costs no more than `cost`. */
  movesWithin(cost: number): Move[][] {
    const slack = cost * (1 + 1e-9) - this.chooseAt(this.pricedRows(), this.prices);
    return this.pool.ladders.map((ladder, link) => ladder.movesWithin(this.tolls[link], this.payments[link] + slack));
  }

  private meanTimes(): Float64Array {
    const { pool } = this;
    return Float64Array.from(pool.terms, ({ slot, times }) => {
      const weights = this.weights[pool.linkOf(slot)];
      const first = (slot % pool.periods) * times.length;
      return times.reduce(
        (sum, time, place) => (weights[first + place] ? sum + weights[first + place] * time : sum),
        0,
      );
    });
  }

  private average(share: number): void {
    const { periods, ladders } = this.pool;
    for (let link = 0; link < ladders.length; link++) {
      const own = this.weights[link];
      for (let at = 0; at < own.length; at++) own[at] *= own[at] > 1e-6 ? 1 - share : 0;
      for (let period = 0; period < periods; period++)
        own[period * ladders[link].size + this.courses[link][period]] += share;
    }
  }

  /** Gives each link its cheapest course when it pays for its shares of these rows, and returns the bound. */
  private chooseAt(rows: PooledRow[], prices: Float64Array): number {
    const { pool, tolls } = this;
    let bound = 0;
    const termPrices = new Float64Array(pool.terms.length);
    for (const { index, terms, scale } of rows) {
      if (prices[index] === 0) continue;
      bound -= prices[index];
      for (let at = 0; at < terms.length; at++) termPrices[terms[at]] += prices[index] * scale;
    }
    tolls.forEach((own, link) => own.set(pool.closed[link]));
    for (const { index, slot, times } of pool.terms) {
      if (termPrices[index] === 0) continue;
      const own = tolls[pool.linkOf(slot)];
      const first = (slot % pool.periods) * times.length;
      for (let place = 0; place < times.length; place++) own[first + place] += termPrices[index] * times[place];
    }
    for (let link = 0; link < tolls.length; link++) {
      this.payments[link] = pool.ladders[link].cheapest(tolls[link], this.courses[link]);
      bound += this.payments[link];
    }
    return bound;
  }
}
