import type { Network } from './network';

/** Sums of metrics that differ by less than this share are equal: 0.1 + 0.2 ties with 0.3. */
const TIE = 1e-12;

/** Finds the shortest paths toward one destination at a time, reusing its buffers. */
export class ShortestPaths {
  private readonly distance: Float64Array;
  /** The order in which each node was settled, or -1. */
  private readonly rank: Int32Array;
  private readonly settled: Int32Array;
  private settledCount = 0;
  private readonly needed: Uint8Array;
  private readonly heapNodes: Int32Array;
  private readonly heapKeys: Float64Array;
  private readonly found: Int32Array;
  private readonly evenMetrics: boolean;

  constructor(
    private readonly network: Network,
    private readonly arcDown: Uint8Array,
  ) {
    const { nodeCount, arcCount, arcMetric } = network;
    this.distance = new Float64Array(nodeCount);
    this.rank = new Int32Array(nodeCount);
    this.settled = new Int32Array(nodeCount);
    this.needed = new Uint8Array(nodeCount);
    this.heapNodes = new Int32Array(arcCount + 2);
    this.heapKeys = new Float64Array(arcCount + 2);
    this.found = new Int32Array(arcCount);
    this.evenMetrics = arcMetric.every((metric) => metric === arcMetric[0]);
  }

  /**
   * The arcs that lie on a shortest path from any of `sources` to `destination`. They come far to near,
   * so that all arcs into a node precede the arcs out of it, and those out of one node are adjacent.
   */
  arcsToward(destination: number, sources: Iterable<number>): Int32Array {
    this.distance.fill(Infinity);
    this.rank.fill(-1);
    this.needed.fill(0);
    let sourceCount = 0;
    for (const source of sources) {
      sourceCount += 1 - this.needed[source];
      this.needed[source] = 1;
    }
    this.distance[destination] = 0;
    if (this.evenMetrics) this.settleByHops(destination, sourceCount);
    else this.settleByMetric(destination, sourceCount);
    return this.collectArcs();
  }

  /** Whether this source of the last search has a path. */
  reaches(source: number): boolean {
    return this.rank[source] >= 0;
  }

  private settleByHops(destination: number, sourcesLeft: number): void {
    const { distance, rank, settled, needed, arcDown } = this;
    const { arcFrom, arcMetric } = this.network;
    const { start, items } = this.network.arcsIn;
    let count = 0;
    rank[destination] = count;
    settled[count++] = destination;
    sourcesLeft -= needed[destination];
    for (let head = 0; head < count && sourcesLeft > 0; head++) {
      const node = settled[head];
      for (let at = start[node]; at < start[node + 1]; at++) {
        const arc = items[at];
        const from = arcFrom[arc];
        if (rank[from] >= 0 || arcDown[arc]) continue;
        distance[from] = distance[node] + arcMetric[arc];
        rank[from] = count;
        settled[count++] = from;
        sourcesLeft -= needed[from];
      }
    }
    this.settledCount = count;
  }

  /** Dijkstra's search, with a binary heap that starts at index 1 and tolerates outdated entries. */
  private settleByMetric(destination: number, sourcesLeft: number): void {
    const { distance, rank, settled, needed, arcDown, heapNodes, heapKeys } = this;
    const { arcFrom, arcMetric } = this.network;
    const { start, items } = this.network.arcsIn;
    let count = 0;
    let size = 1;
    heapNodes[1] = destination;
    heapKeys[1] = 0;
    while (size > 0 && sourcesLeft > 0) {
      const node = heapNodes[1];
      const lastKey = heapKeys[size];
      const lastNode = heapNodes[size--];
      let hole = 1;
      for (let child = 2; child <= size; child = hole << 1) {
        if (child < size && heapKeys[child + 1] < heapKeys[child]) child++;
        if (heapKeys[child] >= lastKey) break;
        heapKeys[hole] = heapKeys[child];
        heapNodes[hole] = heapNodes[child];
        hole = child;
      }
      heapKeys[hole] = lastKey;
      heapNodes[hole] = lastNode;

      if (rank[node] >= 0) continue;
      rank[node] = count;
      settled[count++] = node;
      sourcesLeft -= needed[node];
      for (let at = start[node]; at < start[node + 1]; at++) {
        const arc = items[at];
        const from = arcFrom[arc];
        const key = distance[node] + arcMetric[arc];
        if (key >= distance[from] || arcDown[arc]) continue;
        distance[from] = key;
        for (hole = ++size; hole > 1 && heapKeys[hole >> 1] > key; hole >>= 1) {
          heapKeys[hole] = heapKeys[hole >> 1];
          heapNodes[hole] = heapNodes[hole >> 1];
        }
        heapKeys[hole] = key;
        heapNodes[hole] = from;
      }
    }
    this.settledCount = count;
  }

  private collectArcs(): Int32Array {
    const { distance, rank, settled, needed, arcDown, found } = this;
    const { arcTo, arcMetric } = this.network;
    const { start, items } = this.network.arcsOut;
    let count = 0;
    for (let order = this.settledCount - 1; order > 0; order--) {
      const node = settled[order];
      if (!needed[node]) continue;
      const longest = distance[node] * (1 + TIE);
      for (let at = start[node]; at < start[node + 1]; at++) {
        const arc = items[at];
        const next = arcTo[arc];
        if (arcDown[arc] || rank[next] < 0 || rank[next] >= order || distance[next] + arcMetric[arc] > longest)
          continue;
        found[count++] = arc;
        needed[next] = 1;
      }
    }
    return found.slice(0, count);
  }
}
