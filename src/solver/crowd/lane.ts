/**
 * Flows that always run at the same rate. Serving them shifts all their remaining sizes by the same amount, so one
 * clock holds that shift, and a heap holds the reading at which each flow ends.
 */
export class Lane {
  /** The bits that each flow has been sent since the lane was last empty. */
  clock = 0;
  /** The bit/s of each flow. */
  rate = 0;
  count = 0;
  private ends = new Float64Array(16);
  private flows = new Uint32Array(16);

  constructor(
    readonly weight: number,
    readonly accessRate: number,
  ) {}

  get nextEnd(): number {
    return this.ends[0];
  }

  add(flow: number, size: number): void {
    if (this.count === this.ends.length) this.grow();
    const { ends, flows } = this;
    const end = this.clock + size;
    let at = this.count++;
    for (let parent = (at - 1) >> 1; at > 0 && ends[parent] > end; at = parent, parent = (at - 1) >> 1) {
      ends[at] = ends[parent];
      flows[at] = flows[parent];
    }
    ends[at] = end;
    flows[at] = flow;
  }

  /** Takes out the flow that ends first. */
  finish(): number {
    const { ends, flows } = this;
    const finished = flows[0];
    const last = --this.count;
    this.clock = last === 0 ? 0 : ends[0];
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && ends[child + 1] < ends[child]) child++;
      if (ends[child] >= ends[last]) break;
      ends[at] = ends[child];
      flows[at] = flows[child];
    }
    ends[at] = ends[last];
    flows[at] = flows[last];
    return finished;
  }

  remaining(): { flow: number; remaining: number }[] {
    return Array.from({ length: this.count }, (_, at) => ({
      flow: this.flows[at],
      remaining: this.ends[at] - this.clock,
    }));
  }

  private grow(): void {
    const ends = new Float64Array(2 * this.count);
    const flows = new Uint32Array(2 * this.count);
    ends.set(this.ends);
    flows.set(this.flows);
    this.ends = ends;
    this.flows = flows;
  }
}
