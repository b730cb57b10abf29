const NONE = -1;

/**
 * Whole numbers by key, least first to within `width`, in constant time: a ring of buckets (Dial's queue).
 * Keys start at 0, and none may be pushed that is below the last one popped, or more than `reach` above it.
 */
export class BucketQueue {
  size = 0;
  private readonly perWidth: number;
  private readonly mask: number;
  /** Each bucket is a list of entries, and has a bit that says whether it holds any. */
  private readonly heads: Int32Array;
  private readonly occupied: Int32Array;
  private readonly items: Int32Array;
  private readonly nexts: Int32Array;
  private pushed = 0;
  private current = 0;

  /** `mostPushes` are between one `clear` and the next. */
  constructor(width: number, reach: number, mostPushes: number) {
    const count = 2 ** Math.ceil(Math.log2(Math.max(32, reach / width + 2)));
    this.perWidth = 1 / width;
    this.mask = count - 1;
    this.heads = new Int32Array(count).fill(NONE);
    this.occupied = new Int32Array(count / 32);
    this.items = new Int32Array(mostPushes);
    this.nexts = new Int32Array(mostPushes);
  }

  clear(): void {
    this.heads.fill(NONE);
    this.occupied.fill(0);
    this.size = 0;
    this.pushed = 0;
    this.current = 0;
  }

  push(item: number, key: number): void {
    const bucket = (key * this.perWidth) & this.mask;
    const entry = this.pushed++;
    this.items[entry] = item;
    this.nexts[entry] = this.heads[bucket];
    this.heads[bucket] = entry;
    this.occupied[bucket >> 5] |= 1 << bucket;
    this.size++;
  }

  pop(): number {
    if (this.heads[this.current] === NONE) this.advance();
    const entry = this.heads[this.current];
    this.heads[this.current] = this.nexts[entry];
    this.size--;
    return this.items[entry];
  }

  /** Moves on to the next bucket that holds an entry, 32 buckets at a time. */
  private advance(): void {
    const { occupied, current } = this;
    let word = current >> 5;
    occupied[word] &= ~(1 << current);
    let bits = occupied[word] & (-1 << current);
    while (bits === 0) {
      word = (word + 1) & (this.mask >> 5);
      bits = occupied[word];
    }
    this.current = 32 * word + 31 - Math.clz32(bits & -bits);
  }
}
