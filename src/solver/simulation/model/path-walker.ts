import type { Random } from '../../numeric/random';
import type { Model } from './model';

/** One random number serves for this many equal choices, and still has 29 bits to spare. */
const CHOICES_PER_DRAW = 2 ** 24;

/** What the walk reads of each arc of the path graph, side by side so that a hop misses the cache only once. */
const enum Arc {
  /** The equal choices that begin here; or, at a direction that the path has crossed before, minus the hops back. */
  choices,
  direction,
  /** Where the arcs after it begin, in this array; negative at the end. */
  next,
  size,
}

/** Draws a flow's route: an equal-cost next hop at each node, and a member of each bundle. */
export class PathWalker {
  /** Tells the last route drawn from its source's others. It is below the source's `routes`, where that fits 31 bits. */
  routeNumber = 0;
  private readonly arcs: Int32Array;
  private readonly entry: Int32Array;
  private readonly firstQueue: Int32Array;
  private readonly members: Int32Array;

  constructor(
    { paths, directions }: Model,
    private readonly random: Random,
  ) {
    this.arcs = new Int32Array(Arc.size * paths.direction.length);
    for (let arc = 0; arc < paths.direction.length; arc++) {
      this.arcs[Arc.size * arc + Arc.choices] = -paths.hopsBack[arc] || paths.choices[arc];
      this.arcs[Arc.size * arc + Arc.direction] = paths.direction[arc];
      this.arcs[Arc.size * arc + Arc.next] = Arc.size * paths.next[arc];
    }
    this.entry = paths.entry.map((step) => Arc.size * step);
    this.firstQueue = Int32Array.from(directions, ({ firstQueue }) => firstQueue);
    this.members = Int32Array.from(directions, ({ members }) => members);
  }

  /** Writes the route's queues from `queues[first]` on, and returns where they end. */
  draw(source: number, queues: Int32Array, first: number): number {
    const { arcs, firstQueue, members, random } = this;
    let chance = random.uniform();
    let spent = 1;
    let routeNumber = 0;
    let hop = first;
    for (let step = this.entry[source]; step >= 0; hop++) {
      const ways = arcs[step + Arc.choices];
      if (ways < 0) {
        queues[hop] = queues[hop + ways];
        step = arcs[step + Arc.next];
        continue;
      }
      if (spent > CHOICES_PER_DRAW) {
        chance = random.uniform();
        spent = 1;
      }
      // Each choice takes the whole part of chance × options, and leaves the fraction for the next.
      chance *= ways;
      const way = chance | 0;
      const arc = step + Arc.size * way;
      const direction = arcs[arc + Arc.direction];
      const width = members[direction];
      chance = (chance - way) * width;
      const member = chance | 0;
      chance -= member;
      // The choices are the digits of the route's number.
      routeNumber = (routeNumber + Math.imul(spent, way + Math.imul(ways, member))) | 0;
      spent *= ways * width;
      queues[hop] = firstQueue[direction] + member;
      step = arcs[arc + Arc.next];
    }
    this.routeNumber = routeNumber;
    return hop;
  }
}
