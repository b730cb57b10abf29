// Weighted proportional fairness, kept up event by event. A flow runs at min(cap, weight ÷ the prices on its route).
// At the optimum each queue is full, or has room and no price. An event reprices the queues where that no longer
// holds, one at a time until it holds everywhere, and so never looks at the uncontended part of the network.

import { ifBelow, lesser } from '../branchless';
import { didNotConverge } from './host';
import { setLevel } from './lanes';
import { List, Records } from '../memory';
import { mostRoom } from './queues';
import { Lane, Queue } from './records';

/** A queue with a price is full to within this share of its capacity. */
const TOLERANCE = 1e-9;
const MOST_STEPS = 200;
const MOST_VISITS_PER_EVENT = 2e9;

/** What is kept of each crossing of the queue that is being priced. */
@unmanaged
class Term {
  /** The sum of the prices on the rest of the lane's route, and how often it crosses this queue. */
  elsewhere: f64;
  crossings: f64;
  weight: f64;
  ceiling: f64;
}

/** How many times a lane has been looked at: the measure of this policy's cost. */
export let visits: f64 = 0;
let terms = changetype<Records<Term>>(0);
let termRoom = 0;
/** A ring of the queues that wait for a new price, first come first served. */
let listed = changetype<List<Queue>>(0);
let ringMask = 0;
let firstListed = 0;
let endListed = 0;

export function createProportional(queueCount: i32): void {
  ringMask = (1 << (32 - clz(queueCount))) - 1;
  listed = List.of<Queue>(ringMask + 1);
}

function isSettled(queue: Queue): bool {
  if (queue.load > queue.capacity * (1 + TOLERANCE)) return false;
  return queue.level === 0 || queue.load >= queue.capacity * (1 - TOLERANCE);
}

function addLoad(lane: Lane, gain: f64): void {
  for (let at = 0, count = lane.watchedCount; at < count; at++) {
    const queue = lane.watched.at(at);
    queue.load += gain;
    if (queue.isListed || isSettled(queue)) continue;
    queue.isListed = true;
    listed.set(endListed, queue);
    endListed = (endListed + 1) & ringMask;
  }
}

function noteTerm(term: Term, lane: Lane, queue: Queue): void {
  let crossings = 0;
  let elsewhere: f64 = 0;
  for (let at = 0, count = lane.watchedCount; at < count; at++) {
    const other = lane.watched.at(at);
    crossings += i32(other === queue);
    elsewhere += other.level;
  }
  term.elsewhere = elsewhere;
  term.crossings = f64(crossings);
  term.weight = lane.weight;
  term.ceiling = lane.ceiling;
}

/**
 * Finds the price p that just fills the queue, or 0 if it has room, and sets the load at that price:
 *
 *     load(p) = Σ weight × min(ceiling, 1 ÷ (elsewhere + crossings × p))
 *
 * It is Newton's method on 1 ÷ load, which is nearly straight, within a bracket.
 */
function findPrice(queue: Queue, old: f64): f64 {
  const count = queue.crossingCount;

  // 1. Bracket. At Σ weight ÷ capacity even uncapped flows fit. A low end below 0 says that 0 has not been tried.
  let allWeight: f64 = 0;
  for (let at = 0; at < count; at++) allWeight += terms.at(at).weight;
  let low: f64 = -1;
  let high = (allWeight / queue.capacity) * (1 + TOLERANCE);
  let price = old > 0 ? lesser(old, high) : high;

  for (let step = 0; step < MOST_STEPS; step++) {
    // 2. The load, and how fast it falls with the price.
    let load: f64 = 0;
    let slope: f64 = 0;
    for (let at = 0; at < count; at++) {
      const term = terms.at(at);
      const wanted = 1 / (term.elsewhere + term.crossings * price);
      load += term.weight * lesser(wanted, term.ceiling);
      slope += ifBelow(wanted, term.ceiling, term.weight * wanted * wanted * term.crossings);
    }
    visits += f64(count);
    queue.load = load;
    const excess = load / queue.capacity - 1;
    if ((price === 0 ? excess : abs(excess)) <= TOLERANCE / 4) break;

    // 3. Newton's step, or else 0, or else the middle of the bracket.
    if (excess > 0) low = price;
    else high = price;
    const guess = price + (excess * load) / slope;
    if (guess > low && guess > 0 && guess < high) price = guess;
    else price = low < 0 ? 0 : (low + high) / 2;
  }
  return price;
}

function reprice(queue: Queue): void {
  const old = queue.level;
  // With its own price at 0, the prices on a route add up to those elsewhere.
  queue.level = 0;
  for (let at = 0; at < queue.crossingCount; at++) noteTerm(terms.at(at), queue.crossings.at(at).lane, queue);
  const price = findPrice(queue, old);
  const load = queue.load;
  queue.level = price;
  for (let at = 0; at < queue.crossingCount; at++) {
    const term = terms.at(at);
    const lane = queue.crossings.at(at).lane;
    const level = lesser(1 / (term.elsewhere + term.crossings * price), term.ceiling);
    const rise = level - lane.level;
    if (rise === 0) continue;
    setLevel(lane, level);
    addLoad(lane, lane.weight * rise);
  }
  // The sum is exact, where the changes on the way add rounding.
  queue.load = load;
}

export function levelAtPrices(lane: Lane): f64 {
  let price: f64 = 0;
  for (let at = 0; at < lane.watchedCount; at++) price += lane.watched.at(at).level;
  return lesser(1 / price, lane.ceiling);
}

/** Adds to the load of a lane's queues, and reprices what that upsets. */
export function settlePrices(lane: Lane, gain: f64): void {
  if (termRoom < mostRoom) {
    termRoom = mostRoom;
    terms = Records.of<Term>(termRoom);
  }
  addLoad(lane, gain);

  const limit = visits + MOST_VISITS_PER_EVENT;
  while (firstListed !== endListed) {
    // It stays listed while it is priced, so that its own changes do not list it again.
    const queue = listed.at(firstListed);
    if (!isSettled(queue)) reprice(queue);
    if (visits > limit) didNotConverge();
    queue.isListed = false;
    firstListed = (firstListed + 1) & ringMask;
  }
}
