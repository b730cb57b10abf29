import type { FillingPolicy } from '../allocation/allocator';
import { fillingAllocator } from '../allocation/max-min';
import type { Effort } from '../effort';
import { crowdedFrom, subModel, type SharingModel } from '../model';
import { extentOf, withTraces } from '../states/extent';
import { stateCount } from '../states/lattice';
import { nestedChains } from '../states/nested-chains';
import { fillingSeconds, isPlainLink } from './shapes';
import { weightedFlowsRegime } from './weighted-link';
import { SEARCH_DEPTH } from './witnesses';

const TOLERANCE = 1e-8;

const hasClosedForm = (model: SharingModel, policy: FillingPolicy): boolean => isPlainLink(model) && policy !== 'gps';
/** A queue's share depends only on whether it is busy, once its flows could fill the link. */
const steadyFrom = (model: SharingModel, policy: FillingPolicy): number =>
  policy === 'gps' ? crowdedFrom(model) : Infinity;

export function regimeSeconds(model: SharingModel, policy: FillingPolicy): number {
  if (hasClosedForm(model, policy)) return 0;
  const { limits, depth } = extentOf(withTraces(model), TOLERANCE);
  const steady = steadyFrom(model, policy);
  // The chains reach somewhat further than the total does, since a fast class runs beside each rare crowd of the slow ones.
  return (
    stateCount(
      limits.map((limit) => Math.min(steady, limit)),
      Math.ceil(1.25 * depth),
    ) * fillingSeconds(model)
  );
}

function chains(model: SharingModel, policy: FillingPolicy, order: number[], effort: Effort): number[] {
  const loaded = withTraces(model);
  const { leastDepth } = extentOf(loaded, TOLERANCE);
  const nesting = { order, leastDepth, steadyFrom: steadyFrom(model, policy), tolerance: TOLERANCE };
  return nestedChains(
    loaded,
    fillingAllocator(loaded, policy),
    { ...nesting, secondsPerState: fillingSeconds(model) },
    effort,
  ).throughput;
}

/**
 * Each class's throughput when the flows of owner `slow` last far longer than the rest, which keep their order, fastest first.
 * A class that cannot keep up while a slower one is busy gets 0. Its backlog then outlasts that busy spell,
 * which the nested chains do not follow, so beside it only a lone other class has a figure.
 */
export function regime(model: SharingModel, policy: FillingPolicy, slow: number, effort: Effort): (number | null)[] {
  const { classes } = model;
  const order = [...classes.keys()].sort(
    (a, b) => Number(classes[a].owner === slow) - Number(classes[b].owner === slow),
  );
  if (hasClosedForm(model, policy)) return weightedFlowsRegime(model, order);
  let throughput = chains(model, policy, order, effort);
  if (!throughput.includes(0)) return throughput;
  const busy = order.filter((index) => classes[index].load > 0);
  if (busy.length < order.length) throughput = chains(model, policy, busy, effort);
  const isSound = busy.length <= 2 || busy.every((index) => throughput[index] > 0);
  return throughput.map((value, index) => (classes[index].load > 0 && (value === 0 || isSound) ? value : null));
}

export interface LightTraffic {
  throughput: number;
  /** The insensitive bound that this limit reaches, by the local bias of the two classes. */
  tight: 'lower' | 'upper' | 'both' | null;
}

/** What a flow of class `own` gets when class `dominant` keeps its load, has slow flows, and all other load vanishes. */
export function lightTraffic(
  model: SharingModel,
  policy: FillingPolicy,
  own: number,
  dominant: number,
  effort: Effort,
): LightTraffic {
  const kept = model.classes[dominant];
  if (own === dominant) return { throughput: chains(subModel(model, [kept]), policy, [0], effort)[0], tight: 'both' };
  const pair = subModel(model, [{ ...model.classes[own], load: 0 }, kept]);
  const allocate = fillingAllocator(pair, policy);
  const ratesAt = (...flows: number[]): Float64Array => {
    const rates = new Float64Array(2);
    allocate(flows, rates);
    return rates;
  };

  // The local bias: which of the two gains more, by a factor, when a flow of the other ends.
  let against = true;
  let inFavour = true;
  for (let crowd = 1; crowd <= Math.min(1e4, SEARCH_DEPTH + 2 * crowdedFrom(pair)); crowd++) {
    const [ownRate, dominantRate] = ratesAt(1, crowd);
    const excess = ratesAt(0, crowd)[1] / dominantRate - ratesAt(1, crowd - 1)[0] / ownRate;
    against &&= excess <= 1e-10;
    inFavour &&= excess >= -1e-10;
  }
  const tight = against ? (inFavour ? 'both' : 'lower') : inFavour ? 'upper' : null;
  return { throughput: chains(pair, policy, [0, 1], effort)[0], tight };
}
