import { List } from '../memory';
import { Lane } from './records';

// The lanes by when they ring, soonest first: a binary heap from index 1, with Infinity past its end.

let times = changetype<List<f64>>(0);
let lanes = changetype<List<Lane>>(0);
let size = 0;

export function createTimers(limit: i32): void {
  times = List.of<f64>(limit + 3);
  lanes = List.of<Lane>(limit + 3);
  times.set(0, -Infinity);
  times.set(1, Infinity);
}

export function firstTime(): f64 {
  return times.at(1);
}

/** Every lane that has flows has a timer. They are numbered from 0, the soonest first and the rest in no order. */
export function laneAt(index: i32): Lane {
  return lanes.at(index + 1);
}

export function laneCount(): i32 {
  return size;
}

function put(place: i32, lane: Lane, time: f64): void {
  times.set(place, time);
  lanes.set(place, lane);
  lane.timer = place;
}

/** Adds a lane's timer at its `finish`, or brings it forward to that. */
export function ringSooner(lane: Lane): void {
  const time = lane.finish;
  lane.ringsAt = time;
  let hole = lane.timer;
  if (hole === 0) {
    size++;
    hole = size;
    times.set(hole + 1, Infinity);
  }
  for (let parent = hole >> 1; times.at(parent) > time; parent >>= 1) {
    put(hole, lanes.at(parent), times.at(parent));
    hole = parent;
  }
  put(hole, lane, time);
}

function sinkFromTop(lane: Lane, time: f64): void {
  let hole = 1;
  for (let child = 2; child <= size; child = hole << 1) {
    child += i32(times.at(child + 1) < times.at(child));
    if (times.at(child) >= time) break;
    put(hole, lanes.at(child), times.at(child));
    hole = child;
  }
  put(hole, lane, time);
}

/** Puts the first timer back to its lane's `finish`. */
export function postponeFirst(): void {
  const lane = lanes.at(1);
  lane.ringsAt = lane.finish;
  sinkFromTop(lane, lane.finish);
}

export function removeFirst(): void {
  const last = size--;
  const time = times.at(last);
  lanes.at(1).timer = 0;
  times.set(last, Infinity);
  if (last > 1) sinkFromTop(lanes.at(last), time);
}

export function shiftTimers(seconds: f64): void {
  for (let place = 1; place <= size; place++) {
    times.set(place, times.at(place) - seconds);
    lanes.at(place).ringsAt -= seconds;
  }
}
