// Queues and lanes are records in flat arrays: one array of floats and one of integers for each kind. A queue or a lane
// is named by where its record begins, so `floats[lane + Lane.rate]` is a lane's rate. Objects would read better, but V8
// boxes each float field, and a large network's boxes do not fit in the processor's cache.
//
// The code that works on them is closures, not classes, since V8 compiles a closure's arrays in as constants.

export const enum Records {
  size = 8,
  /** `lane >> shift` numbers the lanes from 0, and likewise the queues. */
  shift = 3,
}

/** The floats of one direction of one member of a link. */
export const enum Queue {
  capacity,
  load,
  /** Max-min: the rate per unit of weight that just fills it; Infinity unless it is full. */
  level,
  /** Max-min: a change that leaves the load above this calls for a solve. */
  alarm,
  /** Max-min: the load if every flow ran at its top rate. */
  demand,
  /** Proportional fairness: 0 unless it is full. */
  price,
}

export const enum QueueInt {
  /** Its stretch of `Queues.hops`: where it begins, how much is in use, and how much could be. */
  first,
  length,
  room,
  /** Max-min: 1 while its load is kept up to date. */
  isWatched,
  /** Proportional fairness: 1 while it waits for a new price. */
  isListed,
  /** With an efficiency curve: its flows, and the event that last changed their number. */
  crowd,
  crowdEvent,
}

/** The floats of the flows of one source on one route. They run at one rate, so a million cost no more than one. */
export const enum Lane {
  /** Each flow's rate, and when the leader ends if that holds. */
  rate,
  finish,
  /** When its timer rings: never after `finish`. A lane that slows down keeps its timer, as it may speed up again. */
  ringsAt,
  /** One flow's weight and cap, and the weight of them all. */
  flowWeight,
  cap,
  weight,
  /** Max-min: its rate per unit of weight, and the most that its cap allows. */
  level,
  ceiling,
}

export const enum LaneInt {
  count,
  /** The flow that ends first. */
  leader,
  source,
  /** Its place in the table of shared routes; or NONE. */
  route,
  /** Its hops are numbered from `firstHop` up to `endHop`. */
  firstHop,
  endHop,
  nextUnused,
}
