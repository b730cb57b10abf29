import { TooMuchWork } from '../../fairness/model';
import { NONE } from '../flows';
import type { Model } from '../model/model';
import type { Lanes, Sharing } from './lanes';
import { Lane, LaneInt, Queue, QueueInt } from './records';

/** A queue with a price is full to within this share of its capacity. */
const TOLERANCE = 1e-9;
const MOST_STEPS = 200;
const MOST_VISITS_PER_EVENT = 2e9;

/** How many times a lane has been looked at: the measure of this policy's cost. */
export interface Effort {
  visits: number;
}

/** What is kept of each hop at the queue that is being priced. */
const enum Term {
  /** The sum of the prices on the rest of the lane's route, and how often it crosses this queue. */
  elsewhere,
  crossings,
  /** The weight of the lane's flows, and the most rate per unit of weight that their cap allows. */
  weight,
  ceiling,
  size,
}

/**
 * Weighted proportional fairness, kept up event by event. A flow runs at min(cap, weight ÷ the prices on its route).
 * At the optimum each queue is full, or has room and no price. An event reprices the queues where that no longer
 * holds, one at a time until it holds everywhere, and so never looks at the uncontended part of the network.
 */
export function proportional({ sources, paths }: Model, lanes: Lanes, effort: Effort): Sharing {
  const { floats, ints, queues, queueOfHop, laneOf, setRate } = lanes;
  const { floats: queueFloats, ints: queueInts } = queues;
  /** A ring of the queues that wait for a new price, first come first served. */
  const listed = new Int32Array(queues.count);
  let firstListed = 0;
  let listedCount = 0;
  let terms = new Float64Array(64 * Term.size);

  function isSettled(queue: number): boolean {
    const load = queueFloats[queue + Queue.load];
    const capacity = queueFloats[queue + Queue.capacity];
    if (load > capacity * (1 + TOLERANCE)) return false;
    return queueFloats[queue + Queue.price] === 0 || load >= capacity * (1 - TOLERANCE);
  }

  function noteTerm(term: number, lane: number, queue: number): void {
    const endHop = ints[lane + LaneInt.endHop];
    let crossings = 0;
    let elsewhere = 0;
    for (let hop = ints[lane + LaneInt.firstHop]; hop < endHop; hop++) {
      if (queueOfHop[hop] === queue) crossings++;
      else elsewhere += queueFloats[queueOfHop[hop] + Queue.price];
    }
    terms[term + Term.elsewhere] = elsewhere;
    terms[term + Term.crossings] = crossings;
    terms[term + Term.weight] = floats[lane + Lane.flowWeight] * ints[lane + LaneInt.count];
    terms[term + Term.ceiling] = floats[lane + Lane.cap] / floats[lane + Lane.flowWeight];
  }

  /** Gives a lane the rate that its route's price calls for. Its queues' loads hold `counted` flows at the old rate. */
  function respond(lane: number, price: number, counted: number): void {
    const count = ints[lane + LaneInt.count];
    const wanted = floats[lane + Lane.flowWeight] / price;
    const rate = wanted < floats[lane + Lane.cap] ? wanted : floats[lane + Lane.cap];
    if (rate === floats[lane + Lane.rate] && counted === count) return;
    const gain = rate * count - floats[lane + Lane.rate] * counted;
    if (count > 0) setRate(lane, rate);
    const endHop = ints[lane + LaneInt.endHop];
    for (let hop = ints[lane + LaneInt.firstHop]; hop < endHop; hop++) {
      const queue = queueOfHop[hop];
      queueFloats[queue + Queue.load] += gain;
      if (queueInts[queue + QueueInt.isListed] || isSettled(queue)) continue;
      queueInts[queue + QueueInt.isListed] = 1;
      listed[(firstListed + listedCount) % listed.length] = queue;
      listedCount++;
    }
  }

  /**
   * Sets the price p that just fills the queue, or 0 if it has room, and the load at that price:
   *
   *     load(p) = Σ weight × min(ceiling, 1 ÷ (elsewhere + crossings × p))
   *
   * It is Newton's method on 1 ÷ load, which is nearly straight, within a bracket.
   */
  function findPrice(queue: number, length: number): void {
    const capacity = queueFloats[queue + Queue.capacity];
    const end = length * Term.size;

    // 1. Bracket. At Σ weight ÷ capacity even uncapped flows fit. A low end below 0 says that 0 has not been tried.
    let allWeight = 0;
    for (let term = 0; term < end; term += Term.size) allWeight += terms[term + Term.weight];
    let low = -1;
    let high = (allWeight / capacity) * (1 + TOLERANCE);
    let price = Math.min(queueFloats[queue + Queue.price] || high, high);

    for (let step = 0; step < MOST_STEPS; step++) {
      // 2. The load, and how fast it falls with the price.
      let load = 0;
      let slope = 0;
      for (let term = 0; term < end; term += Term.size) {
        const weight = terms[term + Term.weight];
        const ceiling = terms[term + Term.ceiling];
        const wanted = 1 / (terms[term + Term.elsewhere] + terms[term + Term.crossings] * price);
        load += weight * (wanted < ceiling ? wanted : ceiling);
        if (wanted < ceiling) slope += weight * wanted * wanted * terms[term + Term.crossings];
      }
      effort.visits += length;
      queueFloats[queue + Queue.load] = load;
      const excess = load / capacity - 1;
      if ((price === 0 ? excess : Math.abs(excess)) <= TOLERANCE / 4) break;

      // 3. Newton's step, or else 0, or else the middle of the bracket.
      if (excess > 0) low = price;
      else high = price;
      const guess = price + (excess * load) / slope;
      if (guess > low && guess > 0 && guess < high) price = guess;
      else price = low < 0 ? 0 : (low + high) / 2;
    }
    queueFloats[queue + Queue.price] = price;
  }

  function reprice(queue: number): void {
    const { hops } = queues;
    const first = queueInts[queue + QueueInt.first];
    const length = queueInts[queue + QueueInt.length];
    if (length * Term.size > terms.length) terms = new Float64Array(2 * length * Term.size);
    for (let at = 0; at < length; at++) noteTerm(at * Term.size, laneOf(hops[first + at]), queue);

    findPrice(queue, length);
    const price = queueFloats[queue + Queue.price];
    const load = queueFloats[queue + Queue.load];
    for (let at = 0; at < length; at++) {
      const term = at * Term.size;
      const lane = laneOf(hops[first + at]);
      respond(lane, terms[term + Term.elsewhere] + terms[term + Term.crossings] * price, ints[lane + LaneInt.count]);
    }
    // The sum is exact, where the changes on the way add rounding.
    queueFloats[queue + Queue.load] = load;
  }

  return (lane, change) => {
    const source = ints[lane + LaneInt.source];
    // The links alone must hold back a flow with no cap, but it needs a finite rate until they have their prices.
    floats[lane + Lane.cap] = Math.min(sources[source].behaviour.cap, 2 * paths.widest[source]);
    if (queues.anyCurve) lanes.followCurves(lane, change);
    noteTerm(0, lane, NONE);
    respond(lane, terms[Term.elsewhere], ints[lane + LaneInt.count] - change);

    const limit = effort.visits + MOST_VISITS_PER_EVENT;
    while (listedCount > 0) {
      // It stays listed while it is priced, so that its own changes do not list it again.
      const queue = listed[firstListed];
      if (!isSettled(queue)) reprice(queue);
      if (effort.visits > limit) throw new TooMuchWork('the search for the link prices did not converge');
      queueInts[queue + QueueInt.isListed] = 0;
      firstListed = (firstListed + 1) % listed.length;
      listedCount--;
    }
  };
}
