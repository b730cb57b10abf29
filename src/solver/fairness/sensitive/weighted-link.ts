import { factorise } from '../../numeric/linear-system';
import type { SharingModel } from '../model';

// Closed forms for a plain link. Each gives the classes' throughputs, with 0 where a series diverges.

const DIVERGES_FROM = 1 - 1e-12;

/**
 * Weighted flows are biased, so a bound's Φ is that of the path that fills one class after another: the heaviest first
 * for the lower bound, the lightest first for the upper. Given the earlier classes, a class's count is negative binomial,
 * and summing it out only multiplies the loads of the earlier ones.
 */
export function weightedFlowsBound(
  { links: [{ capacity }], classes }: SharingModel,
  bound: 'lower' | 'upper',
): number[] {
  const sign = bound === 'lower' ? -1 : 1;
  const order = [...classes.keys()].sort((a, b) => sign * (classes[a].weight - classes[b].weight));
  const times = classes.map(() => 0);

  // Sum the classes out, last first. Each turns the load of an earlier class k into load_k × exp(weight_k × exponent).
  let exponent = 0;
  for (const index of order.toReversed()) {
    const { load, weight } = classes[index];
    const stretch = Math.exp(weight * exponent) / capacity;
    const ratio = load > 0 ? load * stretch : 0;
    if (ratio >= DIVERGES_FROM) return classes.map(() => 0);
    times[index] = stretch / (1 - ratio);
    exponent -= Math.log1p(-ratio) / weight;
  }

  // A class is then slowed by the mean weight of the flows before it: T_k × (1 + Σ_{j < k} weight_j E[x_j] ÷ weight_k).
  let earlierWeight = 0;
  for (const index of order) {
    const { load, weight } = classes[index];
    times[index] *= 1 + earlierWeight / weight;
    if (load > 0) earlierWeight += weight * load * times[index];
  }
  return times.map((time) => 1 / time);
}

/**
 * With `order` fastest first: the faster classes take their load off the link, and the slower ones stand as fixed weights.
 * throughput_k = (C − Σ_{j ≤ k} load_j) ÷ (1 + Σ_{j > k} weight_j E[x_j] ÷ weight_k).
 */
export function weightedFlowsRegime({ links: [{ capacity }], classes }: SharingModel, order: number[]): number[] {
  const throughput = classes.map(() => 0);
  let spare = classes.reduce((left, { load }) => left - load, capacity);
  let slowerWeight = 0;
  for (const index of order.toReversed()) {
    const { load, weight } = classes[index];
    throughput[index] = spare / (1 + slowerWeight / weight);
    slowerWeight += (weight * load) / throughput[index];
    spare += load;
  }
  return throughput;
}

/**
 * The linear system of Fayolle, Mitrani and Iasnogorodski for exponential sizes, in times per bit T (× the capacity):
 * T_k − Σ_j s_kj (T_k + T_j size_j ÷ size_k) = 1, where s_kj = load_j pace_j ÷ (capacity (pace_j + pace_k)) and a
 * pace is a weight over a mean size. Scaled by loads and sizes its columns are dominant, so it needs no pivoting.
 */
export function weightedFlowsExponential({ links: [{ capacity }], classes }: SharingModel): number[] {
  const pace = classes.map(({ weight, meanSize }) => weight / meanSize);
  const solve = factorise(classes.length, (add) =>
    classes.forEach((own, row) => {
      let diagonal = 1;
      classes.forEach(({ load, meanSize }, column) => {
        const share = ((load / capacity) * pace[column]) / (pace[column] + pace[row]);
        add(row, column, (-share * meanSize) / own.meanSize);
        diagonal -= share;
      });
      add(row, row, diagonal);
    }),
  );
  const times = solve(new Float64Array(classes.length).fill(1));
  return Array.from(times, (time) => capacity / time);
}

/**
 * For weighted queues, the heaviest path first makes its queues busy, the largest weight first, and then adds the other flows.
 * That gives a geometric series for each set of busy queues. `loaded` is the model with a trace of load for each idle class.
 */
export function weightedQueuesLower(model: SharingModel, loaded: SharingModel): number[] {
  const {
    links: [{ capacity }],
    classes,
  } = loaded;
  const order = [...classes.keys()].sort((a, b) => classes[b].weight - classes[a].weight);
  const flows = classes.map(() => 0);
  let total = 0;
  const visit = (place: number, busy: number[], busyWeight: number, opening: number): void => {
    if (place < order.length) {
      const { load, weight } = classes[order[place]];
      const wider = busyWeight + weight;
      visit(place + 1, busy, busyWeight, opening);
      visit(place + 1, [...busy, order[place]], wider, (opening * load * wider) / (weight * capacity));
      return;
    }
    // With these queues busy, each further flow of queue k multiplies the term by load_k Σ weight ÷ (weight_k C).
    const ratios = busy.map((index) => (classes[index].load * busyWeight) / (classes[index].weight * capacity));
    if (ratios.some((ratio) => ratio >= DIVERGES_FROM)) {
      const idle = busy.filter((index) => model.classes[index].load === 0);
      if (idle.length === 0) flows.fill(Infinity);
      if (idle.length === 1) flows[idle[0]] = Infinity;
      return;
    }
    const term = ratios.reduce((product, ratio) => product / (1 - ratio), opening);
    total += term;
    busy.forEach((index, at) => (flows[index] += term / (1 - ratios[at])));
  };
  visit(0, [], 0, 1);
  return classes.map(({ load }, index) => (load * total) / flows[index]);
}
