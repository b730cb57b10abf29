import { NONE } from '../flows';
import type { Lanes } from './lanes';
import { Lane, LaneInt, Queue, QueueInt, Records } from './records';

/** Loads and levels that differ by less than this share differ by rounding alone. */
export const ROUNDING = 1e-12;

/** A queue stays watched until its demand is below this share of its capacity, so that it does not flicker. */
const CALM = 0.9;

/** A full queue is solved after any change of its load. One that is listed already, or not watched, after none. */
const ALWAYS = -Infinity;
const NEVER = Infinity;

/**
 * Keeps the loads of the queues that could be full, and lists those that need a new level. A queue whose flows would
 * all fit at their caps holds none of them back. So a change of rate visits a lane's few watched hops, not its route.
 */
export interface Watch {
  /** Counts a flow's cap in (+1) or out (−1) along its whole route, which decides the queues that are watched. */
  addDemand(lane: number, change: number): void;
  /** Adds to the load of a lane's watched queues. */
  addLoad(lane: number, gain: number): void;
  /** The least of a lane's ceiling and its queues' levels. */
  limitOf(lane: number): number;
  /** Takes the listed queue with the lowest level, or returns NONE. It is not listed again until `setAlarm`. */
  nextListed(): number;
  setAlarm(queue: number): void;
}

export function createWatch(lanes: Lanes, mostHops: number): Watch {
  const { floats, ints, queueOfHop, queues, laneOf } = lanes;
  const { floats: queueFloats, ints: queueInts, anyCurve } = queues;
  /** For each lane, the number of its watched hops and then their queues. The stride is odd, to spread them in the cache. */
  const stride = (mostHops + 1) | 1;
  const watched = new Int32Array((ints.length >> Records.shift) * stride);
  const listOf = (lane: number): number => Math.imul(lane >> Records.shift, stride);
  /** By falling level. */
  const listed = new Int32Array(queues.count);
  let listedCount = 0;

  for (let queue = 0; queue < queueFloats.length; queue += Records.size) {
    queueFloats[queue + Queue.level] = Infinity;
    queueFloats[queue + Queue.alarm] = NEVER;
  }

  function list(queue: number): void {
    const level = queueFloats[queue + Queue.level];
    queueFloats[queue + Queue.alarm] = NEVER;
    let place = listedCount++;
    for (; place > 0 && queueFloats[listed[place - 1] + Queue.level] < level; place--)
      listed[place] = listed[place - 1];
    listed[place] = queue;
  }

  function setAlarm(queue: number): void {
    const isFull = queueFloats[queue + Queue.level] < Infinity;
    queueFloats[queue + Queue.alarm] = isFull ? ALWAYS : queueFloats[queue + Queue.capacity] * (1 + ROUNDING);
  }

  function open(lane: number): void {
    const head = listOf(lane);
    const endHop = ints[lane + LaneInt.endHop];
    let count = 0;
    for (let hop = ints[lane + LaneInt.firstHop]; hop < endHop; hop++) {
      const queue = queueOfHop[hop];
      watched[head + count + 1] = queue;
      count += queueInts[queue + QueueInt.isWatched];
    }
    watched[head] = count;
  }

  function start(queue: number): void {
    const first = queueInts[queue + QueueInt.first];
    const end = first + queueInts[queue + QueueInt.length];
    let load = 0;
    for (let at = first; at < end; at++) {
      const lane = laneOf(queues.hops[at]);
      const head = listOf(lane);
      watched[head]++;
      watched[head + watched[head]] = queue;
      load += floats[lane + Lane.weight] * floats[lane + Lane.level];
    }
    queueInts[queue + QueueInt.isWatched] = 1;
    queueFloats[queue + Queue.load] = load;
    list(queue);
  }

  function stop(queue: number): void {
    const first = queueInts[queue + QueueInt.first];
    const end = first + queueInts[queue + QueueInt.length];
    for (let at = first; at < end; at++) {
      const head = listOf(laneOf(queues.hops[at]));
      let place = head + 1;
      while (watched[place] !== queue) place++;
      watched[place] = watched[head + watched[head]];
      watched[head]--;
    }
    queueInts[queue + QueueInt.isWatched] = 0;
    queueFloats[queue + Queue.alarm] = NEVER;
  }

  /** A queue with next to no lanes costs nothing to watch. */
  const mayRest = (queue: number): boolean =>
    queueInts[queue + QueueInt.length] > 1 &&
    queueFloats[queue + Queue.level] === Infinity &&
    queueFloats[queue + Queue.alarm] !== NEVER;

  return {
    setAlarm,
    nextListed: () => (listedCount === 0 ? NONE : listed[--listedCount]),

    addDemand(lane, change) {
      if (floats[lane + Lane.weight] === 0) open(lane);
      const gain = change * floats[lane + Lane.cap];
      const endHop = ints[lane + LaneInt.endHop];
      for (let hop = ints[lane + LaneInt.firstHop]; hop < endHop; hop++) {
        const queue = queueOfHop[hop];
        const capacity = queueFloats[queue + Queue.capacity];
        const demand = queueFloats[queue + Queue.demand] + gain;
        queueFloats[queue + Queue.demand] = demand;
        if (queueInts[queue + QueueInt.isWatched] === 0) {
          if (demand > capacity * (1 + ROUNDING)) start(queue);
        } else if (demand < CALM * capacity && mayRest(queue)) stop(queue);
        // A curve has moved the capacity.
        else if (anyCurve && queueFloats[queue + Queue.alarm] !== NEVER) setAlarm(queue);
      }
    },

    addLoad(lane, gain) {
      const head = listOf(lane);
      const last = head + watched[head];
      for (let at = head + 1; at <= last; at++) {
        const queue = watched[at];
        const load = queueFloats[queue + Queue.load] + gain;
        queueFloats[queue + Queue.load] = load;
        if (load > queueFloats[queue + Queue.alarm]) list(queue);
      }
    },

    limitOf(lane) {
      const head = listOf(lane);
      const last = head + watched[head];
      let limit = floats[lane + Lane.ceiling];
      for (let at = head + 1; at <= last; at++) limit = Math.min(limit, queueFloats[watched[at] + Queue.level]);
      return limit;
    },
  };
}
