import type { Network } from './compile';
import { Carriage, type Routing } from './routing';
import { crossingsOf } from './traces';

/** A path's time per bit is max(1/cap, the largest `floor`) plus the sum of the `delay`s. Both are by arc. */
export interface PathTerms {
  floor: Float64Array;
  /** For flows with this index into the network's `caps`. */
  delay: (cap: number) => Float64Array;
  /** The delay of an arc that one path crosses more than once, if it is another. */
  repeatedDelay?: Float64Array;
}

/** Near to far, so that each node's next hops are done before it. The arcs out of one node are adjacent. */
function sumDelays(
  { arcFrom, arcTo }: Network,
  arcs: Int32Array,
  delay: Float64Array,
  floor: Float64Array,
  delayFrom: Float64Array,
  flooredFrom: Float64Array,
): void {
  for (let at = arcs.length - 1, last = -1; at >= 0; at--) {
    const arc = arcs[at];
    const node = arcFrom[arc];
    const next = arcTo[arc];
    let plain = delay[arc] + delayFrom[next];
    let floored = Math.max(plain + floor[arc], delay[arc] + flooredFrom[next]);
    if (node === last) {
      plain = Math.max(plain, delayFrom[node]);
      floored = Math.max(floored, flooredFrom[node]);
    }
    delayFrom[node] = plain;
    flooredFrom[node] = floored;
    last = node;
  }
}

/** Each demand's time per bit on its worst path, by one pass up each DAG. Infinity if it has no route. */
export function worstTimes(network: Network, routing: Routing, terms: PathTerms): Float64Array {
  const { demandFrom } = network;
  const { flowCaps } = routing;
  const { floor } = terms;
  const times = new Float64Array(network.demandCount).fill(Infinity);
  // From each node on: the largest sum of delays, and the largest such sum with one floor added.
  const delayFrom = new Float64Array(network.nodeCount);
  const flooredFrom = new Float64Array(network.nodeCount);
  let passedArcs: Int32Array | undefined;
  let passedDelay: Float64Array | undefined;

  for (const { destination, cap, demands, arcs } of routing.dags) {
    const delay = terms.delay(cap);
    // The classes of one destination share their arcs, and for the bounds also their delays.
    const isPassed = arcs === passedArcs && delay === passedDelay;
    passedArcs = arcs;
    passedDelay = delay;
    delayFrom[destination] = 0;
    flooredFrom[destination] = 0;
    if (!isPassed) sumDelays(network, arcs, delay, floor, delayFrom, flooredFrom);
    for (const demand of demands)
      times[demand] = Math.max(1 / flowCaps[demand] + delayFrom[demandFrom[demand]], flooredFrom[demandFrom[demand]]);
  }

  for (const [demand, path] of network.explicitPaths) {
    if (routing.carriage[demand] !== Carriage.explicit) continue;
    const delay = terms.delay(network.demandCap[demand]);
    let largest = 1 / flowCaps[demand];
    let sum = 0;
    for (const [arc, crossings] of crossingsOf(path)) {
      largest = Math.max(largest, crossings * floor[arc]);
      sum += crossings * (crossings > 1 ? (terms.repeatedDelay ?? delay) : delay)[arc];
    }
    times[demand] = largest + sum;
  }
  return times;
}
