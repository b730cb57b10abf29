import { resolveSize, type Size, type SizeLaw } from '../../model/size';
import { gammaTail } from '../numeric/incomplete-gamma';
import { firstWhere } from '../numeric/search';
import { meanResidualSize } from './sizes';

/** A size law as the fluid model needs it: its tail, and what quadrature must know of the tail's shape. */
export interface Tail {
  mean: number;
  /** Infinity where the law's variance is infinite. */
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

type Shape = Omit<Tail, 'mean' | 'meanSquare'>;

/** Sixty means out, an exponential tail is below 1e-26. */
const FAR = 60;
const halfDeviations = Array.from({ length: 41 }, (_, index) => (index - 18) / 2);
const chiSquareTail = gammaTail(0.5);

/** P(N > d) = P(N² > d²) ÷ 2 for d > 0, and N² ÷ 2 is a gamma variable of shape ½. */
function normalTail(deviations: number): number {
  if (deviations < -9) return 1;
  const half = chiSquareTail((deviations * deviations) / 2) / 2;
  return deviations > 0 ? half : 1 - half;
}

/** The tail that is straight between points of the distribution function. Two points at one size make an atom. */
function piecewiseTail(mean: number, points: [size: number, share: number][]): Shape {
  const atoms: Tail['atoms'] = [];
  points.forEach(([size, upTo], index) => {
    const [last, lastUpTo] = index === 0 ? [size, 0] : points[index - 1];
    if (size === last && upTo > lastUpTo) atoms.push({ size, share: upTo - lastUpTo });
  });
  const knots = points.map(([size]) => size);
  const above = (size: number): number => {
    const next = firstWhere(knots.length, (index) => knots[index] > size);
    if (next === 0 || next === knots.length) return Number(next === 0);
    const left = points[next - 1];
    const right = points[next];
    return 1 - left[1] - ((right[1] - left[1]) * (size - left[0])) / (right[0] - left[0]);
  };
  const small = Math.min(mean, points.find(([size, upTo]) => size > 0 && upTo > 0.01)![0]);
  return { above, atoms, knots, smoothBelow: Infinity, small, largest: knots.at(-1)! };
}

function shapeOf(law: SizeLaw): Shape {
  const { mean } = law;
  const smooth = (small: number, rest: Pick<Tail, 'above' | 'largest'> & Partial<Shape>): Shape => ({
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
      return smooth(mean, { above: (at) => Math.exp(-at / mean), largest: FAR * mean });
    case 'hyperexponential': {
      const { firstShare, firstMean, secondMean } = law;
      return smooth(firstMean, {
        above: (at) => firstShare * Math.exp(-at / firstMean) + (1 - firstShare) * Math.exp(-at / secondMean),
        largest: FAR * secondMean,
      });
    }
    case 'erlang': {
      const { stages } = law;
      const stagesLeft = gammaTail(stages);
      return smooth(mean, {
        above: (at) => stagesLeft((at * stages) / mean),
        knots: halfDeviations.map((step) => mean * (1 + step / Math.sqrt(stages))).filter((knot) => knot > 0),
        largest: mean * (1 + FAR / Math.sqrt(stages)),
      });
    }
    case 'lognormal': {
      const { mu, sigma } = law;
      return smooth(Math.exp(mu - sigma), {
        above: (at) => normalTail((Math.log(at) - mu) / sigma),
        knots: halfDeviations.map((step) => Math.exp(mu + step * sigma)),
        smoothBelow: Math.exp(mu - 6 * sigma),
        largest: Math.exp(mu + sigma * (sigma + 11)),
      });
    }
    case 'pareto': {
      const { shape, scale } = law;
      return smooth(scale / shape, {
        above: (at) => Math.exp(-shape * Math.log1p(at / scale)),
        largest: Infinity,
      });
    }
  }
}

export function tailOf(size: Size | undefined): Tail {
  const law = resolveSize(size);
  const { above, atoms, knots, smoothBelow, small, largest } = shapeOf(law);
  // Written out, so that every tail has one layout in the loops that read it.
  return {
    mean: law.mean,
    meanSquare: 2 * law.mean * meanResidualSize(law),
    above,
    atoms,
    knots,
    smoothBelow,
    small,
    largest,
  };
}
