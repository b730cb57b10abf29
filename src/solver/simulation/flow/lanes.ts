import type { Random } from '../../numeric/random';
import { NONE, type Flows } from '../flows';
import { topRate } from '../model/build';
import type { Model } from '../model/model';
import { PathWalker } from '../model/path-walker';
import { Timers } from '../timers';
import { Hop, Lane, Queue } from './records';

/** A source with more routes than this gives each flow a lane of its own: two of them seldom share a route. */
export const MOST_SHARED_ROUTES = 4096;
const ROUTE_TABLE_SIZE = 1 << 22;

/** Sets the lanes' rates. */
export interface Sharing {
  /**
   * A flow has joined the lane (+1) or left it (−1). A lane left empty is off its queues, but still has its route.
   * One that has flows must be given its rate, even if that has not changed.
   */
  update(lane: Lane, change: number): void;
}

/** The lanes, the queues that they cross, and the timers that say which lane to look at next. */
export class Lanes {
  readonly queues: Queue[];
  /** Every lane made so far; one that is not in use has no flows. */
  readonly all: Lane[] = [];
  readonly timers: Timers;
  readonly anyCurve: boolean;
  private firstUnused: Lane | null = null;
  private readonly walker: PathWalker;
  private readonly drawn: Int32Array;
  /** By source: its weight, its top rate, and where its routes begin in `laneOfRoute` (or NONE). */
  private readonly sources: Float64Array;
  private readonly laneOfRoute: Int32Array;
  private crowdCount = 0;

  constructor(
    model: Model,
    private readonly flows: Flows,
    random: Random,
  ) {
    let routeCount = 0;
    this.sources = new Float64Array(3 * model.sources.length);
    model.sources.forEach(({ totalRate, behaviour }, source) => {
      const routes = model.paths.routes[source];
      const isShared = routes <= MOST_SHARED_ROUTES && routeCount + routes <= ROUTE_TABLE_SIZE;
      // Only a study has flows without traffic (a backlog, a trace), and it has one route.
      const isWanted = isShared && (totalRate > 0 || routes === 1);
      this.sources.set([behaviour.weight, topRate(model, source), isWanted ? routeCount : NONE], 3 * source);
      if (isWanted) routeCount += routes;
    });
    this.laneOfRoute = new Int32Array(routeCount).fill(NONE);
    this.queues = Array.from(model.queueDirection, (direction, index) => new Queue(index, model.directions[direction]));
    this.anyCurve = model.directions.some(({ efficiency }) => typeof efficiency === 'object');
    this.walker = new PathWalker(model, random);
    this.drawn = new Int32Array(model.paths.mostHops);
    this.timers = new Timers(flows.limit);
  }

  /** Draws a route for a flow of `source`, and returns its lane, which it opens if need be. */
  laneFor(source: number): Lane {
    const { queues, drawn, sources, laneOfRoute } = this;
    const hops = this.walker.draw(source, drawn, 0);
    let route = sources[3 * source + 2] | 0;
    if (route !== NONE && laneOfRoute[(route += this.walker.routeNumber)] !== NONE) return this.all[laneOfRoute[route]];

    const lane = this.firstUnused ?? (this.all[this.all.length] = new Lane(this.all.length));
    this.firstUnused = lane.nextUnused;
    if (route !== NONE) laneOfRoute[route] = lane.index;
    lane.route = route;
    lane.source = source;
    lane.flowWeight = sources[3 * source];
    lane.rate = lane.cap = sources[3 * source + 1];
    lane.weight = lane.level = lane.booked = 0;
    let hop = (lane.firstHop ??= new Hop(lane, queues[0]));
    for (let at = 0; ;) {
      const queue = (hop.queue = queues[drawn[at]]);
      const following = (hop.nextAtQueue = queue.firstHop);
      if (following !== null) following.previousAtQueue = hop;
      hop.previousAtQueue = null;
      queue.firstHop = hop;
      if (++at === hops) break;
      hop = hop.next = hop.spare ??= new Hop(lane, queue);
    }
    hop.next = null;
    return lane;
  }

  close(lane: Lane): void {
    for (let hop = lane.firstHop; hop !== null; hop = hop.next) {
      const { previousAtQueue, nextAtQueue } = hop;
      if (nextAtQueue !== null) nextAtQueue.previousAtQueue = previousAtQueue;
      if (previousAtQueue !== null) previousAtQueue.nextAtQueue = nextAtQueue;
      else hop.queue.firstHop = nextAtQueue;
    }
    if (lane.route !== NONE) this.laneOfRoute[lane.route] = NONE;
    lane.ringsAt = Infinity;
    lane.nextUnused = this.firstUnused;
    this.firstUnused = lane;
  }

  setRate(lane: Lane, rate: number): void {
    const { now } = this.flows;
    lane.finish = now + (lane.finish - now) * (lane.rate / rate);
    lane.rate = rate;
    if (lane.finish < lane.ringsAt) this.ringSooner(lane);
  }

  /** Brings the capacities on a lane's route up to date, where they depend on the flows present. */
  followCurves(lane: Lane, change: number): void {
    this.crowdCount++;
    for (let hop = lane.firstHop; hop !== null; hop = hop.next) hop.queue.addToCrowd(change, this.crowdCount);
  }

  private ringSooner(lane: Lane): void {
    this.timers.time = lane.ringsAt = lane.finish;
    this.timers.advance(lane.index);
  }
}
