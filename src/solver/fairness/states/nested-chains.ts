import { LARGEST_LISTED_CROWD, leastCrowd } from '../../traffic/least-crowd';
import type { Allocator } from '../allocation/allocator';
import type { Effort } from '../effort';
import type { SharingModel } from '../model';
import type { SteadyState } from './level-sum';

interface Nesting {
  /** The classes that have flows, fastest first. */
  order: number[];
  /** From this many flows of a class on, more of them change no rate; Infinity if there is no such number. */
  steadyFrom: number;
  /** No chain stops before this many flows. */
  leastDepth: number;
  tolerance: number;
  secondsPerState: number;
}

const ROUGHEST = 0.1;
const RESCALE_ABOVE = 1e100;
const STATES_PER_REPORT = 1024;

/**
 * The steady state when each class is far slower than those before it in `order`. Each is then a birth-death chain,
 * π(n) = π(n − 1) × load ÷ rate(n), where rate(n) is its mean rate over the chains of the faster classes.
 * With one class this is that class's exact law, and is given as `law` unless the crowd is too large to list.
 * Every class in the order must have some load.
 */
export function nestedChains(
  { classes }: SharingModel,
  allocate: Allocator,
  { order, steadyFrom, leastDepth, tolerance, secondsPerState }: Nesting,
  effort: Effort,
): SteadyState {
  const state = new Float64Array(classes.length);
  const rates = new Float64Array(classes.length);
  const fewest = order.map((index) => leastCrowd(classes[index].load, classes[index].cap));
  /** By depth, then by place in the order: the mean flows of the classes inside it, and the mean rates of the rest. */
  const means = Array.from({ length: order.length + 1 }, () => new Float64Array(order.length));
  let law: number[] | undefined = order.length === 1 && fewest[0] === 0 ? [] : undefined;
  let emptyChance = 0;

  /** Fills `means[depth]`. `allowed` is the tolerance, which is wider inside states that count for little. */
  function average(depth: number, allowed: number): void {
    const sums = means[depth];
    if (depth === 0) {
      allocate(state, rates);
      for (let place = 0; place < order.length; place++) sums[place] = rates[order[place]];
      return;
    }
    const own = depth - 1;
    const inner = means[own];
    const { load } = classes[order[own]];
    const start = fewest[own];
    let weight = 1;
    let total = 0;
    let emptyWeight = start === 0 ? 1 : 0;
    let unreported = 0;
    sums.fill(0);
    for (let count = start; ; count++) {
      // Average the faster classes, with this one's flows held still.
      state[order[own]] = count;
      average(own, sums[own] > 0 ? Math.min(ROUGHEST, allowed * Math.max(1, sums[own] / (weight * count))) : allowed);
      unreported++;

      // One step up the chain.
      const ratio = count > start ? load / inner[own] : 1;
      const isSteady = count >= steadyFrom;
      weight *= ratio;
      if (count > LARGEST_LISTED_CROWD) law = undefined;
      law?.push(weight);
      if (isSteady && ratio >= 1 - 1e-12) {
        sums.set(inner);
        sums[own] = Infinity;
        break;
      }

      // Add this state. Once the rates are steady the rest of the chain is geometric, and is added with it.
      const mass = isSteady ? weight / (1 - ratio) : weight;
      inner[own] = isSteady ? count + ratio / (1 - ratio) : count;
      total += mass;
      for (let place = 0; place < order.length; place++) if (mass > 0) sums[place] += mass * inner[place];

      // Stop when what is left cannot move the mean, and normalise.
      if (isSteady || (count > leastDepth && weight * count < allowed * sums[own] * (1 - ratio))) {
        for (let place = 0; place < order.length; place++) sums[place] /= total;
        while (law && law.length < LARGEST_LISTED_CROWD && weight > tolerance * total) {
          weight *= ratio;
          law.push(weight);
        }
        law = law?.map((value) => value / total);
        emptyChance = emptyWeight / total;
        break;
      }

      if (weight > RESCALE_ABOVE) {
        for (let place = 0; place < order.length; place++) sums[place] /= RESCALE_ABOVE;
        weight /= RESCALE_ABOVE;
        total /= RESCALE_ABOVE;
        emptyWeight /= RESCALE_ABOVE;
        if (law) for (let at = law.length - 1; at >= 0 && law[at] > 0; at--) law[at] /= RESCALE_ABOVE;
      }
      if (unreported === STATES_PER_REPORT) {
        effort.spend(unreported * secondsPerState);
        unreported = 0;
      }
    }
    effort.spend(unreported * secondsPerState);
  }

  average(order.length, tolerance);
  const throughput = classes.map(() => 0);
  order.forEach((index, place) => (throughput[index] = classes[index].load / means[order.length][place]));
  return { throughput, law, emptyChance: order.length === 1 ? emptyChance : undefined };
}
