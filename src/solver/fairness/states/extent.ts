import { capacityWith, flatFrom, linkLoads, lowestCapacity, narrowest, type SharingModel } from '../model';

/** How far a sum over states has to go. */
export interface Extent {
  /** The expected number of levels. */
  depth: number;
  /** The most flows of each class that matter. */
  limits: number[];
  /** The sum may not stop before this level: on an efficiency curve, its terms can fall and then rise again. */
  leastDepth: number;
  /** In the long run, no level is a smaller share of the one before it. */
  decay: number;
}

const TRACE = 1e-13;
/** Beyond this, the states are too many to be worth counting. */
const MOST_CLASSES = 60;

/** Gives each idle class a trace of load, so that it has the throughput that its first flow would get. */
export function withTraces(model: SharingModel): SharingModel {
  const classes = model.classes.map((flowClass) => ({
    ...flowClass,
    load: Math.max(flowClass.load, TRACE * Math.min(flowClass.cap, narrowest(model, flowClass))),
  }));
  return { links: model.links, classes };
}

/**
 * A count that X, a Poisson number plus geometric ones, passes with at most this chance.
 * By Chernoff's bound it is the least over t of (log E exp(t X) − log chance) ÷ t.
 */
function reach(poissonMean: number, ratios: number[], chance: number): number {
  const widest = Math.min(-Math.log(ratios.reduce((a, b) => Math.max(a, b))), 60);
  let least = Infinity;
  for (let step = 1; step <= 60; step++) {
    const tilt = widest * (step <= 20 ? 1 - 0.75 ** step : 0.75 ** (step - 16));
    const logMoment = ratios.reduce(
      (sum, ratio) => sum + Math.log1p(-ratio) - Math.log1p(-ratio * Math.exp(tilt)),
      poissonMean * Math.expm1(tilt),
    );
    least = Math.min(least, (logMoment - Math.log(chance)) / tilt);
  }
  return Math.max(1, Math.floor(least));
}

/**
 * Estimated from store-forward, whose counts are known and which is never faster than balanced fairness.
 * Every class must have some load, and every link must be stable.
 */
export function extentOf(model: SharingModel, tolerance: number): Extent {
  const { links, classes } = model;
  if (classes.length > MOST_CLASSES)
    return { depth: Infinity, limits: classes.map(() => Infinity), leastDepth: 0, decay: 0 };
  const loads = linkLoads(model);
  const dips = links.map((link, at) => loads[at] >= 0.999 * lowestCapacity(link) && link.curve !== undefined);
  const capacities = links.map((link, at) => (dips[at] ? capacityWith(link, Infinity) : lowestCapacity(link)));
  const leastDepth = links.reduce((sum, link, at) => sum + (dips[at] ? flatFrom(link) : 0), 0);
  const utilisations = capacities.map((capacity, at) => loads[at] / capacity);

  const limits = classes.map(({ load, cap, links: path, crossings }) => {
    const odds = path.map((link, at) => (load * crossings[at]) / (capacities[link] - loads[link]));
    const mean = odds.reduce((sum, value) => sum + value, load / cap);
    const ratios = odds.map((value) => value / (1 + value));
    return leastDepth > 0 ? Infinity : reach(load / cap, ratios, tolerance * Math.min(1, mean));
  });
  const capped = classes.reduce((sum, { load, cap }) => sum + load / cap, 0);
  const depth = leastDepth + 2 + reach(capped, utilisations, 100 * tolerance);
  return { depth, limits, leastDepth, decay: utilisations.reduce((a, b) => Math.max(a, b)) };
}
