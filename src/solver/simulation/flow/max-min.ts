import { NONE } from '../flows';
import type { Model } from '../model/model';
import type { Lanes, Sharing } from './lanes';
import { Lane, LaneInt, Queue, QueueInt, Records } from './records';
import { createWatch, ROUNDING } from './watch';

/** What a weight belongs to: nothing (equal shares), each flow, or each lane whatever its flows (weighted queues). */
export type Weighting = 'none' | 'flow' | 'lane';

/**
 * Weighted max-min, kept up event by event. A level is a rate per unit of weight. A lane runs at the least of its own
 * ceiling and its queues' levels, and a full queue has the level at which its lanes just fill it:
 *
 *     capacity = Σ weight × min(level, the lane's limit elsewhere)
 *
 * When that holds everywhere, every lane has a bottleneck, which defines max-min. An event solves only the queues where
 * it no longer holds: those that are full and whose load has changed, and those that overflow. It takes the lowest
 * level first, since a level depends only on those below it.
 */
export function maxMin({ paths }: Model, lanes: Lanes, weighting: Weighting): Sharing {
  const { floats, ints, queues, laneOf, setRate } = lanes;
  const { floats: queueFloats, ints: queueInts, anyCurve } = queues;
  const { addDemand, addLoad, limitOf, nextListed, setAlarm } = createWatch(lanes, paths.mostHops);
  const mostCrossings = paths.hopsBack.some((hops) => hops > 0) ? paths.mostHops : 1;
  /** While a queue is solved: the lanes whose level may change, once for each crossing, with their limits and weights. */
  const movable = new Int32Array((ints.length >> Records.shift) * mostCrossings + 1);
  const limits = new Float64Array(movable.length);
  const weights = new Float64Array(movable.length);

  /** Finds the queue's level, given those of all the others, and moves its lanes to it. */
  function solve(queue: number): void {
    const capacity = queueFloats[queue + Queue.capacity];
    const old = queueFloats[queue + Queue.level];
    const excess = queueFloats[queue + Queue.load] - capacity;
    if ((old === Infinity ? excess : Math.abs(excess)) <= capacity * ROUNDING) return;
    queueFloats[queue + Queue.level] = Infinity;

    // 1. Gather. A falling level may catch any lane. A rising one frees only those that it held, up to their limits.
    const { hops } = queues;
    const first = queueInts[queue + QueueInt.first];
    const end = first + queueInts[queue + QueueInt.length];
    const floor = excess < 0 ? old : 0;
    let count = 0;
    let fixedLoad = 0;
    let freeWeight = 0;
    for (let at = first; at < end; at++) {
      const lane = laneOf(hops[at]);
      const level = floats[lane + Lane.level];
      const weight = floats[lane + Lane.weight];
      // Arithmetic in place of a branch that no processor could predict.
      const isMovable = Number(level >= floor);
      movable[count] = lane;
      limits[count] = level;
      weights[count] = weight;
      count += isMovable;
      freeWeight += isMovable * weight;
      fixedLoad += (1 - isMovable) * weight * level;
    }
    if (excess < 0) for (let at = 0; at < count; at++) limits[at] = limitOf(movable[at]);

    // 2. Fill. Lanes that cannot use their share leave it to the others, until all that are left can.
    let fair = floor;
    let limitedLoad = fixedLoad;
    for (let free = count; free > 0;) {
      const share = (capacity - limitedLoad) / freeWeight;
      if (share > fair) fair = share;
      const wereFree = free;
      free = 0;
      freeWeight = 0;
      limitedLoad = fixedLoad;
      for (let at = 0; at < count; at++) {
        const isFree = Number(limits[at] >= fair);
        free += isFree;
        freeWeight += isFree * weights[at];
        limitedLoad += (1 - isFree) * weights[at] * limits[at];
      }
      if (free === wereFree) break;
    }
    if (freeWeight === 0) fair = Infinity;
    queueFloats[queue + Queue.level] = fair;

    // 3. Keep the lanes whose level changes. The lesser of limit and fair share is picked by its index, with no branch.
    limits[count] = fair;
    let moving = 0;
    for (let at = 0; at < count; at++) {
      const lane = movable[at];
      const level = limits[at + ((count - at) & -Number(limits[at] > fair))];
      movable[moving] = lane;
      limits[moving] = level;
      moving += Number(level !== floats[lane + Lane.level]);
    }

    // 4. Move them, and pass the change on to their other queues. A lane that crosses twice moves the first time.
    for (let at = 0; at < moving; at++) {
      const lane = movable[at];
      const level = limits[at];
      const rise = level - floats[lane + Lane.level];
      if (rise === 0) continue;
      floats[lane + Lane.level] = level;
      setRate(lane, floats[lane + Lane.flowWeight] * level);
      addLoad(lane, floats[lane + Lane.weight] * rise);
    }
    queueFloats[queue + Queue.load] = fair < Infinity ? capacity : limitedLoad;
  }

  function reweigh(lane: number): void {
    const count = ints[lane + LaneInt.count];
    if (weighting === 'none') floats[lane + Lane.flowWeight] = 1;
    if (weighting === 'lane' && floats[lane + Lane.weight] > 0)
      floats[lane + Lane.flowWeight] = floats[lane + Lane.weight] / count;
    else floats[lane + Lane.weight] = floats[lane + Lane.flowWeight] * count;
    floats[lane + Lane.ceiling] = floats[lane + Lane.cap] / floats[lane + Lane.flowWeight];
  }

  return (lane, change) => {
    if (anyCurve) lanes.followCurves(lane, change);
    addDemand(lane, change);
    let gain = -floats[lane + Lane.weight] * floats[lane + Lane.level];
    if (ints[lane + LaneInt.count] > 0) {
      reweigh(lane);
      const level = limitOf(lane);
      floats[lane + Lane.level] = level;
      setRate(lane, floats[lane + Lane.flowWeight] * level);
      gain += floats[lane + Lane.weight] * level;
    }
    addLoad(lane, gain);
    for (let queue = nextListed(); queue !== NONE; queue = nextListed()) {
      solve(queue);
      setAlarm(queue);
    }
  };
}
