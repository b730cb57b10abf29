import { seededRandom } from '../../model/seeded-random';
import type { Move } from './ladder';
import { usageAt, type Picks, type PooledRow, type RowPool } from './row-pool';
import { Sheet, type Inequality } from './sheet';
import { tightened } from './tighten';

/** How much of the recent overspending each step replaces, and how many steps ahead the prices look. */
const AVERAGING = 0.05;
const LOOK_AHEAD = 5;
/** An inequality is let go after this many rounds with no price. */
const IDLE_ROUNDS = 2;
/** Rows that the mixture fills this far may be tightened. This many are tried for each that is kept. */
const TIGHTENING = { nearlyFull: 0.85, tried: 2 };

interface Priced extends Inequality {
  price: number;
  idleRounds: number;
  /** None where it is a tightened one. */
  row?: PooledRow;
}

/**
 * A quick lower bound. Put a price λ on each inequality, and every link can choose its course alone:
 *
 *   bound(λ) = Σ over links of min over courses (cost + Σ λ × share) − Σ λ,   for any λ ≥ 0.
 */
export class RowPrices {
  /** By link, then by period and place: how often it was chosen in the last round. */
  readonly weights: Float64Array[];
  bound = -Infinity;
  /** Those of the best bound. */
  private best: Priced[] = [];
  private live: Priced[] = [];
  private readonly firstCell: Int32Array;
  private readonly cellWeights: Float64Array;
  private readonly cellTolls: Float64Array;
  private readonly tolls: Float64Array[];
  private readonly picks: Picks;
  private readonly courses: Int32Array[];
  /** By link, what it pays at the tolls. */
  private readonly payments: Float64Array;
  private readonly random = seededRandom(1);

  constructor(private readonly pool: RowPool) {
    const { ladders, periods } = pool;
    const picks = pool.cheapest();
    const firstCell = new Int32Array(picks.length + 1);
    picks.forEach((_, slot) => (firstCell[slot + 1] = firstCell[slot] + ladders[pool.linkOf(slot)].size));
    const byLink = (cells: Float64Array): Float64Array[] =>
      ladders.map((_, link) => cells.subarray(firstCell[link * periods], firstCell[(link + 1) * periods]));
    this.picks = picks;
    this.courses = ladders.map((_, link) => pool.courseOf(picks, link));
    this.firstCell = firstCell;
    this.cellWeights = new Float64Array(firstCell[picks.length]);
    this.cellTolls = this.cellWeights.slice();
    this.weights = byLink(this.cellWeights);
    this.tolls = byLink(this.cellTolls);
    this.payments = new Float64Array(ladders.length);
    this.countPicks(1);
  }

  /** One round. `heat` is about how much money a step may add to one link's tolls. */
  improve(steps: number, heat: number): void {
    this.refresh();
    const sheet = new Sheet(this.live, this.firstCell);
    const prices = Float64Array.from(this.live, ({ price }) => price);
    const overspent = sheet.meanUsage(this.cellWeights).map((usage) => usage - 1);
    const ease = sheet.stiffness(this.cellWeights).map((stiffness) => heat / stiffness);
    const trial = new Float64Array(sheet.count);
    const mean = new Float64Array(sheet.count);
    const settling = steps >> 1;
    this.cellWeights.fill(0);

    for (let step = 0; step < steps; step++) {
      // With g the recent overspending: λ' = max(0, λ + K × ease × g), and λ goes 1 ÷ K of the way there.
      for (let row = 0; row < sheet.count; row++) {
        trial[row] = Math.max(0, prices[row] + LOOK_AHEAD * ease[row] * overspent[row]);
        prices[row] += (trial[row] - prices[row]) / LOOK_AHEAD;
        if (step >= settling) mean[row] += trial[row] / (steps - settling);
      }
      // Each link chooses at λ', and its choice joins the means.
      this.chooseAt(sheet, trial);
      const usage = sheet.usageOf(this.picks);
      for (let row = 0; row < sheet.count; row++) overspent[row] += AVERAGING * (usage[row] - 1 - overspent[row]);
      this.countPicks(1 / steps);
    }

    // The prices circle round the best ones, so the bound is taken at their mean.
    this.live.forEach((one, row) => (one.price = mean[row]));
    const bound = this.chooseAt(sheet, mean);
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.best = this.live.filter(({ price }) => price > 0).map((one) => ({ ...one }));
  }

