import { grown } from './grown';

/** Whole numbers by key, least first: a binary heap from index 1 that grows as needed. An item may be in it twice. */
export class MinHeap {
  size = 0;
  private keys: Float64Array;
  private items: Int32Array;

  constructor(room = 16) {
    this.keys = new Float64Array(room + 2);
    this.items = new Int32Array(room + 2);
  }

  get firstKey(): number {
    return this.keys[1];
  }

  get firstItem(): number {
    return this.items[1];
  }

  clear(): void {
    this.size = 0;
  }

  push(item: number, key: number): void {
    this.pushUnordered(item, key);
    this.raiseLast();
  }

  /** For building a heap at one go, which `order` completes in linear time. */
  pushUnordered(item: number, key: number): void {
    this.size++;
    if (this.size === this.keys.length) this.grow();
    this.keys[this.size] = key;
    this.items[this.size] = item;
  }

  order(): void {
    for (let place = this.size >> 1; place >= 1; place--) this.sink(place, place);
  }

  /** Takes out the first item, and returns it. */
  pop(): number {
    const first = this.items[1];
    this.size--;
    this.sink(this.size + 1, 1);
    return first;
  }

  /** Gives the first item a higher key. */
  postponeFirst(key: number): void {
    this.keys[1] = key;
    this.sink(1, 1);
  }

  /** In no order. */
  entries(): { item: number; key: number }[] {
    return Array.from({ length: this.size }, (_, at) => ({ item: this.items[at + 1], key: this.keys[at + 1] }));
  }

  // These two take places and not keys, since V8 allocates to pass a float to a function that it does not inline.

  private raiseLast(): void {
    const { keys, items } = this;
    let hole = this.size;
    const key = keys[hole];
    const item = items[hole];
    for (; hole > 1 && keys[hole >> 1] > key; hole >>= 1) {
      keys[hole] = keys[hole >> 1];
      items[hole] = items[hole >> 1];
    }
    keys[hole] = key;
    items[hole] = item;
  }

  /** Lets the entry at `from` sink from `hole` to its place. */
  private sink(from: number, hole: number): void {
    const { keys, items, size } = this;
    const key = keys[from];
    const item = items[from];
    for (let child = hole << 1; child <= size; child = hole << 1) {
      if (child < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    keys[hole] = key;
    items[hole] = item;
  }

  private grow(): void {
    this.keys = grown(this.keys, 2 * this.size);
    this.items = grown(this.items, 2 * this.size);
  }
}
