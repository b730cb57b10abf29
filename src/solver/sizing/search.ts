import type { Highs } from 'highs';
import { Draft } from './draft';
import { secondsLeft, type Watch } from './problem';
import { Program } from './program';
import type { Picks, PooledRow, RowPool } from './row-pool';
import { RowPrices } from './row-prices';

const RULING_OUT_ROUNDS = 3;
const RELAXING_ROUNDS = 20;
const TIDYING_ROUNDS = 4;
const PRICING = { rounds: 20, steps: 40, roundingEvery: 10 };
/** A row that the best design fills this far is likely to bind. */
const TIGHT = 0.9;

/** The search for the cheapest design. From its start it holds a valid one, and a bound below which there is none. */
export class Search {
  best: Picks;
  bound = 0;
  private bestCost = Infinity;
  private readonly rowsPerRound: number;

  /** `safe` is any design that meets every target. */
  constructor(
    private readonly pool: RowPool,
    private readonly safe: Picks,
    private readonly watch: Watch,
    private readonly onBetter: () => void,
  ) {
    this.best = safe;
    this.rowsPerRound = Math.max(100, pool.ladders.length);
  }

  get isProved(): boolean {
    return this.bestCost < Infinity && this.bestCost - this.bound <= 1e-9 * this.bestCost;
  }

  private get isOver(): boolean {
    return this.isProved || secondsLeft(this.watch) <= 0;
  }

  /** Rules out choices that fail on their own, and finds a first design. This much is done even past the deadline. */
  start(from?: Picks): void {
    for (let round = 0; round < RULING_OUT_ROUNDS; round++)
      if (this.rowsBrokenBy(this.pool.cheapest()).length === 0) break;
    const cheapest = this.pool.cheapest();
    this.bound = this.pool.costOf(cheapest);
    this.complete(from ?? cheapest);
  }

  /** Improves the design and the bound until they meet, or time is up. */
  finish(highs: Highs): void {
    const prices = this.price();
    if (this.isOver) return;
    const program = new Program(highs, this.pool, prices.movesWithin(this.bestCost));
    try {
      this.relax(program, prices.pricedRows());
      for (let hasMore = true; hasMore && !this.isOver;) hasMore = this.branch(program);
    } finally {
      program.dispose();
    }
  }

  /** Gives equal costs to the fewest members and the latest order. A step down that fails leaves the row that says why. */
  tidy(): void {
    for (let round = 0; round < TIDYING_ROUNDS; round++) {
      const picks = this.best.slice();
      new Draft(this.pool, picks, this.safe).trim();
      if (picks.every((place, slot) => place === this.best[slot])) return;
      if (this.rowsBrokenBy(picks).length === 0) return this.adopt(picks);
    }
  }

  private rowsBrokenBy(picks: Picks): PooledRow[] {
    return this.pool.rowsBrokenBy(picks, this.watch, this.rowsPerRound);
  }

  private raiseBound(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.onBetter();
  }

  /** Turns any design into a valid one, and keeps it if it is the cheapest yet. */
  private complete(start: Picks): void {
    const picks = start.slice();
    const isFirst = this.bestCost === Infinity;
    for (let round = 0; round === 0 || this.rowsBrokenBy(picks).length > 0; round++) {
      if (!isFirst && secondsLeft(this.watch) <= 0) return;
      const draft = new Draft(this.pool, picks, this.safe);
      draft.repair();
      // Trimming breaks rows that are not known yet, so the first design, which cannot be given up, stops doing it.
      if (!isFirst || (round < 20 && secondsLeft(this.watch) > 0)) draft.trim();
      if (this.pool.costOf(picks) >= this.bestCost) return;
    }
    this.adopt(picks);
  }

  private adopt(picks: Picks): void {
    this.best = picks;
    this.bestCost = this.pool.costOf(picks);
    this.onBetter();
  }

  /** Gets a bound and a better design from row prices. */
  private price(): RowPrices {
    const prices = new RowPrices(this.pool);
    for (let round = 1; round <= PRICING.rounds && !this.isOver; round++) {
      prices.improve(PRICING.steps, this.bestCost);
      this.raiseBound(prices.bound);
      if (round % 2 === 0) this.pool.rowsBrokenByMean(prices.weights, this.watch, this.rowsPerRound);
      if (round % PRICING.roundingEvery === 0) this.complete(this.pool.likeliest(prices.weights));
    }
    return prices;
  }

  /** Solves with fractions allowed, adding rows until none is broken. That gives a bound, and a design to round. */
  private relax(program: Program, firstRows: PooledRow[]): void {
    let rounded: Picks | undefined;
    let rows = firstRows;
    for (let round = 0; round < RELAXING_ROUNDS && !this.isOver && program.include(rows) > 0; round++) {
      const relaxed = program.relax(this.watch);
      if (!relaxed) break;
      this.raiseBound(relaxed.bound);
      rounded = this.pool.likeliest(relaxed.weights);
      rows = this.pool.rowsBrokenByMean(relaxed.weights, this.watch, this.rowsPerRound);
    }
    if (rounded && !this.isOver) this.complete(rounded);
  }

  /** One run of the integer program. It says whether there are new rows for another. */
  private branch(program: Program): boolean {
    const missing: PooledRow[] = [];
    const examine = (picks: Picks): PooledRow[] => {
      const rows = this.rowsBrokenBy(picks);
      missing.push(...rows);
      if (rows.length === 0 && this.pool.costOf(picks) < this.bestCost) this.adopt(picks);
      this.complete(picks);
      return rows;
    };
    const usage = this.pool.usageOf(this.best);
    program.include(this.pool.rows.filter(({ index }) => usage[index] > TIGHT));
    const cheapest = program.solve(this.watch, this.best, {
      onDesign: (picks) => {
        if (this.pool.costOf(picks) < this.bestCost) examine(picks);
      },
      onBound: (bound) => {
        this.raiseBound(bound);
        return this.isProved;
      },
    });
    if (cheapest) this.raiseBound(Math.min(this.bestCost, this.pool.costOf(cheapest)));
    if (this.isOver) return false;
    const broken = cheapest ? examine(cheapest) : [];
    if (program.include(missing) > 0) return true;
    if (broken.length > 0) program.forbid(broken[0], cheapest!);
    return broken.length > 0;
  }
}
