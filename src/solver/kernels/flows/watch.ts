// A queue whose flows would all fit at their caps holds none of them back. Only the others are watched, so a change of
// rate visits a lane's few watched hops, and not its whole route.

import { ifBelow } from '../branchless';
import { Lane, Queue } from './records';

/** Loads and levels that differ by less than this share differ by rounding alone. */
export const ROUNDING = 1e-12;

/** A queue stays watched until its demand is below this share of its capacity, so that it does not flicker. */
const CALM = 0.9;

/** A full queue is solved after any change of its load, and another only if it overflows. */
export function setAlarm(queue: Queue): void {
  queue.alarm = queue.capacity * (1 + ROUNDING) + ifBelow(queue.level, Infinity, -Infinity);
}

function start(queue: Queue): void {
  let load: f64 = 0;
  for (let at = 0; at < queue.crossingCount; at++) {
    const lane = queue.crossings.at(at).lane;
    lane.watched.set(lane.watchedCount, queue);
    lane.watchedCount++;
    load += lane.weight * lane.level;
  }
  queue.isWatched = true;
  queue.load = load;
  setAlarm(queue);
}

function stop(queue: Queue): void {
  for (let at = 0; at < queue.crossingCount; at++) {
    const lane = queue.crossings.at(at).lane;
    let place = 0;
    while (lane.watched.at(place) !== queue) place++;
    lane.watchedCount--;
    lane.watched.set(place, lane.watched.at(lane.watchedCount));
  }
  queue.isWatched = false;
}

/**
 * Counts a flow's cap in (+1) or out (−1) along its whole route, which decides the queues that are watched.
 * `idleLevel` is the level of a queue that is not full.
 */
export function addDemand(lane: Lane, change: i32, idleLevel: f64): void {
  const gain = f64(change) * lane.cap;
  for (let at = 0; at < lane.hopCount; at++) {
    const queue = lane.hops.at(at).queue;
    const demand = queue.demand + gain;
    queue.demand = demand;
    if (!queue.isWatched) {
      if (demand > queue.capacity * (1 + ROUNDING)) start(queue);
    }
    // A queue with next to no lanes costs nothing to watch.
    else if (i32(demand < CALM * queue.capacity) & i32(queue.crossingCount > 2) & i32(queue.level === idleLevel))
      stop(queue);
  }
}
