import { MinHeap } from '../numeric/min-heap';

/**
 * Flows that always run at the same rate. Serving them shifts all their remaining sizes by the same amount, so one
 * clock holds that shift, and a heap holds the reading at which each flow ends.
 */
export class Lane {
  /** The bits that each flow has been sent since the lane was last empty. */
  clock = 0;
  /** The bit/s of each flow. */
  rate = 0;
  private readonly ends = new MinHeap();

  constructor(
    readonly weight: number,
    readonly accessRate: number,
  ) {}

  get count(): number {
    return this.ends.size;
  }

  get nextEnd(): number {
    return this.ends.firstKey;
  }

  add(flow: number, size: number): void {
    this.ends.push(flow, this.clock + size);
  }

  /** Takes out the flow that ends first. */
  finish(): number {
    this.clock = this.count === 1 ? 0 : this.nextEnd;
    return this.ends.pop();
  }

  remaining(): { flow: number; remaining: number }[] {
    return this.ends.entries().map(({ item, key }) => ({ flow: item, remaining: key - this.clock }));
  }
}
