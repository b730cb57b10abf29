import type { Effort } from '../effort';
import { narrowest, type SharingModel } from '../model';
import { withoutSlack } from '../reduce';
import { solveTree } from './tree';
import { FINEST_GRID, planTree, treeOf, type Branch, type TreePlan } from './tree-shape';

const MOST_SECONDS = 5;
/** Past this change of a rate, the rounded tree would say less than the estimate does. */
const COARSEST_ROUNDING = 0.05;

/** A root's capacity need not lie on the grid. Undefined where rounding would move a rate too far, or overload a link. */
function roundedPlan(
  model: SharingModel,
  branches: Branch[],
  step: number,
  round: (steps: number) => number,
): TreePlan | undefined {
  let isNear = true;
  const rounded = (rate: number, least = 0): number => {
    const steps = rate / step;
    if (rate === Infinity || Math.abs(steps - Math.round(steps)) < 1e-12 * steps) return rate;
    isNear &&= step <= COARSEST_ROUNDING * (rate - least);
    return round(steps) * step;
  };
  const links = [...model.links];
  for (const { link, capacity, load, isRoot } of branches)
    if (!isRoot) links[link] = { ...links[link], capacity: rounded(capacity, load) };
  const classes = model.classes.map((flowClass) => ({ ...flowClass, cap: rounded(flowClass.cap) }));
  if (!isNear) return undefined;
  const onGrid = withoutSlack({ links, classes });
  return planTree(onGrid, treeOf(onGrid)!);
}

/** Finest first: round numbers, and parts of the lowest cap, which rounding would otherwise move the most. */
function stepsFor({ classes }: SharingModel, rootCapacity: number): number[] {
  const lowestCap = classes.reduce((least, { cap }) => Math.min(least, cap), rootCapacity);
  const decade = 10 ** Math.floor(Math.log10(rootCapacity));
  const parts = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7].flatMap((count) => [count, 2 * count, 5 * count]);
  const steps = [...parts.map((count) => decade / count), lowestCap, lowestCap / 2, lowestCap / 5];
  return [...new Set(steps)].filter((step) => step > rootCapacity / FINEST_GRID).sort((a, b) => a - b);
}

const topRate = (model: SharingModel, index: number): number =>
  Math.min(model.classes[index].cap, narrowest(model, model.classes[index]));

export interface RoundedFigure {
  throughput: number;
  spread: [low: number, high: number];
}

/**
 * For a tree whose rates have no usable common step: solves it with the rates rounded down, and up, onto the finest grid
 * that is quick. A class's figure lies between the two as its own top rate lies between its grid points.
 */
export function solveRoundedTree(model: SharingModel, branches: Branch[], effort: Effort): RoundedFigure[] | undefined {
  for (const step of stepsFor(model, branches.at(-1)!.capacity)) {
    const down = roundedPlan(model, branches, step, Math.floor);
    const up = roundedPlan(model, branches, step, Math.ceil);
    if (!down || !up || down.seconds + up.seconds > Math.min(MOST_SECONDS, effort.left)) continue;
    const below = solveTree(down, effort).throughput;
    const above = solveTree(up, effort).throughput;
    return below.map((one, index) => {
      const top = topRate(model, index);
      const least = topRate(down.model, index);
      const most = topRate(up.model, index);
      const share = most > least ? Math.min(1, Math.max(0, (top - least) / (most - least))) : 0.5;
      const other = above[index];
      return { throughput: one + share * (other - one), spread: [Math.min(one, other), Math.max(one, other)] };
    });
  }
}
