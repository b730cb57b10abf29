import type { Lanes, Sharing } from './lanes';
import type { Lane, Queue } from './records';
import { WorkList } from './work-list';

/** Loads and levels that differ by less than this share differ by rounding alone. */
const ROUNDING = 1e-12;

/** What a weight belongs to: nothing (equal shares), each flow, or each lane whatever its flows (weighted queues). */
export type Weighting = 'none' | 'flow' | 'lane';

/**
 * Weighted max-min, kept up event by event. A level is a rate per unit of weight. A full queue has the level at which
 * its lanes just fill it, and a lane runs at the least of its own ceiling and its queues' levels. When that holds
 * everywhere, every lane has a bottleneck, which defines max-min. An event solves only the queues where it no longer
 * holds: those that are full and whose load has changed, and those that overflow.
 */
export class MaxMin implements Sharing {
  private readonly work = new WorkList();

  constructor(
    private readonly lanes: Lanes,
    private readonly weighting: Weighting,
  ) {
    for (const queue of lanes.queues) queue.alarm = queue.capacity * (1 + ROUNDING);
  }

  update(lane: Lane, change: number): void {
    const { lanes, work, weighting } = this;
    const { count } = lane;
    let gain = -lane.weight * lane.level;
    if (count > 0) {
      if (weighting === 'none') lane.flowWeight = 1;
      else if (weighting === 'lane' && lane.weight > 0) lane.flowWeight = lane.weight / count;
      let level = (lane.ceiling = lane.cap / lane.flowWeight);
      for (let hop = lane.firstHop; hop !== null; hop = hop.next) if (hop.queue.level < level) level = hop.queue.level;
      if (weighting !== 'lane' || lane.weight === 0) lane.weight = lane.flowWeight * count;
      gain += lane.weight * (lane.level = level);
      lanes.setRate(lane, lane.flowWeight * level);
    }
    if (lanes.anyCurve) this.followCurves(lane, change);
    for (let hop = lane.firstHop; hop !== null; hop = hop.next) {
      const { queue } = hop;
      if ((queue.load += gain) > queue.alarm) work.add(queue);
    }
    for (; work.first !== null; work.dropFirst()) this.solve(work.first);
  }

  private followCurves(lane: Lane, change: number): void {
    this.lanes.followCurves(lane, change);
    for (let hop = lane.firstHop; hop !== null; hop = hop.next)
      if (hop.queue.alarm > 0) hop.queue.alarm = hop.queue.capacity * (1 + ROUNDING);
  }

  /** Finds the queue's level, given those of all the others, and moves its lanes to it. */
  private solve(queue: Queue): void {
    const { lanes, work } = this;
    const { firstHop, capacity, load, level: old } = queue;
    if (old === Infinity ? load <= queue.alarm : Math.abs(load - capacity) <= capacity * ROUNDING) return;

    // While the level falls, what the lanes held here could have elsewhere does not matter.
    const rising = load < capacity;
    queue.level = Infinity;
    let heldLoad = 0;
    let freeWeight = 0;
    let leastFree = Infinity;
    for (let here = firstHop; here !== null; here = here.nextAtQueue) {
      const { lane } = here;
      let limit = lane.level;
      if (rising) {
        if (limit < old) {
          heldLoad += lane.weight * (lane.elsewhere = limit);
          continue;
        }
        limit = lane.ceiling;
        for (let hop = lane.firstHop; hop !== null; hop = hop.next)
          if (hop.queue.level < limit) limit = hop.queue.level;
      }
      lane.elsewhere = limit;
      freeWeight += lane.weight;
      if (limit < leastFree) leastFree = limit;
    }

    // Lanes that cannot use their share leave it to the others, until all that are left can.
    let fair = (capacity - heldLoad) / freeWeight;
    if (rising && !(fair > old)) fair = old;
    while (leastFree < fair) {
      heldLoad = freeWeight = 0;
      leastFree = Infinity;
      for (let here = firstHop; here !== null; here = here.nextAtQueue) {
        const { elsewhere, weight } = here.lane;
        if (elsewhere < fair) heldLoad += weight * elsewhere;
        else {
          freeWeight += weight;
          if (elsewhere < leastFree) leastFree = elsewhere;
        }
      }
      const raised = (capacity - heldLoad) / freeWeight;
      if (raised > fair) fair = raised;
    }
    if (freeWeight === 0) fair = Infinity;

    queue.level = fair;
    // Its own load is set below, so the changes on the way need raise no alarm.
    queue.alarm = Infinity;
    for (let here = firstHop; here !== null; here = here.nextAtQueue) {
      const { lane } = here;
      const level = lane.elsewhere < fair ? lane.elsewhere : fair;
      if (level === lane.level) continue;
      const gain = lane.weight * (level - lane.level);
      lane.level = level;
      lanes.setRate(lane, lane.flowWeight * level);
      for (let hop = lane.firstHop; hop !== null; hop = hop.next) {
        const other = hop.queue;
        if ((other.load += gain) > other.alarm) work.add(other);
      }
    }
    queue.load = fair === Infinity ? heldLoad : capacity;
    queue.alarm = fair === Infinity ? capacity * (1 + ROUNDING) : -Infinity;
  }
}
