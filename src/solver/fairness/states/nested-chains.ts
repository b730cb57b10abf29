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
const LONGEST_LAW = 100_000;

/**
 * The steady state when each class is far slower than those before it in `order`. Each is then a birth-death chain,
 * served at its mean rate over the faster ones. With one class this is that class's exact law, and is given as `law`.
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
  /** By depth, then by place in the order: the mean flows of the classes inside it, and the mean rates of the rest. */
  const means = Array.from({ length: order.length + 1 }, () => new Float64Array(order.length));
  let law: number[] | undefined = order.length === 1 ? [] : undefined;
  let emptyChance = 0;

  /** `allowed` is the tolerance, which is wider inside states that count for little. */
  function average(depth: number, allowed: number): void {
    const sums = means[depth];
    if (depth === 0) {
      allocate(state, rates);
      for (let place = 0; place < order.length; place++) sums[place] = rates[order[place]];
      return;
    }
    const own = depth - 1;
    const inner = means[depth - 1];
    const { load } = classes[order[own]];
    let weight = 1;
    let total = 0;
    let first = 1;
    let count = 0;
    sums.fill(0);
    for (; ; count++) {
      state[order[own]] = count;
      average(
        depth - 1,
        sums[own] > 0 ? Math.min(ROUGHEST, allowed * Math.max(1, sums[own] / (weight * count))) : allowed,
      );
      const ratio = count > 0 ? load / inner[own] : 1;
      weight *= ratio;
      law?.push(weight);
      if (count >= steadyFrom && ratio >= 1 - 1e-12) {
        sums.set(inner);
        sums[own] = Infinity;
        break;
      }
      // Once the rates are steady, the rest of the chain is geometric and is added at one go.
      const mass = count >= steadyFrom ? weight / (1 - ratio) : weight;
      inner[own] = count >= steadyFrom ? count + ratio / (1 - ratio) : count;
      total += mass;
      for (let place = 0; place < order.length; place++) if (mass > 0) sums[place] += mass * inner[place];
      if (count >= steadyFrom || (count > leastDepth && weight * count < allowed * sums[own] * (1 - ratio))) {
        for (let place = 0; place < order.length; place++) sums[place] /= total;
        while (law && law.length < LONGEST_LAW && weight > tolerance * total) law.push((weight *= ratio));
        law = law?.map((value) => value / total);
        emptyChance = first / total;
        break;
      }
      if (weight > RESCALE_ABOVE) {
        for (let place = 0; place < order.length; place++) sums[place] /= RESCALE_ABOVE;
        [weight, total, first] = [weight / RESCALE_ABOVE, total / RESCALE_ABOVE, first / RESCALE_ABOVE];
        if (law) for (let at = law.length - 1; at >= 0 && law[at] > 0; at--) law[at] /= RESCALE_ABOVE;
      }
      if (count % 1024 === 1023) effort.spend(1024 * secondsPerState);
    }
    effort.spend(((count % 1024) + 1) * secondsPerState);
  }

  average(order.length, tolerance);
  const throughput = classes.map(() => 0);
  order.forEach((index, place) => (throughput[index] = classes[index].load / means[order.length][place]));
  return { throughput, law, emptyChance: order.length === 1 ? emptyChance : undefined };
}
