import { grown } from '../../numeric/grown';

/** Classes × levels. Counting is no part of any estimate of work, so it has to stay within some milliseconds. */
const MOST_COUNTING = 4e6;

/**
 * The states with at most `limits[k]` flows of class k, made one level (total of flows) at a time.
 * State 1 is the empty one. State 0 stands for any that lies outside.
 */
export class Lattice {
  /** Level n is the states from `levelStart[n]` up to, but without, `levelStart[n + 1]`. */
  readonly levelStart = [1, 2];
  /** At state × classes + k: the flows of class k, and the state with one fewer. */
  counts: Int32Array;
  below: Int32Array;
  /** A state is made from the one with a flow fewer of its last busy class: adding class k to state s gives `offset[s] + k`. */
  private offset = new Int32Array(2);

  constructor(private readonly limits: readonly number[]) {
    this.counts = new Int32Array(2 * limits.length);
    this.below = new Int32Array(2 * limits.length);
  }

  get size(): number {
    return this.levelStart[this.levelStart.length - 1];
  }

  addLevel(): void {
    const width = this.limits.length;
    const end = this.size;
    let size = end;
    for (let from = this.levelStart[this.levelStart.length - 2]; from < end; from++) {
      if (size + width > this.offset.length) this.makeRoom(Math.ceil(1.5 * (size + width)));
      const { counts, below, offset } = this;

      // Adding only to the last busy class, or to a later one, makes each state once.
      let first = width - 1;
      while (first > 0 && counts[from * width + first] === 0) first--;
      if (counts[from * width + first] >= this.limits[first]) first++;
      offset[from] = size - first;
      for (let added = first; added < width; added++, size++) {
        for (let index = 0; index < added; index++) {
          counts[size * width + index] = counts[from * width + index];
          if (counts[from * width + index] > 0)
            below[size * width + index] = offset[below[from * width + index]] + added;
        }
        counts[size * width + added] = counts[from * width + added] + 1;
        below[size * width + added] = from;
      }
    }
    this.levelStart.push(size);
  }

  private makeRoom(states: number): void {
    this.counts = grown(this.counts, states * this.limits.length);
    this.below = grown(this.below, states * this.limits.length);
    this.offset = grown(this.offset, states);
  }
}

/** How many states have at most `depth` flows in all, within the limits. Infinity if they are far too many to count. */
export function stateCount(limits: readonly number[], depth: number): number {
  if (limits.length <= 1) return Math.min(limits[0] ?? 0, depth) + 1;
  if (!(limits.length * depth < MOST_COUNTING)) return Infinity;
  // The states on each level are the coefficients of Π (1 − z^(limit + 1)) ÷ (1 − z).
  const perLevel = new Float64Array(depth + 1);
  perLevel[0] = 1;
  for (const limit of limits) {
    for (let level = 1; level <= depth; level++) perLevel[level] += perLevel[level - 1];
    if (perLevel[depth] > 1e15) return Infinity;
    for (let level = depth; level > limit; level--) perLevel[level] -= perLevel[level - limit - 1];
  }
  let count = 0;
  for (let level = 0; level <= depth; level++) count += perLevel[level];
  return count;
}
