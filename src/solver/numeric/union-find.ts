/** Groups of the numbers below `size`, which can be joined. */
export class UnionFind {
  private readonly leaders: Int32Array;

  constructor(size: number) {
    this.leaders = new Int32Array(size).map((_, item) => item);
  }

  leaderOf(item: number): number {
    const { leaders } = this;
    while (leaders[item] !== item) item = leaders[item] = leaders[leaders[item]];
    return item;
  }

  join(one: number, other: number): void {
    this.leaders[this.leaderOf(other)] = this.leaderOf(one);
  }
}
