import { commonStep } from '../../numeric/common-step';
import { linkLoads, type SharingModel } from '../model';

/** A link of a tree. Its `classes` go no further; the others go on into its `children`. */
export interface Branch {
  link: number;
  capacity: number;
  load: number;
  classes: number[];
  children: Branch[];
  isRoot: boolean;
}

/** Children before parents; undefined unless the links' sets of classes are nested or disjoint. The model must have no slack. */
export function treeOf(model: SharingModel): Branch[] | undefined {
  const { links, classes } = model;
  const loads = linkLoads(model);
  const sizes = new Int32Array(links.length);
  for (const flowClass of classes) for (const link of flowClass.links) sizes[link]++;
  const branches = links.map(({ capacity }, link): Branch => ({
    link,
    capacity,
    load: loads[link],
    classes: [],
    children: [],
    isRoot: true,
  }));
  const parents = new Map<number, number>();
  for (const [index, { links: path, crossings }] of classes.entries()) {
    if (crossings.some((count) => count !== 1)) return undefined;
    // From its most shared link to its least, a class must meet each link after the same one as all others do.
    let parent = -1;
    for (const link of path.toSorted((a, b) => sizes[b] - sizes[a] || a - b)) {
      if (links[link].curve || (parents.get(link) ?? parent) !== parent) return undefined;
      if (!parents.has(link) && parent >= 0) {
        branches[parent].children.push(branches[link]);
        branches[link].isRoot = false;
      }
      parents.set(link, parent);
      parent = link;
    }
    branches[parent].classes.push(index);
  }
  return branches
    .filter(({ link }) => sizes[link] > 0)
    .sort((a, b) => sizes[a.link] - sizes[b.link] || b.link - a.link);
}

/** The rates below a link's capacity that its subtree can ask for: 0, step, 2 step, and so on. */
export interface Grid {
  step: number;
  points: number;
}

export interface TreePlan {
  model: SharingModel;
  branches: Branch[];
  /** By link. */
  grids: Grid[];
  seconds: number;
}

export const FINEST_GRID = 2 ** 22;
const MOST_NUMBERS = 6e7;
const SECONDS_PER_PRODUCT = 1.5e-9;

/** Gives each link the coarsest grid that holds what lies below it. The time is Infinity if there is none. */
export function planTree(model: SharingModel, branches: Branch[]): TreePlan {
  const grids: Grid[] = [];
  let products = 0;
  let numbers = 0;
  for (const { link, capacity, classes, children } of branches) {
    const caps = new Set(classes.map((index) => model.classes[index].cap).filter((cap) => cap < capacity));
    const rates = new Set(caps);
    for (const child of children) {
      rates.add(child.capacity);
      if (grids[child.link].points > 1) rates.add(grids[child.link].step);
    }
    const step = rates.size > 0 ? commonStep(rates, capacity / FINEST_GRID) : capacity;
    if (step === 0) return { model, branches, grids, seconds: Infinity };
    const points = Math.ceil((capacity / step) * (1 - 1e-12));
    grids[link] = { step, points };
    products += points * children.reduce((sum, child) => sum + 4 * (grids[child.link].points + 3), 20 + 4 * caps.size);
    numbers += points * (4 + 2 * Math.sqrt(children.length));
  }
  return { model, branches, grids, seconds: numbers > MOST_NUMBERS ? Infinity : products * SECONDS_PER_PRODUCT };
}
