import { NONE } from '../flows';
import { topRate } from '../model/build';
import { Capacities } from '../model/capacities';
import type { Model } from '../model/model';
import type { Lanes, Sharing } from './lanes';
import { WorkList } from './work-list';

/** Loads and levels that differ by less than this share differ by rounding alone. */
const ROUNDING = 1e-12;

/** What a weight belongs to: nothing (equal shares), each flow, or each lane whatever its flows (weighted queues). */
export type Weighting = 'none' | 'flow' | 'lane';

/**
 * Weighted max-min, kept up event by event. A level is a rate per unit of weight. A full queue has the level at which
 * its lanes just fill it, and a lane runs at the least of its own ceiling and its queues' levels. When that holds
 * everywhere, every lane has a bottleneck, which defines max-min. An event solves only the queues where it no longer
 * holds: those that are full and whose load has changed, and those that overflow.
 */
export class MaxMin implements Sharing {
  private readonly capacities: Capacities;
  private readonly load: Float64Array;
  /** Infinity unless the queue is full. */
  private readonly queueLevel: Float64Array;
  /** A change that leaves the load above this calls for a solve: the capacity, or −Infinity while the queue is full. */
  private readonly alarm: Float64Array;
  private readonly work: WorkList;

  private readonly sourceWeight: Float64Array;
  private readonly sourceCap: Float64Array;
  /** By lane: the weight of all its flows and of one, the level at its cap, and its level now. */
  private readonly weight: Float64Array;
  private readonly flowWeight: Float64Array;
  private readonly ceiling: Float64Array;
  private readonly level: Float64Array;
  /** By lane, the level that it could have but for the queue being solved. */
  private readonly elsewhere: Float64Array;
  private readonly weighsLanes: boolean;

  constructor(
    model: Model,
    private readonly lanes: Lanes,
    weighting: Weighting,
  ) {
    this.capacities = new Capacities(model);
    this.alarm = this.capacities.current.map((capacity) => capacity * (1 + ROUNDING));
    this.load = new Float64Array(this.alarm.length);
    this.queueLevel = new Float64Array(this.alarm.length).fill(Infinity);
    this.work = new WorkList(this.alarm.length);
    this.sourceWeight = Float64Array.from(model.sources, ({ behaviour }) =>
      weighting === 'none' ? 1 : behaviour.weight,
    );
    this.sourceCap = Float64Array.from(model.sources, (_, source) => topRate(model, source));
    [this.weight, this.flowWeight, this.ceiling, this.level, this.elsewhere] = Array.from(
      { length: 5 },
      () => new Float64Array(lanes.slots.limit),
    );
    this.weighsLanes = weighting === 'lane';
  }

  update(lane: number, change: number): void {
    const { lanes, load, alarm, queueLevel, work } = this;
    const { hopQueue } = lanes;
    const first = lane << lanes.hopBits;
    const end = lanes.hopEnd[lane];
    const count = lanes.count[lane];
    const before = this.weight[lane] * this.level[lane];
    let after = 0;
    if (count > 0) {
      const source = lanes.source[lane];
      const flowWeight = this.weighsLanes ? this.sourceWeight[source] / count : this.sourceWeight[source];
      let level = (this.ceiling[lane] = this.sourceCap[source] / flowWeight);
      for (let hop = first; hop < end; hop++) if (queueLevel[hopQueue[hop]] < level) level = queueLevel[hopQueue[hop]];
      this.flowWeight[lane] = flowWeight;
      this.level[lane] = level;
      after = (this.weight[lane] = flowWeight * count) * level;
      lanes.rate[lane] = flowWeight * level;
      lanes.reschedule(lane);
    } else this.weight[lane] = 0;

    if (this.capacities.anyCurve) this.followCurves(first, end, change);
    for (let hop = first; hop < end; hop++) {
      const queue = hopQueue[hop];
      if ((load[queue] += after - before) > alarm[queue]) work.add(queue);
    }
    while (!work.isEmpty) {
      const queue = work.take();
      this.solve(queue);
      work.done(queue);
    }
  }

  private followCurves(first: number, end: number, change: number): void {
    const { hopQueue } = this.lanes;
    this.capacities.addAlong(hopQueue, first, end, change);
    for (let hop = first; hop < end; hop++) {
      const queue = hopQueue[hop];
      if (this.alarm[queue] > 0) this.alarm[queue] = this.capacities.current[queue] * (1 + ROUNDING);
    }
  }

  /** Finds the queue's level, given those of all the others, and moves its lanes to it. */
  private solve(queue: number): void {
    const { lanes, load, alarm, queueLevel, weight, level, elsewhere, work } = this;
    const { nextHop, hopQueue, hopEnd, hopBits } = lanes;
    const firstHop = lanes.firstHop[queue];
    const capacity = this.capacities.current[queue];
    const old = queueLevel[queue];
    if (old === Infinity ? load[queue] <= alarm[queue] : Math.abs(load[queue] - capacity) <= capacity * ROUNDING)
      return;

    // While the level falls, what the lanes held here could have elsewhere does not matter.
    const rising = load[queue] < capacity;
    queueLevel[queue] = Infinity;
    let heldLoad = 0;
    let freeWeight = 0;
    let leastFree = Infinity;
    for (let hop = firstHop; hop !== NONE; hop = nextHop[hop]) {
      const lane = hop >> hopBits;
      let limit = level[lane];
      if (rising) {
        if (limit < old) {
          heldLoad += weight[lane] * (elsewhere[lane] = limit);
          continue;
        }
        limit = this.ceiling[lane];
        for (let at = lane << hopBits, end = hopEnd[lane]; at < end; at++)
          if (queueLevel[hopQueue[at]] < limit) limit = queueLevel[hopQueue[at]];
      }
      elsewhere[lane] = limit;
      freeWeight += weight[lane];
      if (limit < leastFree) leastFree = limit;
    }

    // Lanes that cannot use their share leave it to the others, until all that are left can.
    let fair = freeWeight > 0 ? Math.max((capacity - heldLoad) / freeWeight, rising ? old : 0) : Infinity;
    while (leastFree < fair) {
      heldLoad = freeWeight = 0;
      leastFree = Infinity;
      for (let hop = firstHop; hop !== NONE; hop = nextHop[hop]) {
        const lane = hop >> hopBits;
        const limit = elsewhere[lane];
        if (limit < fair) heldLoad += weight[lane] * limit;
        else {
          freeWeight += weight[lane];
          if (limit < leastFree) leastFree = limit;
        }
      }
      fair = freeWeight > 0 ? Math.max(fair, (capacity - heldLoad) / freeWeight) : Infinity;
    }

    queueLevel[queue] = fair;
    for (let hop = firstHop; hop !== NONE; hop = nextHop[hop]) {
      const lane = hop >> hopBits;
      const reached = elsewhere[lane] < fair ? elsewhere[lane] : fair;
      if (reached === level[lane]) continue;
      const gain = weight[lane] * (reached - level[lane]);
      level[lane] = reached;
      lanes.rate[lane] = this.flowWeight[lane] * reached;
      lanes.reschedule(lane);
      for (let at = lane << hopBits, end = hopEnd[lane]; at < end; at++) {
        const other = hopQueue[at];
        if ((load[other] += gain) > alarm[other]) work.add(other);
      }
    }
    load[queue] = fair === Infinity ? heldLoad : capacity;
    alarm[queue] = fair === Infinity ? capacity * (1 + ROUNDING) : -Infinity;
  }
}
