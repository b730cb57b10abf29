import { efficiencyAt, efficiencyRange } from '../../model/efficiency';
import { meanSize } from '../../model/size';
import type { Study } from '../../model/study';
import { totalRates } from '../traffic/follow-ups';
import { leastCrowd } from '../traffic/least-crowd';
import { stabilityOf } from './stability';

/** The steady state of the number of flows under Poisson traffic and equal shares, for any size law. */
export interface CrowdLaw {
  meanFlows: number;
  /** In bit/s, the same for every class. */
  balanced: number;
  /** The chance of 0, 1, 2, … flows, up to where the rest is under 0.01 % or for 10,000 crowds. Empty for a huge crowd. */
  chances: number[];
}

const MOST_TERMS = 5_000_000;
const MOST_CHANCES = 10_000;
const NEGLIGIBLE = 1e-17;

/** The one access rate that all classes have (Infinity for none that can bind), or undefined if they differ. */
export function commonAccessRate({ classes, capacity, efficiency }: Study): number | undefined {
  const most = capacity * efficiencyRange(efficiency).highest;
  const rates = new Set(classes.map(({ accessRate = Infinity }) => (accessRate >= most ? Infinity : accessRate)));
  return rates.size > 1 ? undefined : ([...rates][0] ?? Infinity);
}

/** The share of the capacity that n flows get together: min(n × access rate, e(n)). */
export function deliveredShare(study: Study): (flows: number) => number {
  const accessShare = (commonAccessRate(study) ?? Infinity) / study.capacity;
  return (flows) => Math.min(flows * accessShare, efficiencyAt(study.efficiency, flows));
}

/**
 * π(n) ∝ Π load / delivered(i). Null when the link is unstable, when the classes' access rates differ,
 * or when the sum needs more than five million terms.
 */
export function crowdLaw(study: Study): CrowdLaw | null {
  const { verdict, load, floor, crowded } = stabilityOf(study);
  const accessRate = commonAccessRate(study);
  if (verdict === 'unstable' || accessRate === undefined) return null;
  const { capacity, efficiency } = study;
  const accessShare = accessRate / capacity;
  const delivered = deliveredShare(study);
  if (load === 0) return { meanFlows: 0, balanced: capacity * delivered(1), chances: [1] };

  // Sum π(n) and n π(n), as multiples of exp(logScale): a long dip in the curve would overflow them.
  const flatFrom = Math.max(typeof efficiency === 'object' ? efficiency.at(-1)![0] : 0, crowded / accessShare);
  const fewest = leastCrowd(load, accessShare);
  let logTerm = 0;
  let logScale = 0;
  let total = 1;
  let weighted = fewest;
  for (let terms = 1; ; terms++) {
    if (terms > MOST_TERMS) return null;
    const flows = fewest + terms;
    logTerm += Math.log(load / delivered(flows));
    if (logTerm > logScale) {
      const shrink = Math.exp(logScale - logTerm);
      total *= shrink;
      weighted *= shrink;
      logScale = logTerm;
    }
    const term = Math.exp(logTerm - logScale);
    total += term;
    weighted += flows * term;
    // Where the curve is flat the rest is a geometric series; before that, the series at the floor bounds it.
    const isFlat = flows >= flatFrom;
    const ratio = load / (isFlat ? crowded : Math.min(floor, flows * accessShare));
    const rest = (term * ratio) / (1 - ratio);
    const weightedRest = rest * (flows + 1 / (1 - ratio));
    if (isFlat || (ratio < 1 && weightedRest < NEGLIGIBLE * weighted)) {
      total += rest;
      weighted += weightedRest;
      break;
    }
  }

  // List the law from π(0) up.
  const chances: number[] = [];
  let logChance = -logScale - Math.log(total);
  for (let covered = 0; fewest === 0 && covered < 1 - 1e-4 && chances.length < MOST_CHANCES;) {
    covered += Math.exp(logChance);
    chances.push(Math.exp(logChance));
    logChance += Math.log(load / delivered(chances.length));
  }
  const meanFlows = weighted / total;
  return { meanFlows, balanced: (load * capacity) / meanFlows, chances };
}

/**
 * The mean seconds until a link that starts empty first passes its tipping point. It is exact for one class of
 * exponential sizes with no access rate, and an estimate otherwise. Infinity if it is past the range of numbers.
 */
export function timeToTip(study: Study): number | null {
  const { tippingPoint, load } = stabilityOf(study);
  if (tippingPoint === null || tippingPoint > MOST_TERMS) return null;
  const { classes } = study;
  const arrivals = totalRates(classes).reduce((sum, rate, index) => sum + rate / meanSize(classes[index].size), 0);
  const delivered = deliveredShare(study);
  // In mean times between arrivals, the climb from n flows to n + 1 is c(n) = 1 + c(n − 1) × delivered(n) ÷ load.
  let climb = 1;
  let total = 1;
  for (let flows = 1; flows <= tippingPoint; flows++) {
    climb = 1 + (climb * delivered(flows)) / load;
    total += climb;
  }
  return total / arrivals;
}
