import { resolveSize, type Size } from '../model/size';
import { gammaTail } from './incomplete-gamma';
import { firstWhere } from './search';

/** A size law as the fluid model needs it: its tail, and what quadrature must know of the tail's shape. */
export interface Tail {
  mean: number;
  /** Infinity where the law has no variance. */
  meanSquare: number;
  /** The chance that a flow is larger than `size`. */
  above(size: number): number;
  /** Sizes that a positive share of flows have exactly. */
  atoms: { size: number; share: number }[];
  /** Rising sizes at which the tail jumps, bends or falls fast. */
  knots: number[];
  /** The tail is close to a polynomial below this size. */
  smoothBelow: number;
  /** The size of the law's small flows, which the first steps must resolve. */
  small: number;
  /** The tail is nothing past this size. */
  largest: number;
}

/** Sixty means out, an exponential tail is below 1e-26. */
const FAR = 60;
const halfDeviations = Array.from({ length: 41 }, (_, index) => (index - 18) / 2);
const chiSquareTail = gammaTail(0.5);

function normalTail(deviations: number): number {
  if (deviations < -9) return 1;
  const half = chiSquareTail((deviations * deviations) / 2) / 2;
  return deviations > 0 ? half : 1 - half;
}

function piecewiseTail(mean: number, points: [size: number, share: number][]): Tail {
  const atoms: Tail['atoms'] = [];
  let meanSquare = 0;
  points.forEach(([size, upTo], index) => {
    const [last, lastUpTo] = index === 0 ? [size, 0] : points[index - 1];
    meanSquare += ((upTo - lastUpTo) * (size * size + size * last + last * last)) / 3;
    if (size === last && upTo > lastUpTo) atoms.push({ size, share: upTo - lastUpTo });
  });
  const knots = points.map(([size]) => size);
  const above = (size: number): number => {
    const next = firstWhere(knots.length, (index) => knots[index] > size);
    if (next === 0 || next === knots.length) return Number(next === 0);
    const [left, right] = [points[next - 1], points[next]];
    return 1 - left[1] - ((right[1] - left[1]) * (size - left[0])) / (right[0] - left[0]);
  };
  const small = Math.min(mean, points.find(([size, upTo]) => size > 0 && upTo > 0.01)![0]);
  return { mean, meanSquare, above, atoms, knots, smoothBelow: Infinity, small, largest: knots.at(-1)! };
}

export function tailOf(size: Size | undefined): Tail {
  const law = resolveSize(size);
  const { mean } = law;
  const smooth = (small: number, rest: Pick<Tail, 'meanSquare' | 'above' | 'largest'> & Partial<Tail>): Tail => ({
    mean,
    atoms: [],
    knots: [],
    smoothBelow: small / 4,
    small,
    ...rest,
  });
  switch (law.law) {
    case 'deterministic':
      return piecewiseTail(mean, [[mean, 1]]);
    case 'empirical':
      return piecewiseTail(mean, law.points);
    case 'exponential':
      return smooth(mean, { meanSquare: 2 * mean * mean, above: (at) => Math.exp(-at / mean), largest: FAR * mean });
    case 'hyperexponential': {
      const { firstShare, firstMean, secondMean } = law;
      return smooth(firstMean, {
        meanSquare: mean * (firstMean + secondMean),
        above: (at) => firstShare * Math.exp(-at / firstMean) + (1 - firstShare) * Math.exp(-at / secondMean),
        largest: FAR * secondMean,
      });
    }
    case 'erlang': {
      const { stages } = law;
      const stagesLeft = gammaTail(stages);
      return smooth(mean, {
        meanSquare: mean * mean * (1 + 1 / stages),
        above: (at) => stagesLeft((at * stages) / mean),
        knots: halfDeviations.map((step) => mean * (1 + step / Math.sqrt(stages))).filter((knot) => knot > 0),
        largest: mean * (1 + FAR / Math.sqrt(stages)),
      });
    }
    case 'lognormal': {
      const { mu, sigma } = law;
      return smooth(Math.exp(mu - sigma), {
        meanSquare: mean * mean * Math.exp(sigma * sigma),
        above: (at) => normalTail((Math.log(at) - mu) / sigma),
        knots: halfDeviations.map((step) => Math.exp(mu + step * sigma)),
        smoothBelow: Math.exp(mu - 6 * sigma),
        largest: Math.exp(mu + sigma * (sigma + 11)),
      });
    }
    case 'pareto': {
      const { shape, scale } = law;
      return smooth(scale / shape, {
        meanSquare: shape > 2 ? (2 * mean * scale) / (shape - 2) : Infinity,
        above: (at) => Math.exp(-shape * Math.log1p(at / scale)),
        largest: Infinity,
      });
    }
  }
}
