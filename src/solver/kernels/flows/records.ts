import { List, Records } from '../memory';

/** One direction of one member of a link. It fills one cache line. */
@unmanaged
export class Queue {
  capacity: f64;
  load: f64;
  /**
   * Max-min: the rate per unit of weight that just fills it; Infinity unless it is full.
   * Proportional fairness: its price; 0 unless it is full.
   */
  level: f64;
  /** Max-min: a change that leaves the load above this calls for a solve. */
  alarm: f64;
  /** The load if every flow ran at its top rate. */
  demand: f64;
  crossings: Records<Crossing>;
  crossingCount: i32;
  room: i32;
  /** Whether its load is kept up to date. */
  isWatched: bool;
  isListed: bool;
  /** With an efficiency curve: its flows, and the event that last changed their number. */
  crowd: i32;
  crowdEvent: i32;
}

/** One lane's crossing of one queue, as the queue knows it. */
@unmanaged
export class Crossing {
  lane: Lane;
  hop: Hop;
}

/** The same, as the lane knows it. */
@unmanaged
export class Hop {
  queue: Queue;
  /** Among the queue's crossings. */
  place: i32;
}

/** The flows of one source on one route. They run at one rate, so a million cost no more than one. */
@unmanaged
export class Lane {
  /** Its rate per unit of weight. */
  level: f64;
  /** The weight of all its flows, and the most rate per unit of weight that their cap allows. */
  weight: f64;
  ceiling: f64;
  /** Each flow's rate, and when the leader ends if that holds. */
  rate: f64;
  finish: f64;
  /** When its timer rings: never after `finish`. A lane that slows down keeps its timer, as it may speed up again. */
  ringsAt: f64;
  /** One flow's weight and cap. */
  flowWeight: f64;
  cap: f64;
  count: i32;
  /** The flow that ends first. */
  leader: Flow;
  source: i32;
  /** Its place in the table of shared routes; negative if it has none. */
  route: i32;
  /** Its place among the timers; 0 if it has none. */
  timer: i32;
  nextUnused: Lane | null;
  hops: Records<Hop>;
  hopCount: i32;
  watchedCount: i32;

  /** The queues of its watched hops. They follow the record itself, and its hops follow them. */
  @inline
  get watched(): List<Queue> {
    return changetype<List<Queue>>(changetype<usize>(this) + offsetof<Lane>());
  }
}

/** A lane's flows are a pairing heap, with its leader on top. */
@unmanaged
export class Flow {
  /** The bits that its lane will have given each of its flows when this one ends, from some past moment. */
  due: f64;
  child: Flow | null;
  sibling: Flow | null;
}

@unmanaged
export class Source {
  weight: f64;
  cap: f64;
}
