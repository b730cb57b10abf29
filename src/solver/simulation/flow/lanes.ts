import type { Random } from '../../numeric/random';
import { Timers } from '../../numeric/timers';
import { NONE, type Flows } from '../flows';
import { topRate } from '../model/build';
import type { Model } from '../model/model';
import { PathWalker } from '../model/path-walker';
import { createQueues, type Queues } from './queues';
import { Lane, LaneInt, Records } from './records';
import { routeTable } from './route-table';

/**
 * Sets the lanes' rates, after a flow has joined `lane` (+1) or left it (−1). A lane left empty is off its queues, but
 * still has its route. One that has flows must be given its rate, even if that has not changed.
 */
export type Sharing = (lane: number, change: number) => void;

/** The lanes, the queues that they cross, and the timers that say which lane to look at next. */
export interface Lanes {
  floats: Float64Array;
  ints: Int32Array;
  queueOfHop: Int32Array;
  queues: Queues;
  /** Their items are the lanes' numbers. */
  timers: Timers;
  /** Every lane made so far. One that is not in use has no flows. */
  all(): number[];
  laneOf(hop: number): number;
  /** Draws a route for a flow of `source`, and returns its lane, which it opens if need be. */
  laneFor(source: number): number;
  close(lane: number): void;
  setRate(lane: number, rate: number): void;
  /** Brings the capacities on a lane's route up to date, where they depend on the flows present. */
  followCurves(lane: number, change: number): void;
  /** The numbers of the queues on a lane's route. */
  routeOf(lane: number): number[];
}

export function createLanes(model: Model, flows: Flows, random: Random): Lanes {
  const { firstRoute, routeCount, mostLanes } = routeTable(model);
  const laneOfRoute = new Int32Array(routeCount).fill(NONE);
  const weights = Float64Array.from(model.sources, ({ behaviour }) => behaviour.weight);
  const topRates = Float64Array.from(model.sources, (_, source) => topRate(model, source));
  const limit = Math.min(flows.limit, mostLanes);
  const floats = new Float64Array(limit * Records.size);
  const ints = new Int32Array(limit * Records.size);
  // Each lane has a power of two of hops, so that a hop's number gives its lane by shifts alone.
  const hopShift = Math.ceil(Math.log2(model.paths.mostHops));
  const queueOfHop = new Int32Array(limit << hopShift);
  const queues = createQueues(model, queueOfHop.length);
  const { add, remove } = queues;
  const timers = new Timers(limit);
  const walker = new PathWalker(model, random);
  const drawn = new Int32Array(model.paths.mostHops);
  let laneCount = 0;
  let firstUnused = NONE;
  let crowdEvent = 0;

  function open(source: number, route: number, hopCount: number): number {
    let lane = firstUnused;
    if (lane === NONE) lane = Records.size * laneCount++;
    else firstUnused = ints[lane + LaneInt.nextUnused];
    if (route !== NONE) laneOfRoute[route] = lane;
    const firstHop = (lane >> Records.shift) << hopShift;
    ints[lane + LaneInt.route] = route;
    ints[lane + LaneInt.source] = source;
    ints[lane + LaneInt.firstHop] = firstHop;
    ints[lane + LaneInt.endHop] = firstHop + hopCount;
    floats[lane + Lane.cap] = topRates[source];
    floats[lane + Lane.rate] = topRates[source];
    floats[lane + Lane.flowWeight] = weights[source];
    floats[lane + Lane.weight] = 0;
    floats[lane + Lane.ringsAt] = Infinity;
    for (let at = 0; at < hopCount; at++) {
      const queue = drawn[at] << Records.shift;
      queueOfHop[firstHop + at] = queue;
      add(queue, firstHop + at);
    }
    return lane;
  }

  function ringSooner(lane: number): void {
    floats[lane + Lane.ringsAt] = floats[lane + Lane.finish];
    timers.time = floats[lane + Lane.finish];
    timers.advance(lane >> Records.shift);
  }

  return {
    floats,
    ints,
    queueOfHop,
    queues,
    timers,
    all: () => Array.from({ length: laneCount }, (_, at) => at * Records.size),
    laneOf: (hop) => (hop >> hopShift) << Records.shift,

    laneFor(source) {
      const hopCount = walker.draw(source, drawn, 0);
      if (firstRoute[source] === NONE) return open(source, NONE, hopCount);
      const route = firstRoute[source] + walker.routeNumber;
      return laneOfRoute[route] === NONE ? open(source, route, hopCount) : laneOfRoute[route];
    },

    close(lane) {
      const endHop = ints[lane + LaneInt.endHop];
      for (let hop = ints[lane + LaneInt.firstHop]; hop < endHop; hop++) remove(queueOfHop[hop], hop);
      const route = ints[lane + LaneInt.route];
      if (route !== NONE) laneOfRoute[route] = NONE;
      ints[lane + LaneInt.nextUnused] = firstUnused;
      firstUnused = lane;
    },

    // What the leader has left now takes old rate ÷ new rate times as long.
    setRate(lane, rate) {
      const { now } = flows;
      const finish = now + (floats[lane + Lane.finish] - now) * (floats[lane + Lane.rate] / rate);
      floats[lane + Lane.finish] = finish;
      floats[lane + Lane.rate] = rate;
      if (finish < floats[lane + Lane.ringsAt]) ringSooner(lane);
    },

    followCurves(lane, change) {
      crowdEvent = (crowdEvent + 1) | 0;
      for (let hop = ints[lane + LaneInt.firstHop]; hop < ints[lane + LaneInt.endHop]; hop++)
        queues.addToCrowd(queueOfHop[hop], change, crowdEvent);
    },

    routeOf(lane) {
      const route = queueOfHop.subarray(ints[lane + LaneInt.firstHop], ints[lane + LaneInt.endHop]);
      return Array.from(route, (queue) => queue >> Records.shift);
    },
  };
}

/** The lanes that have flows, for those who look on. */
export function lanesInUse(lanes: Lanes): { source: number; count: number; rate: number; queues: number[] }[] {
  const { floats, ints } = lanes;
  return lanes
    .all()
    .filter((lane) => ints[lane + LaneInt.count] > 0)
    .map((lane) => ({
      source: ints[lane + LaneInt.source],
      count: ints[lane + LaneInt.count],
      rate: floats[lane + Lane.rate],
      queues: lanes.routeOf(lane),
    }));
}
