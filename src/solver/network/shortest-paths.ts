import { BucketQueue } from '../numeric/bucket-queue';
import { MinHeap } from '../numeric/min-heap';
import { neighboursOf, type Neighbours } from './neighbours';
import type { Network } from './network';

/** Sums of metrics that differ by less than this share are equal: 0.1 + 0.2 ties with 0.3. */
const TIE = 1e-12;

/** The rank of a node that is not settled. Shifting it right by `UNSETTLED_BIT` gives 1, and any other rank 0. */
const UNSETTLED_BIT = 29;
const UNSETTLED = 1 << UNSETTLED_BIT;

/** Buckets beat a heap on a network with this many nodes for each bucket. */
const NODES_PER_BUCKET = 16;

/** All that a search reads of a network. */
export const graphInputs = ['nodeCount', 'arcFrom', 'arcTo', 'arcMetric', 'arcsIn', 'arcsOut'] as const;
type Graph = Pick<Network, (typeof graphInputs)[number]>;

/** Finds the shortest paths toward one destination at a time, reusing its buffers. */
export class ShortestPaths {
  private readonly into: Neighbours;
  private readonly outOf: Neighbours;
  /** Null where all metrics are the same, and hops are counted instead. */
  private readonly queue: MinHeap | BucketQueue | null = null;
  private readonly distance: Float64Array;
  /** The order in which each node was settled. */
  private readonly rank: Int32Array;
  private readonly settled: Int32Array;
  private settledCount = 0;
  private readonly needed: Uint8Array;
  private readonly found: Int32Array;

  constructor({ nodeCount, arcFrom, arcTo, arcMetric, arcsIn, arcsOut }: Graph, arcDown: Uint8Array) {
    let least = Infinity;
    let most = 0;
    for (let arc = 0; arc < arcMetric.length; arc++) {
      least = Math.min(least, arcMetric[arc]);
      most = Math.max(most, arcMetric[arc]);
    }
    this.into = neighboursOf(arcsIn, arcFrom, arcMetric, arcDown);
    this.outOf = neighboursOf(arcsOut, arcTo, arcMetric, arcDown);
    if (least >= most) this.outOf.metric.fill(1);
    // A bucket is narrower than any metric, so no node in it can shorten the way to another.
    else if ((most / least) * NODES_PER_BUCKET <= nodeCount)
      this.queue = new BucketQueue(0.999 * least, most, arcMetric.length + 1);
    else this.queue = new MinHeap(nodeCount);
    this.distance = new Float64Array(nodeCount);
    this.rank = new Int32Array(nodeCount);
    this.needed = new Uint8Array(nodeCount);
    // These two are written one past their ends, which spares a branch.
    this.settled = new Int32Array(nodeCount + 1);
    this.found = new Int32Array(arcMetric.length + 1);
  }

  /**
   * The arcs that lie on a shortest path from any of `sources` to `destination`. They come far to near,
   * so that all arcs into a node precede the arcs out of it, and those out of one node are adjacent.
   */
  arcsToward(destination: number, sources: Iterable<number>): Int32Array {
    this.rank.fill(UNSETTLED);
    this.needed.fill(0);
    let sourceCount = 0;
    for (const source of sources) {
      sourceCount += 1 - this.needed[source];
      this.needed[source] = 1;
    }
    if (this.queue) this.settleByMetric(this.queue, destination, sourceCount);
    else this.settleByHops(destination, sourceCount);
    return this.collectArcs();
  }

  /** Whether this source of the last search has a path. */
  reaches(source: number): boolean {
    return this.rank[source] !== UNSETTLED;
  }

  /** Breadth first, a ring of nodes at a time. */
  private settleByHops(destination: number, sourcesLeft: number): void {
    const { distance, rank, settled, needed } = this;
    const { start, node: neighbour } = this.into;
    rank[destination] = 0;
    settled[0] = destination;
    let count = 1;
    for (let first = 0, hops = 0; first < count; hops++) {
      const ringEnd = count;
      for (let place = first; place < ringEnd; place++) {
        distance[settled[place]] = hops;
        sourcesLeft -= needed[settled[place]];
      }
      if (sourcesLeft === 0) break;
      for (; first < ringEnd; first++) {
        const end = start[settled[first] + 1];
        for (let at = start[settled[first]]; at < end; at++) {
          // Arithmetic in place of a branch that no processor could predict.
          const from = neighbour[at];
          const isNew = rank[from] >> UNSETTLED_BIT;
          rank[from] -= (UNSETTLED - count) & -isNew;
          settled[count] = from;
          count += isNew;
        }
      }
    }
    this.settledCount = count;
  }

  /** Dijkstra's search. A node whose distance falls is queued again, and its outdated entry is passed over. */
  private settleByMetric(queue: MinHeap | BucketQueue, destination: number, sourcesLeft: number): void {
    const { distance, rank, settled, needed } = this;
    const { start, node: neighbour, metric } = this.into;
    distance.fill(Infinity);
    distance[destination] = 0;
    queue.clear();
    queue.push(destination, 0);
    let count = 0;
    while (queue.size > 0 && sourcesLeft > 0) {
      const node = queue.pop();
      if (rank[node] !== UNSETTLED) continue;
      rank[node] = count;
      settled[count++] = node;
      sourcesLeft -= needed[node];
      const own = distance[node];
      for (let at = start[node], end = start[node + 1]; at < end; at++) {
        const from = neighbour[at];
        const key = own + metric[at];
        if (key >= distance[from]) continue;
        distance[from] = key;
        queue.push(from, key);
      }
    }
    this.settledCount = count;
  }

  /** From the farthest source in: an arc is on a shortest path if distance(next) + metric = distance(node). */
  private collectArcs(): Int32Array {
    const { distance, rank, settled, needed, found } = this;
    const { start, arc, node: neighbour, metric } = this.outOf;
    let count = 0;
    for (let order = this.settledCount - 1; order > 0; order--) {
      const node = settled[order];
      if (!needed[node]) continue;
      const longest = distance[node] * (1 + TIE);
      for (let at = start[node], end = start[node + 1]; at < end; at++) {
        const next = neighbour[at];
        const isOnPath = Number(rank[next] < order) & Number(distance[next] + metric[at] <= longest);
        found[count] = arc[at];
        count += isOnPath;
        needed[next] |= isOnPath;
      }
    }
    return found.slice(0, count);
  }
}
