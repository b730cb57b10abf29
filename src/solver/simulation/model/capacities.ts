import { efficiencyAt } from '../../model/efficiency';
import type { Model } from './model';

/** What each queue delivers. Where its link has an efficiency curve, that follows the flows or packets present. */
export class Capacities {
  readonly current: Float64Array;
  readonly anyCurve: boolean;
  private readonly crowd: Int32Array;

  constructor(private readonly model: Model) {
    this.anyCurve = model.directions.some(({ efficiency }) => typeof efficiency === 'object');
    this.crowd = new Int32Array(model.queueDirection.length);
    this.current = new Float64Array(this.crowd.length);
    for (let queue = 0; queue < this.crowd.length; queue++) this.addToCrowd(queue, 0);
  }

  addToCrowd(queue: number, change: number): void {
    const { capacity, efficiency } = this.model.directions[this.model.queueDirection[queue]];
    this.current[queue] = capacity * efficiencyAt(efficiency, (this.crowd[queue] += change));
  }

  /** Counts a flow in or out along its route: once on each queue, however often it passes there. */
  addAlong(queues: Int32Array, first: number, end: number, change: number): void {
    for (let hop = first; hop < end; hop++)
      if (queues.indexOf(queues[hop], first) === hop) this.addToCrowd(queues[hop], change);
  }
}
