import type { FillingPolicy } from '../allocation/allocator';
import { fillingAllocator } from '../allocation/max-min';
import type { Effort } from '../effort';
import { capacityWith, crowdedFrom, TooMuchWork, type SharingModel } from '../model';
import { extentOf, withTraces, type Extent } from '../states/extent';
import { seriesSeconds, sumLevels, type Series, type SteadyState } from '../states/level-sum';
import { queueLimits } from './queue-limits';
import { fillingSeconds, isPlainLink } from './shapes';
import { weightedFlowsBound, weightedQueuesLower } from './weighted-link';

export type Bound = 'lower' | 'upper';

const TOLERANCE = 1e-8;
const FIRST_VERDICT_AT = 48;

/** Queues that are all busy each get their weight's share, and the lower series keeps them all busy. */
function overfillsAQueue({ links: [link], classes }: SharingModel): boolean {
  const busyWeight = classes.reduce((sum, { load, weight }) => sum + (load > 0 ? weight : 0), 0);
  return classes.some(
    ({ load, weight }) => load > 0 && load * busyWeight >= (1 - 1e-12) * weight * capacityWith(link, Infinity),
  );
}

/**
 * Level sums go like n^p r^n, so two ratios give r. Once the caps no longer matter, a series whose r has settled
 * at 1 or more diverges, and one that would need too many levels is given up at once.
 */
function divergenceTest(
  model: SharingModel,
  extent: Extent,
  secondsPerState: number,
  effort: Effort,
): Series['diverges'] {
  let next = Math.max(FIRST_VERDICT_AT, 4 * crowdedFrom(model));
  return (ratios) => {
    const level = ratios.length - 1;
    if (level < next) return false;
    next = 2 * Math.ceil(0.75 * level);
    const now = Math.log(ratios[level]);
    const halfway = Math.log(ratios[level >> 1]);
    const limit = 2 * now - halfway;
    if (now > -1e-9 && limit > 0.8 * now - 1e-9) return true;
    if (now >= 0 || limit >= 0) return false;
    const depth = Math.ceil(Math.log(TOLERANCE) / Math.min(now, limit));
    const secondsTo = (depth: number): number => seriesSeconds({ ...extent, depth }, secondsPerState);
    if (depth > level && !(secondsTo(depth) - secondsTo(level) <= effort.left))
      throw new TooMuchWork('its series is close to diverging, and converges too slowly');
    return false;
  };
}

/** The bound's balance function summed over states, which also gives the law of a watched class. */
export function sumBound(
  model: SharingModel,
  policy: FillingPolicy,
  bound: Bound,
  effort: Effort,
  watched?: number,
): SteadyState {
  if (bound === 'lower' && policy === 'gps' && overfillsAQueue(model))
    return { throughput: model.classes.map(() => 0) };
  const loaded = withTraces(model);
  const usual = extentOf(loaded, TOLERANCE);
  // The bounds' tails follow the weights as well as the loads, so only idle classes and queues can be cut short beforehand.
  const most = policy === 'gps' ? queueLimits(loaded, TOLERANCE / 10) : undefined;
  const limits = model.classes.map(({ load }, index) => (load > 0 ? (most?.[index] ?? Infinity) : 1));
  const extent = { ...usual, limits, decay: 0 };
  const allocate = fillingAllocator(loaded, policy);
  const rates = new Float64Array(model.classes.length);
  const secondsPerState = fillingSeconds(model) + 2e-8 * (model.classes.length + 1);
  const sign = bound === 'lower' ? 1 : -1;
  // log Φ(x) is the most, for the lower bound, or the least of log Φ(x − e_k) − log rate_k(x).
  const step: Series['step'] = (state, lower) => {
    allocate(state, rates);
    let most = -Infinity;
    for (let index = 0; index < rates.length; index++)
      if (state[index] > 0) most = Math.max(most, sign * (lower[index] - Math.log(rates[index])));
    return sign * most;
  };
  // With no weights, one link shares equally in all but finitely many states, and so its series converge.
  const mayDiverge = bound === 'lower' && policy !== 'fair';
  const diverges = mayDiverge ? divergenceTest(model, extent, secondsPerState, effort) : undefined;
  return sumLevels(
    loaded,
    extent,
    { step, logarithmic: true, secondsPerState, tolerance: TOLERANCE, diverges },
    effort,
    watched,
  );
}

/** A bound on each class's throughput that holds for any sizes, if the policy is monotonic on this stable model. */
export function insensitiveBound(model: SharingModel, policy: FillingPolicy, bound: Bound, effort: Effort): number[] {
  if (isPlainLink(model) && policy !== 'gps') return weightedFlowsBound(model, bound);
  if (!isPlainLink(model) || bound === 'upper' || overfillsAQueue(model))
    return sumBound(model, policy, bound, effort).throughput;
  const seconds = 2 ** model.classes.length * model.classes.length * 5e-8;
  effort.require(seconds);
  effort.spend(seconds);
  return weightedQueuesLower(model, withTraces(model));
}
