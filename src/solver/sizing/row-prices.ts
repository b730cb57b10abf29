import type { PooledRow, RowPool } from './row-pool';

const AVERAGING = 0.05;

/**
 * A quick lower bound for networks whose linear program takes long. Put a price on each row's budget, and every link
 * can choose alone; whatever the prices, what the links then pay, less the budgets' worth, is a bound. The prices are
 * raised on rows that the recent choices overspend on average (the volume algorithm).
 */
export class RowPrices {
  /** By link and place, how often it was chosen of late. */
  readonly weights: Float64Array[];
  bound = -Infinity;
  private prices = new Float64Array(0);
  private boldness = 0.1;

  constructor(private readonly pool: RowPool) {
    const cheapest = pool.cheapest();
    this.weights = pool.menus.map((menu, link) =>
      Float64Array.from(menu, (_, place) => Number(place === cheapest[link])),
    );
  }

  /** Takes some steps over the rows that the pool holds now. `aim` is the cost of a valid design. */
  improve(steps: number, aim: number): void {
    const { pool, weights } = this;
    const count = pool.rows.length;
    const trial = new Float64Array(count);
    const overspent = new Float64Array(count).fill(-1);
    const prices = new Float64Array(count);
    prices.set(this.prices);
    this.prices = prices;
    pool.crossing.forEach(({ rows, shares }, link) => {
      weights[link].forEach((weight, place) => {
        if (weight > 0) for (let at = 0; at < rows.length; at++) overspent[rows[at]] += shares[place][at] * weight;
      });
    });

    for (let step = 0, stalled = 0; step < steps; step++) {
      let norm = 0;
      for (let row = 0; row < count; row++) if (overspent[row] > 0 || prices[row] > 0) norm += overspent[row] ** 2;
      const length = this.bound > -Infinity && norm > 0 ? (this.boldness * (aim - this.bound)) / norm : 0;
      for (let row = 0; row < count; row++) trial[row] = Math.max(0, prices[row] + length * overspent[row]);

      const { picks, bound } = this.chooseAt(trial);
      const usage = pool.usageOf(picks);
      for (let row = 0; row < count; row++) overspent[row] += AVERAGING * (usage[row] - 1 - overspent[row]);
      weights.forEach((own, link) => {
        for (let place = 0; place < own.length; place++) own[place] *= own[place] > 1e-6 ? 1 - AVERAGING : 0;
        own[picks[link]] += AVERAGING;
      });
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

  /** Rules out each choice that, by the bound, only a design dearer than `cost` can have. */
  ruleOutAbove(cost: number): void {
    const { bound, picks } = this.chooseAt(this.prices);
    this.pool.ruledOut.forEach((marks, link) => {
      const paidFor = this.payments(link, this.prices);
      const most = paidFor(picks[link]) + cost * (1 + 1e-9) - bound;
      for (let place = 0; place < marks.length; place++) if (paidFor(place) > most) marks[place] = 1;
    });
  }

  /** What a link pays for each place on its menu: the choice's cost, and its shares of the rows. */
  private payments(link: number, prices: Float64Array): (place: number) => number {
    const { rows, shares } = this.pool.crossing[link];
    const priced: number[] = [];
    for (let at = 0; at < rows.length; at++) if (prices[rows[at]] > 0) priced.push(at);
    return (place) => {
      let paid = this.pool.menus[link][place].cost;
      for (const at of priced) paid += prices[rows[at]] * shares[place][at];
      return paid;
    };
  }

  private chooseAt(prices: Float64Array): { picks: Int32Array; bound: number } {
    const { menus, ruledOut } = this.pool;
    let bound = -prices.reduce((sum, price) => sum + price, 0);
    const picks = Int32Array.from(menus, (menu, link) => {
      const paidFor = this.payments(link, prices);
      let pick = 0;
      let least = Infinity;
      for (let place = 0; place < menu.length && menu[place].cost < least; place++) {
        const paid = ruledOut[link][place] ? Infinity : paidFor(place);
        if (paid < least) {
          pick = place;
          least = paid;
        }
      }
      bound += least;
      return pick;
    });
    return { picks, bound };
  }
}
