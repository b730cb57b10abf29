const NONE = -1;

/** Any number of pairing heaps over one set of items, the least key on top. A heap is named by its top item. */
export class PairingHeaps {
  readonly keys: Float64Array;
  private readonly child: Int32Array;
  private readonly sibling: Int32Array;

  constructor(limit: number) {
    this.keys = new Float64Array(limit);
    this.child = new Int32Array(limit);
    this.sibling = new Int32Array(limit);
  }

  /** Makes an item a heap of its own. */
  single(item: number): void {
    this.child[item] = NONE;
  }

  meld(one: number, other: number): number {
    const top = this.keys[other] < this.keys[one] ? other : one;
    const under = one + other - top;
    this.sibling[under] = this.child[top];
    this.child[top] = under;
    return top;
  }

  /** The heap that is left, which must not be empty: its children melded in pairs, then the pairs from the last back. */
  withoutTop(item: number): number {
    const { sibling } = this;
    let pairs = NONE;
    for (let next = this.child[item]; next !== NONE;) {
      const one = next;
      const other = sibling[one];
      next = other === NONE ? NONE : sibling[other];
      const pair = other === NONE ? one : this.meld(one, other);
      sibling[pair] = pairs;
      pairs = pair;
    }
    let top = pairs;
    for (let next = sibling[top]; next !== NONE;) {
      const pair = next;
      next = sibling[pair];
      top = this.meld(top, pair);
    }
    return top;
  }
}
