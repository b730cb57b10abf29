import type { Random } from '../../numeric/random';
import type { Model } from './model';
import { END } from './path-graph';

/** One random number serves for this many equal choices, and still has 29 bits to spare. */
const CHOICES_PER_DRAW = 2 ** 24;

/** Draws a flow's route: an equal-cost next hop at each node, and a member of each bundle. */
export class PathWalker {
  /** Tells the last route drawn from its source's others. It is below the source's `routes`, where that fits 31 bits. */
  routeNumber = 0;
  private readonly firstQueue: Int32Array;
  private readonly members: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly random: Random,
  ) {
    this.firstQueue = Int32Array.from(model.directions, ({ firstQueue }) => firstQueue);
    this.members = Int32Array.from(model.directions, ({ members }) => members);
  }

  /** Writes the route's queues from `queues[first]` on, and returns where they end. */
  draw(source: number, queues: Int32Array, first: number): number {
    const { direction, next, choices, hopsBack, entry } = this.model.paths;
    const { firstQueue, members, random } = this;
    let chance = random.uniform();
    let spent = 1;
    let routeNumber = 0;
    let hop = first;
    for (let step = entry[source]; step !== END;) {
      if (hopsBack[step] > 0) {
        queues[hop] = queues[hop++ - hopsBack[step]];
        step = next[step];
        continue;
      }
      if (spent > CHOICES_PER_DRAW) {
        chance = random.uniform();
        spent = 1;
      }
      const ways = choices[step];
      const way = (chance *= ways) | 0;
      const taken = direction[step + way];
      const width = members[taken];
      const member = (chance = (chance - way) * width) | 0;
      chance -= member;
      routeNumber = (routeNumber + Math.imul(spent, way + Math.imul(ways, member))) | 0;
      spent *= ways * width;
      queues[hop++] = firstQueue[taken] + member;
      step = next[step + way];
    }
    this.routeNumber = routeNumber;
    return hop;
  }
}
