import type { Network } from './network';
import type { Routing } from './routing';
import { worstTimes } from './worst-path';

/** By arc. */
interface BoundTerms {
  floor: Float64Array;
  delay: Float64Array;
  storeForwardDelay: Float64Array;
  bestFloor: Float64Array;
}

/**
 * What three calls of `worstTimes` would give, in one pass up each DAG and half the time. On a demand's worst path:
 *
 *     guaranteed    = max(1 ÷ cap, the largest floor) + Σ delay
 *     store-forward = 1 ÷ cap + Σ storeForwardDelay
 *     best          = max(1 ÷ cap, the largest bestFloor)
 */
export function boundingTimes(
  network: Network,
  routing: Routing,
  { floor, delay, storeForwardDelay, bestFloor }: BoundTerms,
): Record<'guaranteed' | 'storeForward' | 'best', Float64Array> {
  const { arcFrom, arcTo, demandFrom, nodeCount } = network;
  const { flowCaps } = routing;

  // 1. The demands that name their paths, or have none.
  const others = { ...routing, dags: [] };
  const none = new Float64Array(network.arcCount);
  const guaranteed = worstTimes(network, others, { floor, delay: () => delay });
  const storeForward = worstTimes(network, others, { floor: none, delay: () => storeForwardDelay });
  const best = worstTimes(network, others, { floor: bestFloor, delay: () => none });

  // From each node on, the largest of: Σ delay, that with one floor added, Σ storeForwardDelay, and bestFloor.
  const delayFrom = new Float64Array(nodeCount);
  const flooredFrom = new Float64Array(nodeCount);
  const storedFrom = new Float64Array(nodeCount);
  const bestFrom = new Float64Array(nodeCount);
  let passed: Int32Array | undefined;

  for (const { destination, demands, arcs } of routing.dags) {
    // 2. Near to far. The classes of one destination share their arcs.
    delayFrom[destination] = 0;
    flooredFrom[destination] = 0;
    storedFrom[destination] = 0;
    bestFrom[destination] = 0;
    for (let at = arcs === passed ? -1 : arcs.length - 1, last = -1; at >= 0; at--) {
      const arc = arcs[at];
      const node = arcFrom[arc];
      const next = arcTo[arc];
      let plain = delay[arc] + delayFrom[next];
      let floored = Math.max(plain + floor[arc], delay[arc] + flooredFrom[next]);
      let stored = storeForwardDelay[arc] + storedFrom[next];
      let narrowest = Math.max(bestFloor[arc], bestFrom[next]);
      if (node === last) {
        plain = Math.max(plain, delayFrom[node]);
        floored = Math.max(floored, flooredFrom[node]);
        stored = Math.max(stored, storedFrom[node]);
        narrowest = Math.max(narrowest, bestFrom[node]);
      }
      delayFrom[node] = plain;
      flooredFrom[node] = floored;
      storedFrom[node] = stored;
      bestFrom[node] = narrowest;
      last = node;
    }
    passed = arcs;

    // 3. Each demand, with its own cap.
    for (const demand of demands) {
      const source = demandFrom[demand];
      const atCap = 1 / flowCaps[demand];
      guaranteed[demand] = Math.max(atCap + delayFrom[source], flooredFrom[source]);
      storeForward[demand] = atCap + storedFrom[source];
      best[demand] = Math.max(atCap, bestFrom[source]);
    }
  }
  return { guaranteed, storeForward, best };
}
