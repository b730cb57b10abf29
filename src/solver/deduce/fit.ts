import { conjugateGradients, dot } from '../numeric/conjugate-gradients';
import type { RouteMatrix } from './route-matrix';

/** By row of the route matrix. */
export interface Targets {
  /** 0 leaves the row free. */
  loads: Float64Array;
  /** The share by which a row may miss for each unit of its price. With 0 it may only fall short, at a high price. */
  give: Float64Array;
}

/** The prior of what stays unexplained on a row, as a share of its load. It is used only where nothing else fits. */
const UNEXPLAINED = 1e-18;
/** Holds a row's price to a step of about 1 ÷ this while the row is far from its target. */
const DAMPING = 0.1;
const MOST_NEWTON_STEPS = 80;
const MOST_INNER_STEPS = 150;

/** What row i leaves unfilled at the price λ: y (δ exp λ + give × λ). */
const shortfall = ({ loads, give }: Targets, row: number, price: number): number =>
  loads[row] * (UNEXPLAINED * Math.exp(price) + give[row] * price);

/** Halves Newton's step until the dual's slope at its end shows that it has not gone far past the minimum. */
function stepLength(slopeAt: (length: number) => number, firstSlope: number): number {
  let length = 1;
  while (length > 1e-9 && !(slopeAt(length) <= -0.5 * firstSlope)) length /= 2;
  return length;
}

/**
 * The rates x nearest to the prior p, by Σ x log(x/p) − x + p, whose loads meet the targets y.
 * They have the form x = p exp(Bᵀλ), with a price λ for each row, and the prices solve B x + shortfall(λ) = y.
 * That is the minimum of a convex function, which Newton's method finds. `prices` holds the start, and gets the answer.
 */
export function fitRates(
  matrix: RouteMatrix,
  prior: Float64Array,
  targets: Targets,
  tolerance: number,
  prices: Float64Array = new Float64Array(matrix.rowCount),
): Float64Array {
  const wanted = targets.loads;
  const rates = matrix.costs(prices).map((cost, pair) => prior[pair] && prior[pair] * Math.exp(cost));
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    // The gap y − B x − shortfall is the dual's downhill direction.
    const loads = matrix.loads(rates);
    const gaps = wanted.map((load, row) => load && load - loads[row] - shortfall(targets, row, prices[row]));
    const worst = gaps.reduce((most, gap, row) => Math.max(most, gap && Math.abs(gap) / wanted[row]), 0);
    if (worst <= tolerance) break;

    // Newton's step solves (B X Bᵀ + shortfall′ + damping) d = gap.
    const extra = wanted.map(
      (load, row) =>
        load && load * (UNEXPLAINED * Math.exp(prices[row]) + targets.give[row]) + DAMPING * Math.abs(gaps[row]),
    );
    const system = {
      times: matrix.response(rates, extra),
      diagonal: extra.map((own, row) => own && own + loads[row]),
    };
    const direction = conjugateGradients(system, gaps, 0.03, MOST_INNER_STEPS);
    const changes = matrix.costs(direction);

    const slopeAt = (length: number): number => {
      let slope = 0;
      for (let pair = 0; pair < rates.length; pair++)
        if (rates[pair] > 0) slope += rates[pair] * Math.expm1(length * changes[pair]) * changes[pair];
      for (let row = 0; row < wanted.length; row++) {
        const gain =
          shortfall(targets, row, prices[row] + length * direction[row]) - shortfall(targets, row, prices[row]);
        slope += (gain - gaps[row]) * direction[row];
      }
      return slope;
    };
    const length = stepLength(slopeAt, -dot(gaps, direction));
    if (length <= 1e-9) break;
    for (let row = 0; row < prices.length; row++) prices[row] += length * direction[row];
    for (let pair = 0; pair < rates.length; pair++)
      if (rates[pair] > 0) rates[pair] *= Math.exp(length * changes[pair]);
  }
  return rates;
}

/** Scales each rate down by the most that any arc on its paths overshoots, so that none does. */
export function withoutOvershoot(matrix: RouteMatrix, rates: Float64Array, most: Float64Array): Float64Array {
  const loads = matrix.loads(rates);
  const room = matrix.leastAlong(most.map((load, arc) => (loads[arc] > load ? load / loads[arc] : 1)));
  return rates.map((rate, pair) => rate * Math.min(1, room[pair]));
}
