import type { SizeLaw } from '../../model/size';
import type { Random } from '../numeric/random';

/** The size below which this share of flows lie, on the straight line between the two points around it. */
function empiricalQuantile(points: [bits: number, share: number][], share: number): number {
  let above = 0;
  for (let last = points.length - 1; above < last;) {
    const middle = (above + last) >> 1;
    if (points[middle][1] > share) last = middle;
    else above = middle + 1;
  }
  const [bits, upTo] = points[above];
  if (above === 0) return bits;
  const [lastBits, from] = points[above - 1];
  return lastBits + ((bits - lastBits) * (share - from)) / (upTo - from);
}

/** One flow's size, in bits. */
export function drawSize(size: SizeLaw, random: Random): number {
  switch (size.law) {
    case 'exponential':
      return size.mean * random.exponential();
    case 'deterministic':
      return size.mean;
    case 'lognormal':
      return Math.exp(size.mu + size.sigma * random.normal());
    case 'pareto':
      return size.scale * Math.expm1(random.exponential() / size.shape);
    case 'hyperexponential':
      return (random.uniform() < size.firstShare ? size.firstMean : size.secondMean) * random.exponential();
    case 'erlang':
      return (size.mean * random.gamma(size.stages)) / size.stages;
    case 'empirical':
      return empiricalQuantile(size.points, random.uniform());
  }
}

/** E[v²] ÷ 2 E[v], what is left of a transfer met at random: it sets how long a link remembers. It may be Infinity. */
export function meanResidualSize(size: SizeLaw): number {
  switch (size.law) {
    case 'exponential':
      return size.mean;
    case 'deterministic':
      return size.mean / 2;
    case 'lognormal':
      return (size.mean * Math.exp(size.sigma ** 2)) / 2;
    case 'pareto':
      return size.shape > 2 ? size.scale / (size.shape - 2) : Infinity;
    case 'hyperexponential':
      return (size.firstMean + size.secondMean) / 2;
    case 'erlang':
      return (size.mean * (1 + 1 / size.stages)) / 2;
    case 'empirical':
      return size.points.reduce((sum, [bits, share], at) => {
        const [lastBits, lastShare] = at === 0 ? [bits, 0] : size.points[at - 1];
        return sum + ((share - lastShare) * (bits ** 2 + bits * lastBits + lastBits ** 2)) / (6 * size.mean);
      }, 0);
  }
}
