import { NONE, Slots, type Flows } from '../flows';
import type { Model } from '../model/model';
import { PathWalker } from '../model/path-walker';
import { Timers } from '../timers';
import type { Random } from '../traffic/random';

/** A source with more routes than this gives each flow a lane of its own: two of them seldom share a route. */
export const MOST_SHARED_ROUTES = 4096;
const ROUTE_TABLE_SIZE = 1 << 22;

/** Sets the lanes' rates. */
export interface Sharing {
  /** A flow has joined the lane (+1) or left it (−1). A lane left empty is off its queues, but still has its hops. */
  update(lane: number, change: number): void;
}

/**
 * The flows of one source on one route form a lane. They all run at one rate, so a change of rate costs the same
 * for a million flows as for one. Lane n's hops are the numbers from n << hopBits up to `hopEnd[n]`.
 */
export class Lanes {
  readonly hopBits: number;
  readonly hopEnd: Int32Array;
  readonly hopQueue: Int32Array;
  /** The hops at each queue, as a linked list. */
  readonly firstHop: Int32Array;
  readonly nextHop: Int32Array;
  private readonly previousHop: Int32Array;

  readonly slots: Slots;
  readonly source: Int32Array;
  readonly count: Int32Array;
  /** Of each of the lane's flows. After writing it, call `reschedule`. */
  readonly rate: Float64Array;
  /** The bits that a flow there from the start would have got by `servedAt`, and the rate since. */
  private readonly served: Float64Array;
  private readonly servedAt: Float64Array;
  private readonly servedRate: Float64Array;
  /** The value of `served` at which the lane's next flow ends, and when that will be. */
  readonly nextDue: Float64Array;
  readonly finish: Float64Array;
  /** Never later than `finish`. A lane that slows down keeps its place until its turn comes, as it may speed up again. */
  readonly timers: Timers;

  private readonly walker: PathWalker;
  /** By source, where its routes begin in `laneOfRoute`; or NONE. */
  private readonly firstRoute: Int32Array;
  private readonly laneOfRoute: Int32Array;
  /** By lane, its place in that table; or NONE. */
  readonly route: Int32Array;

  constructor(
    model: Model,
    private readonly flows: Flows,
    random: Random,
  ) {
    let routeCount = 0;
    let allShared = true;
    this.firstRoute = Int32Array.from(model.paths.routes, (routes) => {
      if (routes <= MOST_SHARED_ROUTES && routeCount + routes <= ROUTE_TABLE_SIZE)
        return (routeCount += routes) - routes;
      allShared = false;
      return NONE;
    });
    this.laneOfRoute = new Int32Array(routeCount).fill(NONE);
    this.walker = new PathWalker(model, random);

    const limit = Math.min(flows.limit, allShared ? routeCount : Infinity) + 1;
    const wholes = (count: number, length: number): Int32Array[] =>
      Array.from({ length: count }, () => new Int32Array(length));
    this.hopBits = Math.ceil(Math.log2(model.paths.mostHops));
    [this.hopQueue, this.nextHop, this.previousHop] = wholes(3, limit << this.hopBits);
    [this.hopEnd, this.source, this.count, this.route] = wholes(4, limit);
    [this.rate, this.served, this.servedAt, this.servedRate, this.nextDue, this.finish] = Array.from(
      { length: 6 },
      () => new Float64Array(limit),
    );
    this.firstHop = new Int32Array(model.queueDirection.length).fill(NONE);
    this.slots = new Slots(limit);
    this.timers = new Timers(limit);
  }

  /** Draws a route for a flow of `source`, and returns its lane, which it opens if need be. */
  laneFor(source: number): number {
    const { hopQueue, firstHop, nextHop, previousHop, walker } = this;
    const lane = this.slots.take();
    const first = lane << this.hopBits;
    const end = walker.draw(source, hopQueue, first);
    let route = this.firstRoute[source];
    if (route !== NONE) {
      const open = this.laneOfRoute[(route += walker.routeNumber)];
      if (open !== NONE) {
        this.slots.free(lane);
        return open;
      }
      this.laneOfRoute[route] = lane;
    }
    for (let hop = first; hop < end; hop++) {
      const queue = hopQueue[hop];
      const following = (nextHop[hop] = firstHop[queue]);
      if (following !== NONE) previousHop[following] = hop;
      previousHop[hop] = NONE;
      firstHop[queue] = hop;
    }
    this.hopEnd[lane] = end;
    this.route[lane] = route;
    this.source[lane] = source;
    this.served[lane] = this.servedRate[lane] = 0;
    return lane;
  }

  close(lane: number): void {
    const { hopQueue, firstHop, nextHop, previousHop } = this;
    for (let hop = lane << this.hopBits, end = this.hopEnd[lane]; hop < end; hop++) {
      const before = previousHop[hop];
      const following = nextHop[hop];
      if (following !== NONE) previousHop[following] = before;
      if (before !== NONE) nextHop[before] = following;
      else firstHop[hopQueue[hop]] = following;
    }
    if (this.route[lane] !== NONE) this.laneOfRoute[this.route[lane]] = NONE;
    this.slots.free(lane);
  }

  queuesOf(lane: number): Int32Array {
    return this.hopQueue.subarray(lane << this.hopBits, this.hopEnd[lane]);
  }

  servedNow(lane: number): number {
    return this.served[lane] + this.servedRate[lane] * (this.flows.now - this.servedAt[lane]);
  }

  /** Takes up a new `rate` or `nextDue`. */
  reschedule(lane: number): void {
    const { now } = this.flows;
    const { timers } = this;
    const served = (this.served[lane] = this.servedNow(lane));
    const left = this.nextDue[lane] - served;
    const rate = (this.servedRate[lane] = this.rate[lane]);
    this.servedAt[lane] = now;
    const finish = (this.finish[lane] = left > 0 ? now + left / rate : now);
    const place = timers.places[lane];
    if (place === 0 || finish < timers.times[place]) timers.advance(lane, this.finish);
  }

  /** Counts time from `seconds` on, and service from the present. */
  shift(seconds: number): void {
    for (let lane = 0; lane < this.slots.touched; lane++) {
      this.nextDue[lane] -= this.servedNow(lane);
      this.served[lane] = 0;
      this.servedAt[lane] = this.flows.now - seconds;
      this.finish[lane] -= seconds;
    }
    this.timers.shift(seconds);
  }
}
