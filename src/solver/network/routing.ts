import type { Network } from './network';
import { outageOf, type Outage } from './outage';
import { Carriage, findPaths, type Paths, type PathsToward } from './paths';
import { flowCapsOf } from './window-caps';

export { Carriage };

/** The shortest paths of the demands that share a destination and a class of caps. */
export interface Dag extends PathsToward {
  /** An index into the network's `caps`. */
  cap: number;
}

export interface Routing extends Paths {
  dags: Dag[];
  /** Each demand's own cap on one flow: the lesser of its access rate and its window ÷ its round trip in this state. */
  flowCaps: Float64Array;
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

/** Puts the demands' traffic on their paths. */
export function loadPaths(network: Network, paths: Paths): Routing {
  const { arcCount, demandFrom, demandRate, demandCap } = network;
  const { outage, carriage } = paths;
  const loadByCap = network.caps.map(() => new Float64Array(arcCount));
  const dags: Dag[] = [];
  const inflow = new Float64Array(network.nodeCount);

  for (const { destination, demands: all, arcs } of paths.dags)
    for (const [cap, demands] of Map.groupBy(all, (demand) => demandCap[demand])) {
      for (const demand of demands) inflow[demandFrom[demand]] += demandRate[demand];
      spread(network, arcs, inflow, loadByCap[cap]);
      inflow[destination] = 0;
      dags.push({ destination, cap, demands, arcs });
    }
  for (const [demand, path] of network.explicitPaths)
    if (carriage[demand] === Carriage.explicit)
      for (const arc of path) loadByCap[demandCap[demand]][arc] += demandRate[demand];

  const load = new Float64Array(arcCount);
  for (const part of loadByCap) for (let arc = 0; arc < arcCount; arc++) load[arc] += part[arc];
  return { outage, carriage, dags, flowCaps: flowCapsOf(network, paths), load, loadByCap };
}

export function route(network: Network, outage: Outage = outageOf(network)): Routing {
  return loadPaths(network, findPaths(network, outage));
}
