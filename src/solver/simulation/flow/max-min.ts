import type { Lanes, Sharing } from './lanes';
import type { Lane, Queue } from './records';
import { WorkList } from './work-list';

/** Loads and levels that differ by less than this share differ by rounding alone. */
const ROUNDING = 1e-12;

/** What a weight belongs to: nothing (equal shares), each flow, or each lane whatever its flows (weighted queues). */
export type Weighting = 'none' | 'flow' | 'lane';

/** Books a queue's lanes at their true levels, which makes its load exact. */
function releaseBookings({ firstHop }: Queue): void {
  for (let here = firstHop; here !== null; here = here.nextAtQueue) {
    const { lane } = here;
    if (lane.booked === lane.level) continue;
    const excess = lane.weight * (lane.booked - lane.level);
    lane.booked = lane.level;
    for (let hop = lane.firstHop; hop !== null; hop = hop.next)
      if (hop.queue.level === Infinity) hop.queue.load -= excess;
  }
}

/**
 * Weighted max-min, kept up event by event. A level is a rate per unit of weight. A full queue has the level at which
 * its lanes just fill it, and a lane runs at the least of its own ceiling and its queues' levels. When that holds
 * everywhere, every lane has a bottleneck, which defines max-min. An event solves only the queues where it no longer
 * holds: those that are full and whose load has changed, and those that overflow.
 *
 * A queue that is not full needs only an upper bound on its load. So a lane that crosses one full queue can slow down
 * and speed up again without a walk along its route: it stays booked at its higher level, until some queue seems full.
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
    const overbooked = lane.weight * (lane.booked - lane.level);
    let gain = -lane.weight * lane.booked;
    if (count > 0) {
      if (weighting === 'none') lane.flowWeight = 1;
      else if (weighting === 'lane' && lane.weight > 0) lane.flowWeight = lane.weight / count;
      let level = (lane.ceiling = lane.cap / lane.flowWeight);
      for (let hop = lane.firstHop; hop !== null; hop = hop.next) if (hop.queue.level < level) level = hop.queue.level;
      if (weighting !== 'lane' || lane.weight === 0) lane.weight = lane.flowWeight * count;
      gain += lane.weight * (lane.level = lane.booked = level);
      lanes.setRate(lane, lane.flowWeight * level);
    }
    if (lanes.anyCurve) this.followCurves(lane, change);
    lane.fullHops = 0;
    for (let hop = lane.firstHop; hop !== null; hop = hop.next) {
      const { queue } = hop;
      if ((queue.load += gain) <= queue.alarm) continue;
      work.add(queue);
      if (queue.level === Infinity) continue;
      queue.load += overbooked;
      lane.fullHops++;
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
    if (queue.level === Infinity && queue.load > queue.alarm) releaseBookings(queue);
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
        if (lane.fullHops > 1)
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
    queue.level = freeWeight === 0 ? Infinity : fair;
    this.moveLanes(queue, old < Infinity);
  }

  /** Gives the lanes of a queue the level that `solve` found, and passes the change on to their other queues. */
  private moveLanes(queue: Queue, wasFull: boolean): void {
    const { lanes, work } = this;
    const fair = queue.level;
    const isFull = Number(fair < Infinity);
    const filled = isFull - Number(wasFull);
    let bookedLoad = 0;
    // Its own load is set below, so the changes on the way need raise no alarm.
    queue.alarm = Infinity;
    for (let here = queue.firstHop; here !== null; here = here.nextAtQueue) {
      const { lane } = here;
      const level = lane.elsewhere < fair ? lane.elsewhere : fair;
      lane.fullHops += filled;
      if (level !== lane.level) {
        lane.level = level;
        lanes.setRate(lane, lane.flowWeight * level);
        if (level > lane.booked || lane.fullHops > isFull) {
          const gain = lane.weight * (level - lane.booked);
          lane.booked = level;
          for (let hop = lane.firstHop; hop !== null; hop = hop.next)
            if ((hop.queue.load += gain) > hop.queue.alarm) work.add(hop.queue);
        }
      }
      bookedLoad += lane.weight * lane.booked;
    }
    queue.load = isFull ? queue.capacity : bookedLoad;
    queue.alarm = isFull ? -Infinity : queue.capacity * (1 + ROUNDING);
  }
}
