/** The index on whose weight `point` falls, with the weights laid end to end from 0; −1 past the last. */
export function pickByWeight(weights: readonly number[], point: number): number {
  let rest = point;
  for (let index = 0; index < weights.length; index++) {
    rest -= weights[index];
    if (rest < 0) return index;
  }
  return -1;
}

/** Picks an index with a chance in proportion to fixed weights, in constant time (Walker's alias method). */
export class AliasTable {
  private readonly keep: Float64Array;
  private readonly other: Int32Array;

  constructor(weights: Float64Array) {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const heaviest = weights.reduce((best, weight, at) => (weight > weights[best] ? at : best), 0);
    this.keep = weights.map((weight) => (weight / total) * weights.length);
    this.other = new Int32Array(weights.length).fill(heaviest);
    // Each column that is short of its share is topped up from one that has more.
    const small: number[] = [];
    const large: number[] = [];
    this.keep.forEach((share, at) => (share < 1 ? small : large).push(at));
    while (small.length > 0 && large.length > 0) {
      const taker = small.pop()!;
      const giver = large[large.length - 1];
      this.other[taker] = giver;
      this.keep[giver] -= 1 - this.keep[taker];
      if (this.keep[giver] < 1) small.push(large.pop()!);
    }
  }

  pick(uniform: number): number {
    const scaled = uniform * this.keep.length;
    const column = scaled | 0;
    // Arithmetic in place of a branch that no processor could predict.
    return column + (this.other[column] - column) * Number(scaled - column >= this.keep[column]);
  }
}

/** The same for weights that change: a binary tree of sums. */
export class SumTree {
  private readonly sums: Float64Array;

  constructor(private readonly size: number) {
    this.sums = new Float64Array(2 * Math.max(1, size));
  }

  get total(): number {
    return this.sums[1];
  }

  set(index: number, weight: number): void {
    const { sums } = this;
    sums[this.size + index] = weight;
    for (let node = (this.size + index) >> 1; node > 0; node >>= 1) sums[node] = sums[2 * node] + sums[2 * node + 1];
  }

  pick(uniform: number): number {
    const { sums, size } = this;
    let rest = uniform * sums[1];
    let node = 1;
    while (node < size) {
      node *= 2;
      if (rest >= sums[node] && sums[node + 1] > 0) rest -= sums[node++];
    }
    return node - size;
  }
}
