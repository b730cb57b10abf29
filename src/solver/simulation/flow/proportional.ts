import { TooMuchWork } from '../../fairness/model';
import { NONE } from '../flows';
import { Capacities } from '../model/capacities';
import type { Model } from '../model/model';
import type { Lanes, Sharing } from './lanes';
import { WorkList } from './work-list';

/** A queue with a price is full to within this share of its capacity. */
const TOLERANCE = 1e-9;
const MOST_STEPS = 200;
const MOST_VISITS_PER_EVENT = 2e9;

/**
 * Weighted proportional fairness, kept up event by event. A flow runs at min(cap, weight ÷ the prices on its route).
 * At the optimum each queue is full, or has room and no price. An event reprices the queues where that no longer
 * holds, one at a time until it holds everywhere, and so never looks at the uncontended part of the network.
 */
export class Proportional implements Sharing {
  /** How many times a lane has been looked at: the measure of this policy's cost. */
  visits = 0;
  private readonly capacities: Capacities;
  private readonly load: Float64Array;
  private readonly price: Float64Array;
  private readonly work: WorkList;
  /** By lane: one flow's weight and cap, and the rate of all its flows. */
  private readonly weight: Float64Array;
  private readonly cap: Float64Array;
  private readonly total: Float64Array;
  /** By lane, while a queue is repriced: how often it crosses that queue, and the price of its other hops. */
  private readonly crossings: Float64Array;
  private readonly otherPrice: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly lanes: Lanes,
  ) {
    const queueCount = model.queueDirection.length;
    this.capacities = new Capacities(model);
    [this.load, this.price] = [new Float64Array(queueCount), new Float64Array(queueCount)];
    this.work = new WorkList(queueCount);
    [this.weight, this.cap, this.total, this.crossings, this.otherPrice] = Array.from(
      { length: 5 },
      () => new Float64Array(lanes.slots.limit),
    );
  }

  update(lane: number, change: number): void {
    const { lanes, work, capacities } = this;
    const source = lanes.source[lane];
    const { weight, cap } = this.model.sources[source].behaviour;
    if (capacities.anyCurve) capacities.addAlong(lanes.hopQueue, lane << lanes.hopBits, lanes.hopEnd[lane], change);
    this.weight[lane] = weight;
    // A cap that no flow can reach keeps rates finite while a route has no price, and leaves the optimum as it is.
    this.cap[lane] = Math.min(cap, 2 * this.model.paths.widest[source]);
    this.splitPrice(lane, NONE);
    this.respond(lane, NONE);
    for (const limit = this.visits + MOST_VISITS_PER_EVENT; !work.isEmpty;) {
      const queue = work.take();
      if (!this.isSettled(queue)) this.reprice(queue);
      work.done(queue);
      if (this.visits > limit) throw new TooMuchWork('the search for the link prices did not converge');
    }
  }

  private isSettled(queue: number): boolean {
    const excess = this.load[queue] / this.capacities.current[queue] - 1;
    return excess <= TOLERANCE && (this.price[queue] === 0 || excess >= -TOLERANCE);
  }

  private splitPrice(lane: number, queue: number): void {
    const { hopQueue, hopEnd, hopBits } = this.lanes;
    let crossings = 0;
    let otherPrice = 0;
    for (let hop = lane << hopBits; hop < hopEnd[lane]; hop++)
      if (hopQueue[hop] === queue) crossings++;
      else otherPrice += this.price[hopQueue[hop]];
    this.crossings[lane] = crossings;
    this.otherPrice[lane] = otherPrice;
  }

  /** Gives a lane the rate that its split price and the queue's new one call for. */
  private respond(lane: number, queue: number): void {
    const { lanes } = this;
    const price = this.otherPrice[lane] + (queue === NONE ? 0 : this.crossings[lane] * this.price[queue]);
    const rate = Math.min(this.cap[lane], this.weight[lane] / price);
    const gain = rate * lanes.count[lane] - this.total[lane];
    if (gain === 0 && queue !== NONE) return;
    this.total[lane] = rate * lanes.count[lane];
    lanes.rate[lane] = rate;
    if (lanes.count[lane] > 0) lanes.reschedule(lane);
    for (let hop = lane << lanes.hopBits; hop < lanes.hopEnd[lane]; hop++) {
      const passed = lanes.hopQueue[hop];
      this.load[passed] += gain;
      if (!this.isSettled(passed)) this.work.add(passed);
    }
  }

  /** Finds the price that just fills the queue, or none if it has room: Newton's method on 1 ÷ load, in a bracket. */
  private reprice(queue: number): void {
    const { crossings, otherPrice, weight, cap } = this;
    const { nextHop, hopBits, count } = this.lanes;
    const firstHop = this.lanes.firstHop[queue];
    const capacity = this.capacities.current[queue];
    let allWeight = 0;
    for (let hop = firstHop; hop !== NONE; hop = nextHop[hop]) {
      this.splitPrice(hop >> hopBits, queue);
      allWeight += weight[hop >> hopBits] * count[hop >> hopBits];
    }

    let low = -1;
    let high = (allWeight / capacity) * (1 + TOLERANCE);
    let price = Math.min(this.price[queue] || high, high);
    let load = 0;
    for (let step = 0; step < MOST_STEPS; step++) {
      let slope = (load = 0);
      for (let hop = firstHop; hop !== NONE; hop = nextHop[hop], this.visits++) {
        const lane = hop >> hopBits;
        const perWeight = 1 / (otherPrice[lane] + crossings[lane] * price);
        const wanted = weight[lane] * perWeight;
        load += count[lane] * (wanted < cap[lane] ? wanted : cap[lane]);
        if (wanted < cap[lane]) slope += count[lane] * wanted * perWeight * crossings[lane];
      }
      const excess = load / capacity - 1;
      if ((price === 0 ? excess : Math.abs(excess)) <= TOLERANCE / 4) break;
      if (excess > 0) low = price;
      else high = price;
      const guess = price + (excess * load) / slope;
      price = guess > low && guess > 0 && guess < high ? guess : low < 0 ? 0 : (low + high) / 2;
    }

    this.price[queue] = price;
    for (let hop = firstHop; hop !== NONE; hop = nextHop[hop]) this.respond(hop >> hopBits, queue);
    this.load[queue] = load;
  }
}
