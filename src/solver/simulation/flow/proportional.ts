import { TooMuchWork } from '../../fairness/model';
import type { Model } from '../model/model';
import type { Lanes, Sharing } from './lanes';
import type { Lane, Queue } from './records';
import { WorkList } from './work-list';

/** A queue with a price is full to within this share of its capacity. */
const TOLERANCE = 1e-9;
const MOST_STEPS = 200;
const MOST_VISITS_PER_EVENT = 2e9;

function isSettled({ load, capacity, price }: Queue): boolean {
  return load <= capacity * (1 + TOLERANCE) && (price === 0 || load >= capacity * (1 - TOLERANCE));
}

/** Counts a lane's crossings of one queue, and adds up the prices of its other hops. */
function splitPrice(lane: Lane, queue: Queue | null): void {
  lane.crossings = lane.elsewhere = 0;
  for (let hop = lane.firstHop; hop !== null; hop = hop.next)
    if (hop.queue === queue) lane.crossings++;
    else lane.elsewhere += hop.queue.price;
}

/**
 * Weighted proportional fairness, kept up event by event. A flow runs at min(cap, weight ÷ the prices on its route).
 * At the optimum each queue is full, or has room and no price. An event reprices the queues where that no longer
 * holds, one at a time until it holds everywhere, and so never looks at the uncontended part of the network.
 */
export class Proportional implements Sharing {
  /** How many times a lane has been looked at: the measure of this policy's cost. */
  visits = 0;
  private readonly work = new WorkList();

  constructor(
    private readonly model: Model,
    private readonly lanes: Lanes,
  ) {}

  update(lane: Lane, change: number): void {
    const { lanes, work, model } = this;
    // The links alone must hold back a flow with no cap, but it needs a finite rate until they have their prices.
    lane.cap = Math.min(model.sources[lane.source].behaviour.cap, 2 * model.paths.widest[lane.source]);
    if (lanes.anyCurve) lanes.followCurves(lane, change);
    splitPrice(lane, null);
    this.respond(lane, lane.elsewhere, lane.count - change);
    for (const limit = this.visits + MOST_VISITS_PER_EVENT; work.first !== null; work.dropFirst()) {
      if (!isSettled(work.first)) this.reprice(work.first);
      if (this.visits > limit) throw new TooMuchWork('the search for the link prices did not converge');
    }
  }

  /** Gives a lane the rate that its route's price calls for. Its queues' loads hold `counted` flows at the old rate. */
  private respond(lane: Lane, price: number, counted: number): void {
    const wanted = lane.flowWeight / price;
    const rate = wanted < lane.cap ? wanted : lane.cap;
    if (rate === lane.rate && counted === lane.count) return;
    const gain = rate * lane.count - lane.rate * counted;
    if (lane.count > 0) this.lanes.setRate(lane, rate);
    for (let hop = lane.firstHop; hop !== null; hop = hop.next) {
      hop.queue.load += gain;
      if (!hop.queue.isListed && !isSettled(hop.queue)) this.work.add(hop.queue);
    }
  }

  /** Finds the price that just fills the queue, or none if it has room: Newton's method on 1 ÷ load, in a bracket. */
  private reprice(queue: Queue): void {
    const { firstHop, capacity } = queue;
    let allWeight = 0;
    for (let hop = firstHop; hop !== null; hop = hop.nextAtQueue) {
      splitPrice(hop.lane, queue);
      allWeight += hop.lane.flowWeight * hop.lane.count;
    }

    let low = -1;
    let high = (allWeight / capacity) * (1 + TOLERANCE);
    let price = Math.min(queue.price || high, high);
    let load = 0;
    for (let step = 0; step < MOST_STEPS; step++) {
      let slope = (load = 0);
      for (let hop = firstHop; hop !== null; hop = hop.nextAtQueue, this.visits++) {
        const { elsewhere, crossings, flowWeight, cap, count } = hop.lane;
        const perWeight = 1 / (elsewhere + crossings * price);
        const wanted = flowWeight * perWeight;
        load += count * (wanted < cap ? wanted : cap);
        if (wanted < cap) slope += count * wanted * perWeight * crossings;
      }
      const excess = load / capacity - 1;
      if ((price === 0 ? excess : Math.abs(excess)) <= TOLERANCE / 4) break;
      if (excess > 0) low = price;
      else high = price;
      const guess = price + (excess * load) / slope;
      price = guess > low && guess > 0 && guess < high ? guess : low < 0 ? 0 : (low + high) / 2;
    }

    queue.price = price;
    for (let hop = firstHop; hop !== null; hop = hop.nextAtQueue)
      this.respond(hop.lane, hop.lane.elsewhere + hop.lane.crossings * price, hop.lane.count);
    queue.load = load;
  }
}
