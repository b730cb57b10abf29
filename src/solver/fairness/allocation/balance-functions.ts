import { capacityWith, flatFrom, hopsOf, type SharingModel } from '../model';
import type { Recursion } from './state-memo';

/** Φ of balanced fairness: the least value that keeps every link and every cap. */
export function balancedRecursion(model: SharingModel): Recursion {
  const { links, classes } = model;
  const { hopClass, hopCrossings, hopsOn } = hopsOf(model);
  return {
    origin: new Float64Array(0),
    operations: hopClass.length,
    step(state, lower) {
      let value = 0;
      for (let index = 0; index < classes.length; index++)
        if (state[index] > 0) value = Math.max(value, lower[index] / (classes[index].cap * state[index]));
      for (let link = 0; link < links.length; link++) {
        let [sum, present] = [0, 0];
        for (let at = hopsOn.start[link]; at < hopsOn.start[link + 1]; at++) {
          const hop = hopsOn.items[at];
          sum += hopCrossings[hop] * lower[hopClass[hop]];
          present += state[hopClass[hop]];
        }
        value = Math.max(value, sum / capacityWith(links[link], present));
      }
      return value;
    },
  };
}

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
  lengths.reduce((first, length) => ((origin[first] = 1), first + length + 1), 0);
  const logFactorials = [0];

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
      for (let link = 0, first = 0; link < links.length; first += lengths[link++] + 1) {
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
