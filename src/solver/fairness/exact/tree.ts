import { compoundPoisson, NEGLIGIBLE_CHANCE } from '../../numeric/compound-poisson';
import type { Effort } from '../effort';
import type { SteadyState } from '../states/level-sum';
import type { Branch, Grid, TreePlan } from './tree-shape';

// The recursion and its gradient are in docs/models/fairness.md, under "Trees".

/** The law of the rate that a link passes up: its grid's points, then its capacity. `at` places them on its parent's grid. */
interface Law {
  chances: Float64Array;
  at: Int32Array;
}

/** What the way up leaves for the way down. */
interface Worked extends Law {
  /** The law of what the subtree would ask for without this link, below its capacity. */
  asked: Float64Array;
  /** Z: the factor by which this link raises the normalising constant. */
  factor: number;
  /** The convolution so far, before each block of children. */
  checkpoints: Float64Array[];
}

/** The law of Σ cap × Poisson(load ÷ cap) on the grid. It is exp(−`meanFlows`) at 0. */
function poissonLaw({ step, points }: Grid, traffic: { cap: number; load: number }[], meanFlows: number): Float64Array {
  const widths = Int32Array.from(traffic, ({ cap }) => Math.round(cap / step));
  const loads = Float64Array.from(traffic, ({ load }) => load / step);
  const { terms, logScale } = compoundPoisson(widths, loads, points);
  const scale = Math.exp(logScale - meanFlows);
  return withoutDust(terms.map((value) => value * scale));
}

function withoutDust(law: Float64Array): Float64Array {
  for (let rate = 0; rate < law.length; rate++) if (Math.abs(law[rate]) < NEGLIGIBLE_CHANCE) law[rate] = 0;
  return law;
}

function convolve(law: Float64Array, { chances, at }: Law): Float64Array {
  const sum = new Float64Array(law.length);
  for (let point = 0; point < chances.length; point++) {
    const chance = chances[point];
    const shift = at[point];
    if (chance > 0) for (let rate = shift; rate < sum.length; rate++) sum[rate] += chance * law[rate - shift];
  }
  return withoutDust(sum);
}

/** Given the gradient at a convolution's result, returns the gradients at `law` and at the child's chances. */
function convolveBack(law: Float64Array, { chances, at }: Law, gradient: Float64Array): [Float64Array, Float64Array] {
  const atLaw = new Float64Array(law.length);
  const atChild = new Float64Array(chances.length);
  for (let point = 0; point < chances.length; point++) {
    const chance = chances[point];
    const shift = at[point];
    let sum = 0;
    for (let rate = shift; rate < law.length; rate++) {
      sum += gradient[rate] * law[rate - shift];
      atLaw[rate - shift] += chance * gradient[rate];
    }
    atChild[point] = sum;
  }
  return [withoutDust(atLaw), atChild];
}

/** Children for each checkpoint: √n of them keeps √n laws in memory, for one more pass. */
const blockOf = ({ children }: Branch): number => Math.ceil(Math.sqrt(children.length));

class TreeSolver {
  logConstant = 0;
  readonly times: number[] = [];
  private readonly worked: Worked[] = [];
  /** By link: the gradient of log G at its law, and at the load of the links above it. */
  private readonly fromAbove: { gradient: Float64Array; perLoad: number }[] = [];

  constructor(
    private readonly plan: TreePlan,
    private readonly onChild: (branch: Branch) => void,
  ) {}

