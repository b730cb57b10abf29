import type { Groups } from '../numeric/groups';

/** Most nodes have at most this many links. Loops of one length are ones that the processor can predict. */
const CHUNK = 4;

/**
 * Each node's working arcs in one direction, side by side with their far ends and metrics. Node n's are from `start[n]`
 * up to `start[n + 1]`, padded to a multiple of four with entries that lead back to the node itself.
 */
export interface Neighbours {
  start: Int32Array;
  arc: Int32Array;
  node: Int32Array;
  metric: Float64Array;
}

export function neighboursOf(arcs: Groups, farEnd: Int32Array, metrics: Float64Array, arcDown: Uint8Array): Neighbours {
  const nodeCount = arcs.start.length - 1;
  const room = arcs.items.length + (CHUNK - 1) * nodeCount;
  const start = new Int32Array(nodeCount + 1);
  const arc = new Int32Array(room);
  const node = new Int32Array(room);
  const metric = new Float64Array(room);
  let count = 0;
  for (let near = 0; near < nodeCount; near++) {
    for (let at = arcs.start[near]; at < arcs.start[near + 1]; at++) {
      const each = arcs.items[at];
      if (arcDown[each]) continue;
      arc[count] = each;
      node[count] = farEnd[each];
      metric[count] = metrics[each];
      count++;
    }
    for (; count % CHUNK !== 0; count++) node[count] = near;
    start[near + 1] = count;
  }
  return { start, arc, node, metric };
}
