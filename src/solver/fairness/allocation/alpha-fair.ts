import { conjugateGradients, type LinearMap } from '../../numeric/conjugate-gradients';
import { capacityWith, hopsOf, TooMuchWork, type Hops, type SharingModel } from '../model';
import type { Allocator } from './allocator';

const TOLERANCE = 1e-11;
const MOST_SWEEPS = 3000;
const MOST_HOP_SWEEPS = 2e7;
const SWEEPS_PER_NEWTON_STEP = 3;
const DAMPING = 1e-9;

/**
 * Finds a price for each link. A flow sends min(cap, (weight ÷ its path's price)^(1/α)), and at the optimum
 * every link is either full or free. Each link's price is set in turn, and a Newton step moves them all together.
 */
class Prices {
  private readonly hops: Hops;
  /** Rates are held in units of this, so that high powers of them stay in range. */
  private readonly unit: number;
  private readonly caps: Float64Array;
  private readonly weights: Float64Array;
  private readonly price: Float64Array;
  private readonly capacity: Float64Array;
  private readonly spare: Float64Array;
  /** By class, its path's price without the link that is being settled. */
  private readonly otherPrices: Float64Array;
  private readonly rate: Float64Array;
  /** How fast each class's rate falls as its path's price rises. */
  private readonly slope: Float64Array;
  private flows: ArrayLike<number> = [];

  constructor(
    private readonly model: SharingModel,
    private readonly alpha: number,
  ) {
    const { links, classes } = model;
    this.hops = hopsOf(model);
    this.unit = Math.exp(links.reduce((sum, { capacity }) => sum + Math.log(capacity), 0) / links.length);
    this.caps = Float64Array.from(classes, ({ cap }) => cap / this.unit);
    this.weights = Float64Array.from(classes, ({ weight }) => weight);
    this.price = new Float64Array(links.length);
    this.capacity = new Float64Array(links.length);
    this.spare = new Float64Array(links.length);
    this.otherPrices = new Float64Array(classes.length);
    this.rate = new Float64Array(classes.length);
    this.slope = new Float64Array(classes.length);
  }

  solve(flows: ArrayLike<number>, rates: Float64Array): void {
    const { hopClass, hopLink } = this.hops;
    this.flows = flows;
    // A capacity follows the flows present, which are first counted in its place.
    this.capacity.fill(0);
    for (let hop = 0; hop < hopLink.length; hop++) this.capacity[hopLink[hop]] += flows[hopClass[hop]];
    this.model.links.forEach((link, at) => (this.capacity[at] = capacityWith(link, this.capacity[at]) / this.unit));

    const mostSweeps = Math.min(MOST_SWEEPS, 100 + MOST_HOP_SWEEPS / hopLink.length);
    for (let sweep = 1; sweep <= mostSweeps; sweep++) {
      for (let link = 0; link < this.price.length; link++) this.settle(link);
      if (this.evaluate() <= TOLERANCE) {
        for (let index = 0; index < this.rate.length; index++) rates[index] = this.rate[index] * this.unit;
        return;
      }
      if (sweep % SWEEPS_PER_NEWTON_STEP === 0) this.newtonStep();
    }
    throw new TooMuchWork('the search for the link prices did not converge');
  }

  private pathPrice(index: number, values: Float64Array, without = -1): number {
    const { hopStart, hopLink, hopCrossings } = this.hops;
    let sum = 0;
    for (let hop = hopStart[index]; hop < hopStart[index + 1]; hop++)
      if (hopLink[hop] !== without) sum += hopCrossings[hop] * values[hopLink[hop]];
    return sum;
  }

  /** rate = flows × min(cap, (weight ÷ price)^(1/α)). Below the cap its slope is rate ÷ (α price). */
  private respond(index: number, pathPrice: number): void {
    const ratio = this.weights[index] / pathPrice;
    const wanted = this.alpha === 1 ? ratio : ratio ** (1 / this.alpha);
    const count = this.flows[index];
    this.rate[index] = count > 0 ? count * Math.min(wanted, this.caps[index]) : 0;
    this.slope[index] = count > 0 && wanted < this.caps[index] ? this.rate[index] / (this.alpha * pathPrice) : 0;
  }