  /** Finds the law that a link passes up, from those of its children. */
  goUp(branch: Branch): void {
    const { link, capacity, load, children } = branch;
    const grid = this.plan.grids[link];

    // p′: what the link's own classes ask for, convolved with each child's law.
    const traffic = branch.classes.map((index) => this.plan.model.classes[index]);
    const meanFlows = traffic.reduce((sum, { load, cap }) => sum + load / Math.min(cap, capacity), 0);
    let asked = poissonLaw(
      grid,
      traffic.filter(({ cap }) => cap < capacity),
      meanFlows,
    );
    const checkpoints: Float64Array[] = [];
    children.forEach((child, place) => {
      const law = this.worked[child.link];
      const { step, points } = this.plan.grids[child.link];
      law.at = law.at.map((_, point) => Math.round((point < points ? point * step : child.capacity) / grid.step));
      if (place % blockOf(branch) === 0) checkpoints.push(asked);
      asked = convolve(asked, law);
      this.onChild(branch);
    });

    // Z = Σ_{c < C} (C − c) p′(c) ÷ (C − load). Below C the law is p′ ÷ Z, and the rest of its mass sits at C.
    const factor =
      asked.reduce((sum, chance, rate) => sum + (capacity - rate * grid.step) * chance, 0) / (capacity - load);
    const chances = new Float64Array(grid.points + 1);
    chances.set(asked.map((chance) => chance / factor));
    chances[grid.points] = Math.max(0, 1 - chances.reduce((sum, chance) => sum + chance));
    this.worked[link] = { chances, at: new Int32Array(chances.length), asked, factor, checkpoints };
    this.logConstant += meanFlows + Math.log(factor);
  }

  /** Each class's time per bit is ∂ log G / ∂ load. This takes that gradient through one link. */
  goDown(branch: Branch): void {
    const { link, capacity, load, children } = branch;
    const { step, points } = this.plan.grids[link];
    const { asked, chances, factor, checkpoints } = this.worked[link];
    const above = this.fromAbove[link] ?? { gradient: new Float64Array(points + 1), perLoad: 0 };

    // Back through p = p′ ÷ Z and log Z: `perLoad` is the gradient at the link's load, and `gradient` that at p′.
    const direct = asked.map((_, rate) => above.gradient[rate] - above.gradient[points]);
    const perLoad = (1 - direct.reduce((sum, value, rate) => sum + value * chances[rate], 0)) / (capacity - load);
    let gradient: Float64Array = direct.map((value, rate) => (value + perLoad * (capacity - rate * step)) / factor);

    // More load at cap a moves the law by (p(c − a) − p(c)) ÷ a.
    const unmoved = gradient.reduce((sum, value, rate) => sum + value * asked[rate], 0);
    for (const index of branch.classes) {
      const cap = Math.min(this.plan.model.classes[index].cap, capacity);
      const width = cap < capacity ? Math.round(cap / step) : points;
      let moved = 0;
      for (let rate = width; rate < points; rate++) moved += gradient[rate] * asked[rate - width];
      this.times[index] = (1 + moved - unmoved) / cap + perLoad + above.perLoad;
    }

    // Back through the convolutions, last child first. Each block's laws are made again from its checkpoint.
    for (let block = checkpoints.length - 1; block >= 0; block--) {
      const members = children.slice(block * blockOf(branch), (block + 1) * blockOf(branch));
      const before = [checkpoints[block]];
      for (const child of members.slice(0, -1)) before.push(convolve(before.at(-1)!, this.worked[child.link]));
      for (const child of members.reverse()) {
        const [atLaw, atChild] = convolveBack(before.pop()!, this.worked[child.link], gradient);
        this.fromAbove[child.link] = { gradient: atChild, perLoad: perLoad + above.perLoad };
        gradient = atLaw;
        this.onChild(branch);
      }
    }
  }
}

/** Exact balanced fairness on a tree: one pass up for the laws of the rates asked for, and one down for every class. */
export function solveTree(plan: TreePlan, effort: Effort): SteadyState {
  const points = ({ link }: Branch): number => plan.grids[link].points;
  const steps = plan.branches.reduce((sum, branch) => sum + points(branch) * (1 + 2 * branch.children.length), 0);
  const spend = (branch: Branch): void => effort.spend((plan.seconds * points(branch)) / steps);
  const solver = new TreeSolver(plan, spend);
  for (const branch of plan.branches) {
    solver.goUp(branch);
    spend(branch);
  }
  for (const branch of plan.branches.toReversed()) solver.goDown(branch);
  return {
    throughput: plan.model.classes.map((_, index) => 1 / solver.times[index]),
    emptyChance: Math.exp(-solver.logConstant),
  };
}
