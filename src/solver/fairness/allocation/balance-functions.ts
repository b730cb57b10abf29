import { capacityWith, flatFrom, hopCount, hopsOf, type SharingModel } from '../model';
import type { Recursion } from './state-memo';

/**
 * Φ(x) of balanced fairness from `lower[k]` = Φ(x − e_k): the least value that keeps every link and every cap,
 * max(max_l Σ_k crossings_lk Φ(x − e_k) ÷ C_l, max_k Φ(x − e_k) ÷ (cap_k x_k)). It scales with `lower`, so any unit will do.
 */
export function balanceStep(model: SharingModel): (state: Int32Array, lower: Float64Array) => number {
  const { links, classes } = model;
  const { hopClass, hopCrossings, hopsOn } = hopsOf(model);
  const { start, items } = hopsOn;
  const classAt = items.map((hop) => hopClass[hop]);
  const crossingsAt = Float64Array.from(items, (hop) => hopCrossings[hop]);
  const capped = Int32Array.from(classes.keys()).filter((index) => classes[index].cap < Infinity);
  const caps = Float64Array.from(classes, ({ cap }) => cap);
  /** 0 where the capacity varies. */
  const timePerBit = Float64Array.from(links, ({ capacity, curve }) => (curve ? 0 : 1 / capacity));
  return (state, lower) => {
    let value = 0;
    for (let link = 0; link < timePerBit.length; link++) {
      let sum = 0;
      for (let at = start[link]; at < start[link + 1]; at++) sum += crossingsAt[at] * lower[classAt[at]];
      if (timePerBit[link] > 0) sum *= timePerBit[link];
      else {
        let present = 0;
        for (let at = start[link]; at < start[link + 1]; at++) present += state[classAt[at]];
        sum /= capacityWith(links[link], present);
      }
      if (sum > value) value = sum;
    }
    for (let at = 0; at < capped.length; at++) {
      const most = caps[capped[at]] * state[capped[at]];
      if (lower[capped[at]] > value * most) value = lower[capped[at]] / most;
    }
    return value;
  };
}

export const balancedRecursion = (model: SharingModel): Recursion => ({
  origin: new Float64Array(0),
  operations: hopCount(model),
  step: balanceStep(model),
});

/**
 * B of the closed network with one packet for each flow, by convolution: first the access rates as delay stations,
 * then one link at a time. A link keeps a figure for each length of its queue up to the one where its speed
 * stops changing, and the last figure holds all longer queues. No queue is longer than `mostFlows`.
 */
export function storeForwardRecursion(model: SharingModel, mostFlows: number): Recursion {
  const { links, classes } = model;
  const { hopClass, hopCrossings, hopsOn } = hopsOf(model);
  const lengths = links.map((link) => Math.max(1, Math.min(flatFrom(link) - 1, mostFlows)));
  const origin = new Float64Array(lengths.reduce((sum, length) => sum + length + 1, 0));
  for (let link = 0, first = 0; link < links.length; first += lengths[link] + 1, link++) origin[first] = 1;
  const logFactorials = [0];

  /** The logarithm of the delay stations' own constant, Π 1 ÷ (x_k! cap_k^x_k). */
  function logDelayed(state: Int32Array): number {
    let sum = 0;
    for (let index = 0; index < classes.length; index++) {
      const count = state[index];
      if (count === logFactorials.length) logFactorials.push(logFactorials[count - 1] + Math.log(count));
      if (count > 0) sum -= logFactorials[count] + count * Math.log(classes[index].cap);
    }
    return sum;
  }

  return {
    origin,
    operations: lengths.reduce(
      (sum, length, link) => sum + (length + 2) * (hopsOn.start[link + 1] - hopsOn.start[link] + 2),
      0,
    ),
    step(state, lower, logUnit, figures, at, lowerAt) {
      let value = Math.exp(logDelayed(state) - logUnit);
      for (let link = 0, first = 0; link < links.length; first += lengths[link] + 1, link++) {
        // b(x, 0) is B of the stations before this link; b(x, q + 1) = Σ_k crossings_k b(x − e_k, q) ÷ C(q + 1).
        figures[at + first] = value;
        for (let queued = 0; queued <= lengths[link]; queued++) {
          let sum = 0;
          for (let place = hopsOn.start[link]; place < hopsOn.start[link + 1]; place++) {
            const index = hopClass[hopsOn.items[place]];
            sum += hopCrossings[hopsOn.items[place]] * lower[index] * figures[lowerAt[index] + first + queued];
          }
          const term = sum / capacityWith(links[link], queued + 1);
          figures[at + first + Math.min(queued + 1, lengths[link])] += term;
          value += term;
        }
      }
      return value;
    },
  };
}
