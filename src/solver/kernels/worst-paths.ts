// Passes up a DAG, near to far, so that each node's next hops are done before it. The arcs out of one node are adjacent.
// No processor could predict where they end, so a mask clears the running maxima. See network/path-kernel.ts.

import { List, Records } from './memory';

@unmanaged
class Arc {
  storeForwardDelay: f64;
  bestFloor: f64;
  floor: f64;
  delay: f64;
  headroom: f64;
  from: i32;
  to: i32;
}

/** The worst of each figure, from this node on. */
@unmanaged
class Onward {
  /** [guaranteed, expected]: the largest Σ delay, and the largest such sum with one floor added. */
  plain: v128;
  floored: v128;
  /** [the largest Σ store-forward delay, the largest floor of `best`]. */
  others: v128;
  /** [the least headroom, the arc that has it]. */
  tightest: v128;
}

function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

/** All ones in both halves if the first half of `a` is below that of `b`. */
function isFirstBelow(a: v128, b: v128): v128 {
  const mask = f64x2.lt(a, b);
  return f64x2.shuffle(mask, mask, 0, 0);
}

/** From each node on: [the largest Σ delay, the largest such sum with one floor added]. `ends` are [from, to] by arc. */
export function sumDelays(
  nodes: List<v128>,
  ends: List<i32>,
  floors: List<f64>,
  delays: List<f64>,
  dag: List<i32>,
  length: i32,
  destination: i32,
): void {
  let worst = f64x2.splat(0);
  let last = destination;
  nodes.set(last, worst);
  for (let at = length - 1; at >= 0; at--) {
    const arc = dag.at(at);
    const node = ends.at(2 * arc);
    const sums = f64x2.add(f64x2.splat(delays.at(arc)), nodes.at(ends.at(2 * arc + 1)));
    const flooredHere = f64x2.add(f64x2.shuffle(sums, sums, 0, 0), pair(0, floors.at(arc)));
    const isSameNode = i32x4.splat(-i32(node === last));
    worst = f64x2.pmax(f64x2.pmax(sums, flooredHere), v128.and(worst, isSameNode));
    nodes.set(node, worst);
    last = node;
  }
}

/** All of a demand's figures, two to each instruction. Of equal headrooms, that nearest the source is kept. */
export function sweep(
  nodes: Records<Onward>,
  arcs: Records<Arc>,
  exactDelays: List<f64>,
  dag: List<i32>,
  length: i32,
  destination: i32,
): void {
  const zero = f64x2.splat(0);
  let plain = zero;
  let floored = zero;
  let others = zero;
  let tightest = pair(Infinity, -1);
  let last = destination;
  for (let at = length - 1; ; at--) {
    const own = nodes.at(last);
    own.plain = plain;
    own.floored = floored;
    own.others = others;
    own.tightest = tightest;
    if (at < 0) return;

    const index = dag.at(at);
    const arc = arcs.at(index);
    const next = nodes.at(arc.to);
    const isSameNode = i32x4.splat(-i32(arc.from === last));
    last = arc.from;

    const delay = pair(arc.delay, exactDelays.at(index));
    const sum = f64x2.add(delay, next.plain);
    const withFloor = f64x2.pmax(f64x2.add(sum, f64x2.splat(arc.floor)), f64x2.add(delay, next.floored));
    const rest = f64x2.pmax(f64x2.add(pair(arc.storeForwardDelay, 0), next.others), pair(0, arc.bestFloor));
    plain = f64x2.pmax(sum, v128.and(plain, isSameNode));
    floored = f64x2.pmax(withFloor, v128.and(floored, isSameNode));
    others = f64x2.pmax(rest, v128.and(others, isSameNode));

    const here = pair(arc.headroom, f64(index));
    const least = v128.bitselect(next.tightest, here, isFirstBelow(next.tightest, here));
    tightest = v128.bitselect(tightest, least, v128.and(isSameNode, isFirstBelow(tightest, least)));
  }
}