  /** Adds up to `most` inequalities that whole designs keep and the mixture breaks. */
  tighten(most: number): void {
    const { pool, firstCell } = this;
    const times = this.meanTimes();
    const near = pool.rows.filter((row) => usageAt(row, times) > TIGHTENING.nearlyFull);
    const sample = near.filter(() => this.random() * near.length < TIGHTENING.tried * most);
    const sources = [...sample.map((row) => pool.inequalityOf(row)), ...this.live.filter(({ price }) => price > 0)];
    const weights = Array.from(this.picks, (_, slot) =>
      this.cellWeights.subarray(firstCell[slot], firstCell[slot + 1]),
    );
    for (const one of tightened(sources, weights, most)) this.live.push({ ...one, price: 0, idleRounds: 0 });
  }

  /** The rows that the bound leans on. */
  pricedRows(): PooledRow[] {
    return this.best.flatMap(({ row }) => row ?? []);
  }

  /** The tightened inequalities that it leans on. */
  tightenedOnes(): Inequality[] {
    return this.best.filter(({ row }) => !row);
  }

  /** By link, the moves that a design can have if it costs no more than `cost`. */
  movesWithin(cost: number): Move[][] {
    const prices = Float64Array.from(this.best, ({ price }) => price);
    const slack = Math.max(0, cost - this.chooseAt(new Sheet(this.best, this.firstCell), prices)) + 1e-9 * cost;
    return this.pool.ladders.map((ladder, link) => ladder.movesWithin(this.tolls[link], this.payments[link] + slack));
  }

  /** Lets idle inequalities go, and takes in the rows that the mixture breaks. */
  private refresh(): void {
    for (const one of this.live) one.idleRounds = one.price > 0 ? 0 : one.idleRounds + 1;
    this.live = this.live.filter(({ idleRounds }) => idleRounds < IDLE_ROUNDS);
    const isLive = new Set(this.live.map(({ row }) => row));
    const times = this.meanTimes();
    for (const row of this.pool.rows)
      if (usageAt(row, times) > 1 && !isLive.has(row))
        this.live.push({ ...this.pool.inequalityOf(row), price: 0, idleRounds: 0, row });
  }

  private meanTimes(): Float64Array {
    const { cellWeights, firstCell } = this;
    const means = new Float64Array(this.pool.terms.length);
    for (const { index, slot, times } of this.pool.terms)
      for (let place = 0; place < times.length; place++) {
        const weight = cellWeights[firstCell[slot] + place];
        if (weight > 0) means[index] += weight * times[place];
      }
    return means;
  }

  private countPicks(weight: number): void {
    const { cellWeights, picks, firstCell } = this;
    for (let slot = 0; slot < picks.length; slot++) cellWeights[firstCell[slot] + picks[slot]] += weight;
  }

  /** Gives each link its cheapest course at these prices, and returns the bound. */
  private chooseAt(sheet: Sheet, prices: Float64Array): number {
    const { pool, tolls } = this;
    for (let link = 0; link < tolls.length; link++) tolls[link].set(pool.closed[link]);
    sheet.charge(prices, this.cellTolls);
    let bound = 0;
    for (let row = 0; row < prices.length; row++) bound -= prices[row];
    for (let link = 0; link < tolls.length; link++) {
      this.payments[link] = pool.ladders[link].cheapest(tolls[link], this.courses[link]);
      bound += this.payments[link];
    }
    return bound;
  }
}
