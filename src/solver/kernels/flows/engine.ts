// The flow level: between two events, every flow runs at the rate that the sharing gives its lane.
// These exports are `Kernel` in simulation/flow/load-kernel.ts.

import { meld, reduceDues, withoutTop } from './flow-heaps';
import { allocate } from './host';
import { close, createLanes, drawn, laneFor, now, setClock, setLevel, setRate, sources } from './lanes';
import { createMaxMin, limitOf, settleLevels } from './max-min';
import { Records } from '../memory';
import { createProportional, levelAtPrices, settlePrices, visits } from './proportional';
import { createQueues, followCurves, queues } from './queues';
import { Flow, Lane } from './records';
import { createTimers, firstTime, laneAt, laneCount, postponeFirst, removeFirst, shiftTimers } from './timers';
import { addDemand } from './watch';

export { laneAt, laneCount, setRate };

/** In the order of `sharings` in simulation/flow/load-kernel.ts. */
const enum Sharing {
  maxMin,
  /** A weight belongs to a lane whatever its flows, as in weighted queues. */
  maxMinOfLanes,
  proportional,
  byHost,
}

let sharing = Sharing.maxMin;
let anyCurve: bool = false;
let flows = changetype<Records<Flow>>(0);

/** Returns where a new flow's route is to be written. */
export function create(
  rule: Sharing,
  hasCurves: bool,
  queueCount: i32,
  sourceCount: i32,
  routeCount: i32,
  mostHops: i32,
  mostFlows: i32,
): usize {
  sharing = rule;
  anyCurve = hasCurves;
  createLanes(sourceCount, routeCount, mostHops);
  createQueues(queueCount);
  createTimers(mostFlows);
  flows = Records.of<Flow>(mostFlows);
  if (sharing === Sharing.proportional) createProportional(queueCount);
  else createMaxMin(queueCount);
  return changetype<usize>(drawn);
}

export function setSource(source: i32, weight: f64, cap: f64): void {
  sources.at(source).weight = weight;
  sources.at(source).cap = cap;
}

function reweigh(lane: Lane): void {
  if (sharing === Sharing.maxMinOfLanes && lane.weight > 0) lane.flowWeight = lane.weight / f64(lane.count);
  else lane.weight = lane.flowWeight * f64(lane.count);
  lane.ceiling = lane.cap / lane.flowWeight;
}

/** Sets the lanes' rates, after a flow has joined `lane` (+1) or left it (−1). */
function share(lane: Lane, change: i32): void {
  if (sharing === Sharing.byHost) {
    if (lane.count === 0) close(lane);
    allocate(changetype<usize>(lane));
    return;
  }
  const byPrices = sharing === Sharing.proportional;
  if (anyCurve) followCurves(lane, change);
  addDemand(lane, change, byPrices ? 0 : Infinity);

  let gain = -lane.weight * lane.level;
  if (lane.count === 0) close(lane);
  else {
    reweigh(lane);
    setLevel(lane, byPrices ? levelAtPrices(lane) : limitOf(lane));
    gain += lane.weight * lane.level;
  }
  if (byPrices) settlePrices(lane, gain);
  else settleLevels(lane, gain);
}

export function admit(index: i32, source: i32, route: i32, hopCount: i32, size: f64, time: f64): void {
  setClock(time);
  const lane = laneFor(source, route, hopCount);
  const flow = flows.at(index);
  flow.child = null;
  if (lane.count === 0) {
    flow.due = size;
    lane.leader = flow;
  } else {
    // So far the lane has given each flow what the leader is due, less what the leader has left.
    flow.due = lane.leader.due - (lane.finish - time) * lane.rate + size;
    lane.leader = meld(lane.leader, flow);
  }
  lane.count++;
  if (lane.leader === flow) lane.finish = time + size / lane.rate;
  share(lane, 1);
}

/** Moves the clock to the next end of a flow, and returns that flow; or −1, if none ends by `until`. */
export function nextFinished(until: f64): i32 {
  // A lane may have slowed down since its timer was set.
  while (firstTime() <= until && firstTime() < Infinity && laneAt(0).finish > firstTime()) postponeFirst();
  if (firstTime() > until || firstTime() === Infinity) return -1;
  const lane = laneAt(0);
  const flow = lane.leader;
  setClock(firstTime());
  lane.count--;
  if (lane.count === 0) removeFirst();
  else {
    lane.leader = withoutTop(flow);
    lane.finish = now + (lane.leader.due - flow.due) / lane.rate;
  }
  share(lane, -1);
  return flows.indexOf(flow);
}

/** Moves the clock's origin up. It counts each lane's bits afresh too, from its leader's end. */
export function shift(seconds: f64): void {
  for (let at = 0; at < laneCount(); at++) {
    const lane = laneAt(at);
    reduceDues(lane.leader, lane.leader.due);
    lane.finish -= seconds;
  }
  shiftTimers(seconds);
}

export function clock(): f64 {
  return now;
}

export function visitCount(): f64 {
  return visits;
}

export function sourceOf(lane: Lane): i32 {
  return lane.source;
}

export function routeOf(lane: Lane): i32 {
  return lane.route;
}

export function countOf(lane: Lane): i32 {
  return lane.count;
}

export function rateOf(lane: Lane): f64 {
  return lane.rate;
}

export function hopCountOf(lane: Lane): i32 {
  return lane.hopCount;
}

export function queueAt(lane: Lane, hop: i32): i32 {
  return queues.indexOf(lane.hops.at(hop).queue);
}
