import type { Network } from './compile';
import { groupOf } from './groups';
import { outageOf, type Outage } from './outage';
import { ShortestPaths } from './shortest-paths';

/** How a demand is carried. `endFailed`: its source or its destination is down, and it went with it. */
export const Carriage = { shortest: 0, explicit: 1, unroutable: 2, endFailed: 3 } as const;

/** The shortest paths of the demands that share a destination and a cap. No path is ever listed. */
export interface Dag {
  destination: number;
  /** An index into the network's `caps`. */
  cap: number;
  demands: number[];
  /** Far to near: all arcs into a node precede the arcs out of it, and those out of one node are adjacent. */
  arcs: Int32Array;
}

export interface Routing {
  carriage: Uint8Array;
  dags: Dag[];
  /** Each arc's load, all members together. */
  load: Float64Array;
  /** The same, split by the network's `caps`. */
  loadByCap: Float64Array[];
}

/**
 * Sends `inflow` (by node) down a DAG, split equally at each hop, and adds it to `load`.
 * It leaves `inflow` at zero everywhere but at the destination.
 */
export function spread({ arcFrom, arcTo }: Network, arcs: Int32Array, inflow: Float64Array, load: Float64Array): void {
  for (let first = 0, end = 0; first < arcs.length; first = end) {
    const node = arcFrom[arcs[first]];
    while (end < arcs.length && arcFrom[arcs[end]] === node) end++;
    const share = inflow[node] / (end - first);
    inflow[node] = 0;
    for (let at = first; at < end; at++) {
      load[arcs[at]] += share;
      inflow[arcTo[arcs[at]]] += share;
    }
  }
}

/** Routes every demand. An explicit path that the outage breaks falls back on shortest paths. */
export function route(network: Network, { arcDown, nodeDown }: Outage = outageOf(network)): Routing {
  const { nodeCount, arcCount, demandFrom, demandRate, demandCap, explicitPaths } = network;
  const carriage = new Uint8Array(network.demandCount);
  const loadByCap = network.caps.map(() => new Float64Array(arcCount));
  const dags: Dag[] = [];
  const search = new ShortestPaths(network, arcDown);
  const inflow = new Float64Array(nodeCount);

  for (let destination = 0; destination < nodeCount; destination++) {
    const onShortest: number[] = [];
    for (const demand of groupOf(network.demandsTo, destination)) {
      const path = explicitPaths.get(demand);
      if (nodeDown[destination] || nodeDown[demandFrom[demand]]) carriage[demand] = Carriage.endFailed;
      else if (path?.every((arc) => !arcDown[arc])) {
        carriage[demand] = Carriage.explicit;
        for (const arc of path) loadByCap[demandCap[demand]][arc] += demandRate[demand];
      } else if (demandFrom[demand] === destination) carriage[demand] = Carriage.unroutable;
      else onShortest.push(demand);
    }
    if (onShortest.length === 0) continue;

    const arcs = search.arcsToward(
      destination,
      onShortest.map((demand) => demandFrom[demand]),
    );
    const byCap = new Map<number, number[]>();
    for (const demand of onShortest) {
      if (!search.reaches(demandFrom[demand])) carriage[demand] = Carriage.unroutable;
      else if (byCap.has(demandCap[demand])) byCap.get(demandCap[demand])!.push(demand);
      else byCap.set(demandCap[demand], [demand]);
    }
    for (const [cap, demands] of byCap) {
      for (const demand of demands) inflow[demandFrom[demand]] += demandRate[demand];
      spread(network, arcs, inflow, loadByCap[cap]);
      inflow[destination] = 0;
      dags.push({ destination, cap, demands, arcs });
    }
  }

  const load = new Float64Array(arcCount);
  for (const part of loadByCap) for (let arc = 0; arc < arcCount; arc++) load[arc] += part[arc];
  return { carriage, dags, load, loadByCap };
}
