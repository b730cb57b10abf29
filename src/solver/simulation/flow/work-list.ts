/** The queues that wait to be solved, first come first served, each at most once. */
export class WorkList {
  /** 1 from `add` until `done`. */
  private readonly listed: Uint8Array;
  private readonly ring: Int32Array;
  private readonly mask: number;
  private head = 0;
  private tail = 0;

  constructor(queueCount: number) {
    this.listed = new Uint8Array(queueCount);
    this.ring = new Int32Array(2 ** Math.ceil(Math.log2(queueCount + 1)));
    this.mask = this.ring.length - 1;
  }

  get isEmpty(): boolean {
    return this.head === this.tail;
  }

  add(queue: number): void {
    this.ring[this.tail] = queue;
    this.tail = (this.tail + 1 - this.listed[queue]) & this.mask;
    this.listed[queue] = 1;
  }

  take(): number {
    const queue = this.ring[this.head];
    this.head = (this.head + 1) & this.mask;
    return queue;
  }

  done(queue: number): void {
    this.listed[queue] = 0;
  }
}
