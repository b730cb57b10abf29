import { groupOf } from './groups';
import type { Network } from './network';
import type { Outage } from './outage';
import { ShortestPaths } from './shortest-paths';

/** How a demand is carried. `endFailed`: its source or its destination is down, and it went with it. */
export const Carriage = { shortest: 0, explicit: 1, unroutable: 2, endFailed: 3 } as const;

/** The shortest paths of some demands that share a destination. No path is ever listed. */
export interface PathsToward {
  destination: number;
  demands: number[];
  /** Far to near: all arcs into a node precede the arcs out of it, and those out of one node are adjacent. */
  arcs: Int32Array;
}

/** Where the demands go in one state. It depends on neither traffic nor capacity. */
export interface Paths {
  outage: Outage;
  carriage: Uint8Array;
  dags: PathsToward[];
}

/** An explicit path that the outage breaks falls back on shortest paths. */
export function findPaths(network: Network, outage: Outage): Paths {
  const { demandFrom, explicitPaths } = network;
  const { arcDown, nodeDown } = outage;
  const carriage = new Uint8Array(network.demandCount);
  const dags: PathsToward[] = [];
  const search = new ShortestPaths(network, arcDown);

  for (let destination = 0; destination < network.nodeCount; destination++) {
    const onShortest: number[] = [];
    for (const demand of groupOf(network.demandsTo, destination)) {
      if (nodeDown[destination] || nodeDown[demandFrom[demand]]) carriage[demand] = Carriage.endFailed;
      else if (explicitPaths.get(demand)?.every((arc) => !arcDown[arc])) carriage[demand] = Carriage.explicit;
      else if (demandFrom[demand] === destination) carriage[demand] = Carriage.unroutable;
      else onShortest.push(demand);
    }
    if (onShortest.length === 0) continue;

    const sources = onShortest.map((demand) => demandFrom[demand]);
    const arcs = search.arcsToward(destination, sources);
    const demands: number[] = [];
    for (const demand of onShortest) {
      if (search.reaches(demandFrom[demand])) demands.push(demand);
      else carriage[demand] = Carriage.unroutable;
    }
    if (demands.length > 0) dags.push({ destination, demands, arcs });
  }
  return { outage, carriage, dags };
}
