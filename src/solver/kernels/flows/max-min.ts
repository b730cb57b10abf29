// Weighted max-min, kept up event by event. A level is a rate per unit of weight. A lane runs at the least of its own
// ceiling and its queues' levels, and a full queue has the level at which its lanes just fill it:
//
//     capacity = Σ weight × min(level, the lane's limit elsewhere)
//
// When that holds everywhere, every lane has a bottleneck, which defines max-min. An event solves only the queues where
// it no longer holds: those that are full and whose load has changed, and those that overflow. It takes the lowest
// level first, since a level depends only on those below it.

import { greater, ifBelow, lesser } from '../branchless';
import { setLevel } from './lanes';
import { List, Records } from '../memory';
import { mostRoom, queues } from './queues';
import { Lane, Queue } from './records';
import { ROUNDING, setAlarm } from './watch';

/** While a queue is solved: a lane whose level may change, once for each crossing. */
@unmanaged
class Movable {
  limit: f64;
  weight: f64;
}

let movables = changetype<Records<Movable>>(0);
let movableLanes = changetype<List<Lane>>(0);
let movableRoom = 0;
/** The queues that need a new level, by falling level. */
let listed = changetype<List<Queue>>(0);
let listedCount = 0;

export function createMaxMin(queueCount: i32): void {
  listed = List.of<Queue>(queueCount);
  for (let at = 0; at < queueCount; at++) queues.at(at).level = Infinity;
}

/** It is not listed again until its alarm is set. */
function list(queue: Queue): void {
  queue.alarm = Infinity;
  let place = listedCount++;
  for (; place > 0 && listed.at(place - 1).level < queue.level; place--) listed.set(place, listed.at(place - 1));
  listed.set(place, queue);
}

function addLoad(lane: Lane, gain: f64): void {
  for (let at = 0, count = lane.watchedCount; at < count; at++) {
    const queue = lane.watched.at(at);
    const load = queue.load + gain;
    queue.load = load;
    if (load > queue.alarm) list(queue);
  }
}

/** The least of a lane's ceiling and its queues' levels. */
export function limitOf(lane: Lane): f64 {
  let limit = lane.ceiling;
  for (let at = 0, count = lane.watchedCount; at < count; at++) limit = lesser(limit, lane.watched.at(at).level);
  return limit;
}

/** Finds the queue's level, given those of all the others, and moves its lanes to it. */
function solve(queue: Queue): void {
  const capacity = queue.capacity;
  const old = queue.level;
  const excess = queue.load - capacity;
  if (greater(excess, ifBelow(old, Infinity, -excess)) <= capacity * ROUNDING) return;
  queue.level = Infinity;

  // 1. Gather. A falling level may catch any lane. A rising one frees only those that it held, up to their limits.
  const floor = ifBelow(excess, 0, old);
  const crossings = queue.crossings;
  const lanes = movableLanes;
  const records = movables;
  let count = 0;
  let fixedLoad: f64 = 0;
  let freeWeight: f64 = 0;
  for (let at = 0, end = queue.crossingCount; at < end; at++) {
    const lane = crossings.at(at).lane;
    const level = lane.level;
    const weight = lane.weight;
    const fixedWeight = ifBelow(level, floor, weight);
    lanes.set(count, lane);
    records.at(count).limit = level;
    records.at(count).weight = weight;
    count += i32(level >= floor);
    freeWeight += weight - fixedWeight;
    fixedLoad += fixedWeight * level;
  }
  if (excess < 0) for (let at = 0; at < count; at++) records.at(at).limit = limitOf(lanes.at(at));

  // 2. Fill. Lanes that cannot use their share leave it to the others, until all that are left can.
  let fair = floor;
  let limitedLoad = fixedLoad;
  for (let free = count; free > 0;) {
    fair = greater(fair, (capacity - limitedLoad) / freeWeight);
    const wereFree = free;
    free = 0;
    freeWeight = 0;
    limitedLoad = fixedLoad;
    for (let at = 0; at < count; at++) {
      const limit = records.at(at).limit;
      const weight = records.at(at).weight;
      const limitedWeight = ifBelow(limit, fair, weight);
      free += i32(limit >= fair);
      freeWeight += weight - limitedWeight;
      limitedLoad += limitedWeight * limit;
    }
    if (free === wereFree) break;
  }
  if (freeWeight === 0) fair = Infinity;
  queue.level = fair;

  // 3. Keep the lanes whose level changes.
  let moving = 0;
  for (let at = 0; at < count; at++) {
    const lane = lanes.at(at);
    const level = lesser(records.at(at).limit, fair);
    lanes.set(moving, lane);
    records.at(moving).limit = level;
    moving += i32(level !== lane.level);
  }

  // 4. Move them, and pass the change on to their other queues. A lane that crosses twice moves the first time.
  for (let at = 0; at < moving; at++) {
    const lane = lanes.at(at);
    const level = records.at(at).limit;
    const rise = level - lane.level;
    if (rise === 0) continue;
    setLevel(lane, level);
    addLoad(lane, lane.weight * rise);
  }
  queue.load = fair < Infinity ? capacity : limitedLoad;
}

/** Adds to the load of a lane's queues, and solves what that upsets. */
export function settleLevels(lane: Lane, gain: f64): void {
  if (movableRoom < mostRoom) {
    movableRoom = mostRoom;
    movables = Records.of<Movable>(movableRoom);
    movableLanes = List.of<Lane>(movableRoom);
  }
  addLoad(lane, gain);
  while (listedCount > 0) {
    listedCount--;
    const queue = listed.at(listedCount);
    solve(queue);
    setAlarm(queue);
  }
}
