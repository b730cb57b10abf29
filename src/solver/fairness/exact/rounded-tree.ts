import type { Effort } from '../effort';
import type { SharingModel } from '../model';
import { withoutSlack } from '../reduce';
import type { SteadyState } from '../states/level-sum';
import { solveTree } from './tree';
import { FINEST_GRID, planTree, treeOf, type Branch, type TreePlan } from './tree-shape';

const MOST_SECONDS = 2;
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

/** For a tree whose rates have no usable common step: its results with the rates rounded down, and up, onto the finest grid that is quick. */
export function solveRoundedTree(model: SharingModel, branches: Branch[], effort: Effort): SteadyState[] | undefined {
  const finest = branches.at(-1)!.capacity / FINEST_GRID;
  for (let decade = 10 ** Math.floor(Math.log10(finest)); ; decade *= 10)
    for (const step of [decade, 2 * decade, 5 * decade].filter((step) => step > finest)) {
      const [down, up] = [Math.floor, Math.ceil].map((round) => roundedPlan(model, branches, step, round));
      if (!down || !up || step > branches.at(-1)!.capacity) return undefined;
      if (down.seconds + up.seconds <= Math.min(MOST_SECONDS, effort.left))
        return [solveTree(down, effort), solveTree(up, effort)];
    }
}
