import { z } from 'zod';
import { between, nonNegative, positive, quantity, record } from './rules';

export const sizeLaws = [
  'exponential',
  'deterministic',
  'lognormal',
  'pareto',
  'hyperexponential',
  'erlang',
  'empirical',
] as const;

/** The distribution of flow sizes, as a file states it. `resolveSize` gives its parameters. */
export interface Size {
  law: (typeof sizeLaws)[number];
  mean?: number;
  cv?: number;
  shape?: number;
  /** Points [bits, share of flows at most that size] of a CDF that is linear between them. */
  points?: [bits: number, share: number][];
}

export const DEFAULT_MEAN_SIZE = 8_000_000;

function sizeFault({ law, cv, shape, points }: Size): string | undefined {
  const needed = { lognormal: 'cv', hyperexponential: 'cv', erlang: 'cv', pareto: 'shape', empirical: 'points' }[
    law as string
  ];
  for (const [field, value] of Object.entries({ cv, shape, points })) {
    if (field === needed && value === undefined) return `the ${law} law needs "${field}"`;
    if (field !== needed && value !== undefined) return `the ${law} law takes no "${field}"`;
  }
  if (law === 'hyperexponential' && cv! < 1) return 'the hyperexponential law needs a cv of 1 or more';
  if (law === 'erlang' && cv! > 1) return 'the erlang law needs a cv of at most 1';
  if (!points) return undefined;
  if (points.some(([bits, share], at) => at > 0 && (bits < points[at - 1][0] || share < points[at - 1][1])))
    return 'the sizes and shares of "points" must never fall';
  if (points.at(-1)?.[1] !== 1) return 'the last of "points" must have a share of 1';
  return empiricalMean(points) > 0 ? undefined : '"points" give a mean size of 0';
}

export const sizeSchema: z.ZodType<Size, unknown> = record({
  law: z.enum(sizeLaws).default('exponential'),
  mean: positive('size').optional(),
  cv: between(0.001, 1000).optional(),
  shape: quantity('number', (shape) => shape <= 1 && 'must be above 1, or the law has no mean').optional(),
  points: z.array(z.tuple([nonNegative('size'), between(0, 1)])).optional(),
}).check((context) => {
  const message = context.issues.length === 0 && sizeFault(context.value);
  if (message) context.issues.push({ code: 'custom', message, input: context.value });
});

function empiricalMean(points: [number, number][]): number {
  return points.reduce((sum, [bits, share], at) => {
    const [lastBits, lastShare] = at === 0 ? [bits, 0] : points[at - 1];
    return sum + ((share - lastShare) * (bits + lastBits)) / 2;
  }, 0);
}

export function meanSize(size: Size | undefined): number {
  return size?.mean ?? (size?.points ? empiricalMean(size.points) : DEFAULT_MEAN_SIZE);
}

/** A size law with every parameter worked out, in bits. */
export type SizeLaw = { mean: number } & (
  | { law: 'exponential' | 'deterministic' }
  | { law: 'lognormal'; mu: number; sigma: number }
  /** P(size > v) = (scale / (scale + v))^shape. */
  | { law: 'pareto'; shape: number; scale: number }
  /** Two exponential phases that carry half of the bits each. */
  | { law: 'hyperexponential'; firstShare: number; firstMean: number; secondMean: number }
  /** The whole number of stages whose cv is nearest to the one asked for. */
  | { law: 'erlang'; stages: number }
  /** The first point's share is an atom at its size. Points are scaled to `mean` where one is stated. */
  | { law: 'empirical'; points: [bits: number, share: number][] }
);

export function resolveSize(size: Size | undefined): SizeLaw {
  const mean = meanSize(size);
  const { law = 'exponential', cv = 1, shape = 2, points = [] } = size ?? {};
  switch (law) {
    case 'lognormal': {
      const variance = Math.log1p(cv * cv);
      return { law, mean, mu: Math.log(mean) - variance / 2, sigma: Math.sqrt(variance) };
    }
    case 'pareto':
      return { law, mean, shape, scale: mean * (shape - 1) };
    case 'hyperexponential': {
      const firstShare = (1 + Math.sqrt((cv * cv - 1) / (cv * cv + 1))) / 2;
      return { law, mean, firstShare, firstMean: mean / (2 * firstShare), secondMean: mean / (2 * (1 - firstShare)) };
    }
    case 'erlang':
      return { law, mean, stages: Math.max(1, Math.round(1 / (cv * cv))) };
    case 'empirical': {
      const stretch = mean / empiricalMean(points);
      return { law, mean, points: points.map(([bits, share]) => [bits * stretch, share]) };
    }
    default:
      return { law, mean };
  }
}
