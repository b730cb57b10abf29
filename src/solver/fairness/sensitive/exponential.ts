import { nullVector } from '../../numeric/null-vector';
import type { FillingPolicy } from '../allocation/allocator';
import type { Effort } from '../effort';
import { TooMuchWork, type SharingModel } from '../model';
import { extentOf, withTraces } from '../states/extent';
import { stateCount } from '../states/lattice';
import type { SteadyState } from '../states/level-sum';
import { Chain } from './chain';
import { queueLimits } from './queue-limits';
import { fillingSeconds, isPlainLink } from './shapes';
import { weightedFlowsExponential } from './weighted-link';

const MOST_BYTES = 600e6;
/** A class that reaches no further than this is so rare that magnifying it says nothing of its own edge. */
const RARE_REACH = 4;
/** The share of a class's mean flows that may lie beyond the lattice's edge. */
const EDGE_TOLERANCE = 5e-6;

/** Each class's law, and that of the total, which comes last. */
function marginals({ lattice: { counts, size } }: Chain, law: Float64Array, reaches: number[]): number[][] {
  const width = reaches.length - 1;
  const total = law.reduce((sum, chance) => sum + chance);
  const laws = reaches.map((reach) => new Array<number>(reach + 1).fill(0));
  for (let at = 1; at < size; at++) {
    let level = 0;
    for (let index = 0; index < width; index++) {
      laws[index][counts[at * width + index]] += law[at] / total;
      level += counts[at * width + index];
    }
    laws[width][level] += law[at] / total;
  }
  return laws;
}

const meanOf = (law: number[]): number => law.reduce((sum, chance, flows) => sum + chance * flows, 0);

/**
 * Where mean sizes differ widely, an imbalance of a slow class hardly shows beside the rounding of a fast one.
 * The factorisation takes care of the fastest class, and `rebalance` of the slowest; those between need a finer tolerance.
 */
function toleranceOf({ classes }: SharingModel): number {
  const sizes = classes.map(({ meanSize }) => meanSize).sort((a, b) => a - b);
  const loadOfAll = classes.reduce((sum, { load }) => sum + load, 0);
  const busySizes = classes.filter(({ load }) => load > 1e-4 * loadOfAll).map(({ meanSize }) => meanSize);
  const secondFastest = busySizes.sort((a, b) => a - b).at(1) ?? sizes.at(-1)!;
  const between = Math.max(1, sizes.at(-2)! / sizes[1]);
  const tolerance = Math.max(1e-9 / between, (3e-14 * secondFastest) / sizes[0]);
  if (tolerance * between > 3e-6)
    throw new TooMuchWork('the mean sizes are so far apart that a limiting regime is the answer');
  return tolerance;
}

interface Solved {
  laws: number[][];
  /** The same, with the states of each rare class counted as if it were common. */
  magnified: number[][];
}

/** `reaches` holds the most flows of each class, then of all together. */
function solveWithin(model: SharingModel, policy: FillingPolicy, reaches: number[], effort: Effort): Solved {
  const tolerance = toleranceOf(model);
  const limits = reaches.slice(0, -1);
  const depth = reaches.at(-1)!;
  const states = stateCount(limits, depth);
  const building = states * (fillingSeconds(model) + 1e-7);
  const round = states * (15 + 5 * limits.length) * 1e-9;
  effort.require(states * (20 * limits.length + 96) > MOST_BYTES ? Infinity : building + round * (15 + depth / 6));
  const chain = new Chain(model, policy, limits, depth);
  effort.spend(building);

  // A class that is seldom present must come out as accurately as the rest, so its states count for more.
  const presence = marginals(chain, chain.guess, reaches).map((law) => Math.min(1, 10 * meanOf(law)));
  const weights = chain.guess.map((_, at) =>
    limits.reduce(
      (weight, _, index) =>
        chain.lattice.counts[at * limits.length + index] > 0 ? Math.min(1e100, weight / presence[index] ** 2) : weight,
      1,
    ),
  );
  const sizes = model.classes.map(({ meanSize }) => meanSize);

  // Solve the balance equations, and correct the slowest class, until that correction moves nothing.
  const slowest = sizes.indexOf(Math.max(...sizes));
  const law = chain.guess;
  do {
    const unknowns = chain.unknownsOf(law);
    nullVector(
      (vector, image) => chain.imbalance(vector, image),
      unknowns,
      weights,
      tolerance,
      () => effort.spend(round),
    );
    law.set(chain.lawOf(unknowns));
    effort.spend(2 * round);
  } while (chain.rebalance(law, slowest, limits[slowest]) > 1e-6);
  const magnified = law.map((chance, at) => chance * Math.sqrt(weights[at]));
  return { laws: marginals(chain, law, reaches), magnified: marginals(chain, magnified, reaches) };
}

/** The chain itself, on a lattice that is widened until next to nothing lies at its edge. */
export function solveChain(model: SharingModel, policy: FillingPolicy, effort: Effort, watched?: number): SteadyState {
  const loaded = withTraces(model);
  const { limits, depth } = extentOf(loaded, 2e-8);
  // Weights push the crowd toward the lighter classes, past what their loads suggest.
  const isWeighted =
    policy === 'gps' || (policy !== 'fair' && model.classes.some(({ weight }) => weight !== model.classes[0].weight));
  const most = policy === 'gps' ? queueLimits(loaded, 1e-7) : undefined;
  const widened = (limit: number, index: number): number =>
    Math.min(depth, most?.[index] ?? Infinity, isWeighted && limit > 1 ? 2 * limit : limit);
  for (let reaches = [...limits.map(widened), depth]; ;) {
    const { laws, magnified } = solveWithin(loaded, policy, reaches, effort);
    const wider = magnified.map((law, at) => {
      const reach = reaches[at];
      if (reach <= RARE_REACH && meanOf(laws[at]) < 1e-3) return reach;
      // A tail that goes on falling by `fall` holds this many times the mean flows that may lie past the edge.
      const fall = Math.min(0.99, law[reach] / law[reach - 1]);
      const excess = (law[reach] * fall * reach) / (1 - fall) / meanOf(law) / EDGE_TOLERANCE;
      return excess > 1 && fall > 0
        ? reach + Math.min(2 * reach, Math.ceil(Math.log(20 * excess) / -Math.log(fall)))
        : reach;
    });
    if (wider.every((reach, at) => reach === reaches[at])) {
      const throughput = loaded.classes.map(({ load }, index) => load / meanOf(laws[index]));
      return {
        throughput,
        law: watched === undefined ? undefined : laws[watched].map((chance) => Math.max(0, chance)),
      };
    }
    reaches = wider;
  }
}

/** Each class's throughput on a stable model of two classes or more, with Poisson arrivals and exponential sizes. */
export function exponentialThroughput(model: SharingModel, policy: FillingPolicy, effort: Effort): number[] {
  if (!isPlainLink(model) || policy === 'gps') return solveChain(model, policy, effort).throughput;
  const seconds = 5e-10 * model.classes.length ** 3;
  effort.require(seconds);
  effort.spend(seconds);
  return weightedFlowsExponential(model);
}
