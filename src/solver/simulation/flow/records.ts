import { efficiencyAt } from '../../../model/efficiency';
import { NONE } from '../flows';
import type { Direction } from '../model/direction';

// What every event reads many times is kept in records that are made once and reused. V8 reads such a field in two
// instructions, and a typed array's element in about nine. A field that starts as NaN is one that it keeps as a float.

/** One direction of one member of a link. */
export class Queue {
  capacity = NaN;
  load = NaN;
  /** Max-min: the rate per unit of weight that just fills it; Infinity unless it is full. */
  level = Infinity;
  /** Max-min: a change that leaves the load above this calls for a solve. It is −Infinity while the queue is full. */
  alarm = NaN;
  /** Proportional fairness: 0 unless it is full. */
  price = NaN;
  firstHop: Hop | null = null;
  isListed = false;
  nextListed: Queue | null = null;
  private crowd = 0;
  private lastCount = 0;

  constructor(
    readonly index: number,
    private readonly direction: Direction,
  ) {
    this.load = this.price = 0;
    this.capacity = direction.capacity * efficiencyAt(direction.efficiency, 0);
  }

  /** Follows the efficiency curve as a flow comes or goes. Each `count` is taken once, however often the flow passes. */
  addToCrowd(change: number, count: number): void {
    if (count === this.lastCount) return;
    this.lastCount = count;
    this.capacity = this.direction.capacity * efficiencyAt(this.direction.efficiency, (this.crowd += change));
  }
}

/** One lane at one queue. It is on two lists: its lane's route, and the hops at its queue. */
export class Hop {
  next: Hop | null = null;
  nextAtQueue: Hop | null = null;
  previousAtQueue: Hop | null = null;
  /** The hop that `next` is whenever the route is long enough. */
  spare: Hop | null = null;
  lane: Lane;
  queue: Queue;

  constructor(lane: Lane, queue: Queue) {
    this.lane = lane;
    this.queue = queue;
  }
}

/** The flows of one source on one route. They run at one rate, so a new rate costs the same for a million as for one. */
export class Lane {
  firstHop: Hop | null = null;
  nextUnused: Lane | null = null;
  source = 0;
  /** Its place in the table of shared routes; or NONE. */
  route = NONE;
  count = 0;
  /** The flow that ends first. */
  leader = NONE;
  /** Each flow's rate, and when the leader ends if that holds. */
  rate = NaN;
  finish = NaN;
  /** When its timer rings: never after `finish`. A lane that slows down keeps its timer, as it may speed up again. */
  ringsAt = Infinity;

  /** For the sharing: the weight of one flow and of all, and one flow's cap. */
  flowWeight = NaN;
  weight = NaN;
  cap = NaN;
  /** Max-min: its rate per unit of weight, and the most that its cap allows. */
  level = NaN;
  ceiling = NaN;
  /** Max-min: the level at which it counts in the load of queues that are not full, and its hops at those that are. */
  booked = NaN;
  fullHops = 0;
  /** While one queue is solved: the level that the other queues allow it, or their price; and its crossings there. */
  elsewhere = NaN;
  crossings = 0;

  constructor(readonly index: number) {}

  queues(): number[] {
    const queues: number[] = [];
    for (let hop = this.firstHop; hop !== null; hop = hop.next) queues.push(hop.queue.index);
    return queues;
  }
}