  /** Gives one link the price that just fills it, or none if it has room: Newton's method inside a bracket. */
  private settle(link: number): void {
    const { hopClass, hopCrossings, hopsOn } = this.hops;
    const first = hopsOn.start[link];
    const end = hopsOn.start[link + 1];
    const capacity = this.capacity[link];
    for (let at = first; at < end; at++) {
      const index = hopClass[hopsOn.items[at]];
      this.otherPrices[index] = this.pathPrice(index, this.price, link);
    }
    let low = 0;
    let high = Infinity;
    let price = 0;
    for (let attempt = 0; attempt < 200; attempt++) {
      let load = 0;
      let slope = 0;
      for (let at = first; at < end; at++) {
        const index = hopClass[hopsOn.items[at]];
        const crossings = hopCrossings[hopsOn.items[at]];
        this.respond(index, this.otherPrices[index] + crossings * price);
        load += crossings * this.rate[index];
        slope += crossings * crossings * this.slope[index];
      }
      if ((price === 0 ? load - capacity : Math.abs(load - capacity)) <= 0.01 * TOLERANCE * capacity) break;
      if (load > capacity) low = price;
      else high = price;
      // The step is taken on load^-α, which is linear in the price where this link alone holds the flows back.
      const guess =
        price === 0 && this.price[link] > 0
          ? this.price[link]
          : price + (((load / capacity) ** this.alpha - 1) * load) / (this.alpha * slope);
      if (guess > low && guess < high) price = guess;
      else if (high === Infinity) price = low > 0 ? low * 1e3 : 1;
      else price = low > 0 ? Math.sqrt(low) * Math.sqrt(high) : high / 1e3;
    }
    this.price[link] = price;
  }

  /** Updates the rates and each link's spare capacity, and returns how far the worst link is from full or free. */
  private evaluate(): number {
    const { hopClass, hopLink, hopCrossings } = this.hops;
    const { spare, capacity, price } = this;
    for (let index = 0; index < this.rate.length; index++) this.respond(index, this.pathPrice(index, price));
    spare.set(capacity);
    for (let hop = 0; hop < hopLink.length; hop++) spare[hopLink[hop]] -= hopCrossings[hop] * this.rate[hopClass[hop]];
    let worst = 0;
    for (let link = 0; link < spare.length; link++)
      worst = Math.max(worst, (price[link] > 0 ? Math.abs(spare[link]) : -spare[link]) / capacity[link]);
    return worst;
  }

  /**
   * Solves H Δprice = −spare on the priced links, with H_lm = Σ_k crossings_lk crossings_mk slope_k.
   * A little damping copes with links that act alike.
   */
  private newtonDirection(): Float64Array {
    const { hopStart, hopClass, hopLink, hopCrossings } = this.hops;
    const { slope } = this;
    const diagonal = new Float64Array(this.price.length);
    hopLink.forEach((link, hop) => {
      if (this.price[link] > 0) diagonal[link] += hopCrossings[hop] ** 2 * slope[hopClass[hop]];
    });
    const fallOfLoad: LinearMap = (change, image) => {
      for (let link = 0; link < image.length; link++) image[link] = DAMPING * diagonal[link] * change[link];
      for (let index = 0; index < slope.length; index++) {
        const fall = slope[index] * this.pathPrice(index, change);
        for (let hop = hopStart[index]; hop < hopStart[index + 1]; hop++)
          image[hopLink[hop]] += hopCrossings[hop] * fall;
      }
    };
    const excess = this.spare.map((spare) => -spare);
    return conjugateGradients({ times: fallOfLoad, diagonal }, excess, 1e-5, 200);
  }

  /** Goes along the Newton direction while prices stay positive and the dual function still falls. */
  private newtonStep(): void {
    const change = this.newtonDirection();
    const start = this.price.slice();
    const descent = (): number => change.reduce((sum, value, link) => sum - value * this.spare[link], 0);
    const atStart = descent();
    let length = change.reduce((most, value, link) => (value < 0 ? Math.min(most, -start[link] / value) : most), 1);
    for (let attempt = 0; attempt < 30; attempt++, length /= 2) {
      start.forEach((price, link) => (this.price[link] = Math.max(0, price + length * change[link])));
      this.evaluate();
      if (descent() >= -0.1 * atStart) return;
    }
    this.price.set(start);
  }
}

/** Maximises Σ weight × flows × rate^(1 − α) ÷ (1 − α), or the sum of logarithms at α = 1. Each call starts from the last prices. */
export function alphaFairAllocator(model: SharingModel, alpha: number): Allocator {
  const prices = new Prices(model, alpha);
  return (flows, rates) => prices.solve(flows, rates);
}
