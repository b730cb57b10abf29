import { List, Records, reserve } from '../memory';
import { addCrossing, queues, removeCrossing } from './queues';
import { Hop, Lane, Queue, Source } from './records';
import { ringSooner } from './timers';

export let now: f64 = 0;
export let sources = changetype<Records<Source>>(0);
/** The caller writes the numbers of a new flow's queues here. */
export let drawn = changetype<List<i32>>(0);
let laneOfRoute = changetype<List<Lane | null>>(0);
let mostHops = 0;
let firstUnused: Lane | null = null;

export function createLanes(sourceCount: i32, routeCount: i32, longestRoute: i32): void {
  sources = Records.of<Source>(sourceCount);
  drawn = List.of<i32>(longestRoute);
  laneOfRoute = List.of<Lane | null>(routeCount);
  mostHops = longestRoute;
}

export function setClock(time: f64): void {
  now = time;
}

function unusedLane(): Lane {
  const unused = firstUnused;
  if (unused) {
    firstUnused = unused.nextUnused;
    return unused;
  }
  const beforeHops = offsetof<Lane>() + mostHops * sizeof<Queue>();
  const lane = changetype<Lane>(reserve(beforeHops + mostHops * offsetof<Hop>()));
  lane.hops = changetype<Records<Hop>>(changetype<usize>(lane) + beforeHops);
  return lane;
}

/** The lane of the route that is `drawn`. It is opened if need be. */
export function laneFor(source: i32, route: i32, hopCount: i32): Lane {
  const shared: Lane | null = route < 0 ? null : laneOfRoute.at(route);
  if (shared) return shared;
  const lane = unusedLane();
  if (route >= 0) laneOfRoute.set(route, lane);
  lane.route = route;
  lane.source = source;
  lane.cap = sources.at(source).cap;
  lane.rate = lane.cap;
  lane.flowWeight = sources.at(source).weight;
  lane.weight = 0;
  lane.ringsAt = Infinity;
  lane.hopCount = hopCount;
  // The watched queues are listed with no branch: each is written, and only the watched are counted.
  let watchedCount = 0;
  for (let at = 0; at < hopCount; at++) {
    const hop = lane.hops.at(at);
    const queue = queues.at(drawn.at(at));
    hop.queue = queue;
    addCrossing(lane, hop);
    lane.watched.set(watchedCount, queue);
    watchedCount += i32(queue.isWatched);
  }
  lane.watchedCount = watchedCount;
  return lane;
}

/** Takes an empty lane off its queues. It keeps its route until another flow comes. */
export function close(lane: Lane): void {
  for (let at = 0; at < lane.hopCount; at++) removeCrossing(lane.hops.at(at));
  if (lane.route >= 0) laneOfRoute.set(lane.route, null);
  lane.nextUnused = firstUnused;
  firstUnused = lane;
}

/** What the leader has left now takes old rate ÷ new rate times as long. */
export function setRate(lane: Lane, rate: f64): void {
  lane.finish = now + (lane.finish - now) * (lane.rate / rate);
  lane.rate = rate;
  if (lane.finish < lane.ringsAt) ringSooner(lane);
}

export function setLevel(lane: Lane, level: f64): void {
  lane.level = level;
  setRate(lane, lane.flowWeight * level);
}
