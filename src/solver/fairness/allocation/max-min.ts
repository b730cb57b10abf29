import { MinHeap } from '../../numeric/min-heap';
import { capacityWith, hopsOf, type SharingModel } from '../model';
import type { Allocator, FillingPolicy } from './allocator';

/**
 * Progressive filling: every class's rate is its weight times a rising level, until its cap or a full link stops it.
 * Links wait in a heap by the level at which they fill. That level only rises, so a key is renewed when it comes up.
 */
export function fillingAllocator(model: SharingModel, policy: FillingPolicy): Allocator {
  const { links, classes } = model;
  const { hopStart, hopClass, hopLink, hopCrossings, hopsOn } = hopsOf(model);
  const { start: linkStart, items: linkHops } = hopsOn;
  const classCount = classes.length;
  const linkCount = links.length;
  const weights = Float64Array.from(classes, ({ weight }) => (policy === 'fair' ? 1 : weight));
  const caps = Float64Array.from(classes, ({ cap }) => cap);
  const perQueue = policy === 'gps';
  const capLevel = caps.map((cap, index) => cap / weights[index]);
  const byCap = Int32Array.from(classes.keys())
    .filter((index) => caps[index] < Infinity)
    .sort((a, b) => capLevel[a] - capLevel[b]);

  /** By class, its weight while it still rises, then 0. */
  const rising = new Float64Array(classCount);
  /** By link: the capacity that frozen classes leave, and the weight that still rises. It fills at spare ÷ pull. */
  const spare = new Float64Array(linkCount);
  const pull = new Float64Array(linkCount);
  const lastSummed = new Float64Array(linkCount);
  const present = new Float64Array(linkCount);
  const filling = new MinHeap(linkCount);

  function sumPull(link: number): void {
    let sum = 0;
    for (let at = linkStart[link]; at < linkStart[link + 1]; at++)
      sum += hopCrossings[linkHops[at]] * rising[hopClass[linkHops[at]]];
    pull[link] = sum;
    lastSummed[link] = sum;
  }

  /** Takes a class whose rate is set off its links. */
  function freeze(index: number, rates: Float64Array): void {
    for (let hop = hopStart[index]; hop < hopStart[index + 1]; hop++) {
      spare[hopLink[hop]] -= hopCrossings[hop] * rates[index];
      pull[hopLink[hop]] -= hopCrossings[hop] * rising[index];
    }
    rising[index] = 0;
  }

  /** A queue's cap grows with its flows, so the order changes, but little from one call to the next. */
  function sortQueueCaps(flows: ArrayLike<number>): void {
    for (let at = 0; at < byCap.length; at++) {
      const index = byCap[at];
      capLevel[index] = (flows[index] * caps[index]) / weights[index];
      let hole = at;
      for (; hole > 0 && capLevel[byCap[hole - 1]] > capLevel[index]; hole--) byCap[hole] = byCap[hole - 1];
      byCap[hole] = index;
    }
  }

  function start(flows: ArrayLike<number>, rates: Float64Array): void {
    for (let link = 0; link < linkCount; link++) {
      pull[link] = 0;
      present[link] = 0;
    }
    for (let index = 0; index < classCount; index++) {
      const count = flows[index];
      rates[index] = 0;
      rising[index] = perQueue && count > 0 ? weights[index] : count * weights[index];
      if (count > 0)
        for (let hop = hopStart[index]; hop < hopStart[index + 1]; hop++) {
          pull[hopLink[hop]] += hopCrossings[hop] * rising[index];
          present[hopLink[hop]] += count;
        }
    }
    filling.clear();
    for (let link = 0; link < linkCount; link++) {
      if (present[link] === 0) continue;
      spare[link] = capacityWith(links[link], present[link]);
      lastSummed[link] = pull[link];
      filling.pushUnordered(link, spare[link] / pull[link]);
    }
    filling.order();
    if (perQueue) sortQueueCaps(flows);
  }

  return (flows, rates) => {
    start(flows, rates);
    let nextCap = 0;
    while (filling.size > 0) {
      const link = filling.firstItem;
      // After most of a sum has been taken away again, what is left of it is rounding.
      if (pull[link] < 1e-4 * lastSummed[link]) sumPull(link);
      if (pull[link] > 0) {
        const level = Math.max(0, spare[link]) / pull[link];
        if (level > filling.firstKey) {
          filling.postponeFirst(level);
          continue;
        }

        // Classes that reach their caps first are frozen there, which leaves the link more for the rest.
        const firstCap = nextCap;
        for (; nextCap < byCap.length && capLevel[byCap[nextCap]] <= level; nextCap++) {
          const index = byCap[nextCap];
          if (rising[index] === 0) continue;
          rates[index] = flows[index] * caps[index];
          freeze(index, rates);
        }
        if (nextCap > firstCap) continue;

        // The link is full, and freezes all that still rise on it.
        for (let at = linkStart[link]; at < linkStart[link + 1]; at++) {
          const index = hopClass[linkHops[at]];
          if (rising[index] === 0) continue;
          rates[index] = rising[index] * level;
          freeze(index, rates);
        }
      }
      filling.pop();
    }
  };
}
