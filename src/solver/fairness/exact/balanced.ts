import { leastCrowd, neverQueues } from '../../traffic/least-crowd';
import { balanceStep } from '../allocation/balance-functions';
import { fillingAllocator } from '../allocation/max-min';
import { attempt, type Effort } from '../effort';
import {
  crowdedFrom,
  curveSeconds,
  hopCount,
  linkLoads,
  lowestCapacity,
  TooMuchWork,
  type SharingModel,
} from '../model';
import { bySource, mergeAlike } from '../reduce';
import { extentOf, withTraces } from '../states/extent';
import { seriesSeconds, sumLevels, type SteadyState } from '../states/level-sum';
import { nestedChains } from '../states/nested-chains';
import { solveLine } from './line';
import { solveRoundedTree, type RoundedFigure } from './rounded-tree';
import { solveTree } from './tree';
import { planTree, treeOf } from './tree-shape';

/** `one-link`: a class with one link and no cap gets that link's headroom, whatever else the network holds. */
export type Method = 'tree' | 'line' | 'birth-death' | 'states' | 'one-link' | 'rounded-tree';

export interface BalancedFigure {
  throughput: number;
  method: Method;
  /** For `rounded-tree`, which is not exact: the least and the most of its two roundings. */
  spread?: [low: number, high: number];
}

interface BalancedPart {
  /** By class; null where it could not be computed. */
  figures: (BalancedFigure | null)[];
  method: Method | null;
  emptyChance: number | null;
  /** Why there is no method. */
  obstacle?: string;
}

const TOLERANCE = 1e-9;
/** A rounded tree is preferred to a sum over states that would take longer than this. */
const PATIENCE = 10;

const secondsPerState = (model: SharingModel): number =>
  (8 + 4 * model.classes.length + 2 * hopCount(model)) * 1e-9 + curveSeconds(model);

function statesSeconds(model: SharingModel): number {
  return seriesSeconds(extentOf(withTraces(model), TOLERANCE), secondsPerState(model));
}

/** The sum over states, which takes any stable model. With one class it is a birth-death chain. */
export function sumBalanced(model: SharingModel, effort: Effort, watched?: number): SteadyState {
  const loaded = withTraces(model);
  const extent = extentOf(loaded, TOLERANCE);
  if (model.classes.length === 1) {
    const [{ load, cap, links, crossings }] = loaded.classes;
    if (links.every((link, at) => neverQueues(load, cap, lowestCapacity(model.links[link]) / crossings[at])))
      return { throughput: [cap], emptyChance: 0 };
    const nesting = {
      ...extent,
      order: [0],
      steadyFrom: crowdedFrom(model),
      tolerance: 1e-12,
      secondsPerState: 1.5e-7,
    };
    const states = Math.min(extent.depth, nesting.steadyFrom) - leastCrowd(load, cap);
    effort.require(states * nesting.secondsPerState);
    return nestedChains(loaded, fillingAllocator(loaded, 'fair'), nesting, effort);
  }
  const series = { step: balanceStep(loaded), logarithmic: false, secondsPerState: secondsPerState(model) };
  return sumLevels(loaded, extent, { ...series, tolerance: TOLERANCE }, effort, watched);
}

function solved(method: Method, { throughput, emptyChance }: SteadyState): BalancedPart {
  return {
    method,
    emptyChance: emptyChance ?? null,
    figures: throughput.map((throughput) => ({ throughput, method })),
  };
}

function roughly(figures: RoundedFigure[]): BalancedPart {
  const method = 'rounded-tree';
  return { method, emptyChance: null, figures: figures.map((figure) => ({ ...figure, method })) };
}

function byFirstMethod(model: SharingModel, effort: Effort, closedFormsOnly: boolean): BalancedPart {
  const branches = treeOf(model);
  const plan = branches && planTree(model, branches);
  const isSlow = !plan || plan.seconds > Math.min(1, effort.left);
  const bySum = isSlow && !closedFormsOnly ? statesSeconds(model) : Infinity;
  if (plan && plan.seconds <= Math.min(bySum, effort.left)) return solved('tree', solveTree(plan, effort));
  const line = solveLine(model);
  if (line) return solved('line', line);
  if (model.classes.length === 1) return solved('birth-death', sumBalanced(model, effort));
  if (closedFormsOnly) throw new TooMuchWork('no closed form is quick');
  const rounded = branches && bySum > Math.min(PATIENCE, effort.left) && solveRoundedTree(model, branches, effort);
  return rounded ? roughly(rounded) : solved('states', sumBalanced(model, effort));
}

/** Balanced fairness on one stable, independent part with no slack, by the first method that fits the effort. */
export function solveBalanced(part: SharingModel, effort: Effort, closedFormsOnly = false): BalancedPart {
  const merged = mergeAlike(part);
  const result = attempt(() => byFirstMethod(merged.model, effort, closedFormsOnly));
  if (!(result instanceof TooMuchWork)) return { ...result, figures: bySource(merged, result.figures) };

  const loads = linkLoads(part);
  const figures = part.classes.map(({ links: [link, ...more], crossings, cap }): BalancedFigure | null =>
    more.length === 0 && cap === Infinity && !part.links[link].curve
      ? { throughput: (part.links[link].capacity - loads[link]) / crossings[0], method: 'one-link' }
      : null,
  );
  return { figures, method: null, emptyChance: null, obstacle: result.message };
}
