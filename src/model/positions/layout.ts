import { forceLink, forceManyBody, forceSimulation } from 'd3-force';
import { seededRandom } from '../seeded-random';
import { boxAround, type Point } from './geometry';

/** For each node, its distinct neighbours. */
export type Neighbours = number[][];

export const LAYOUT_LINK_LENGTH = 120;

/** Hops from `start`, for every node that it reaches, nearest first. */
export function hopsFrom(neighbours: Neighbours, start: number[]): Map<number, number> {
  const hops = new Map(start.map((node) => [node, 0]));
  for (const [node, count] of hops) for (const next of neighbours[node]) if (!hops.has(next)) hops.set(next, count + 1);
  return hops;
}

function largestBy(nodes: number[], score: (node: number) => number): number {
  return nodes.reduce((best, node) => (score(node) > score(best) ? node : best));
}

/** Hop counts from the two ends of a long path through the part, found by starting at `start`. */
function axisFrom(neighbours: Neighbours, part: number[], start: number): [Map<number, number>, Map<number, number>] {
  const first = hopsFrom(neighbours, [start]);
  return [first, hopsFrom(neighbours, [largestBy(part, (node) => first.get(node)!)])];
}

/** Rings around the tree's centre, each branch taking an angle in proportion to its leaves. */
function radialTree(neighbours: Neighbours, part: number[]): Map<number, Point> {
  const [one, other] = axisFrom(neighbours, part, part[part.length - 1]);
  const root = largestBy(part, (node) => neighbours[node].length / 1e6 - Math.max(one.get(node)!, other.get(node)!));
  const depth = hopsFrom(neighbours, [root]);
  const childrenOf = (node: number): number[] => neighbours[node].filter((next) => depth.get(next)! > depth.get(node)!);
  const leaves = new Map<number, number>();
  for (const node of [...depth.keys()].reverse())
    leaves.set(node, childrenOf(node).reduce((sum, child) => sum + leaves.get(child)!, 0) || 1);

  const deepest = Math.max(1, [...depth.values()].at(-1)!);
  const ring = Math.max(LAYOUT_LINK_LENGTH, (leaves.get(root)! * 12) / (2 * Math.PI * deepest));
  const turn = (2 * Math.PI) / leaves.get(root)!;
  // The first branch points west, so that a chain reads from left to right.
  const firstAngle = new Map([[root, Math.PI - (turn * (leaves.get(childrenOf(root)[0]) ?? 0)) / 2]]);
  const points = new Map<number, Point>();
  for (const [node, level] of depth) {
    let angle = firstAngle.get(node)!;
    const middle = angle + (turn * leaves.get(node)!) / 2;
    points.set(node, { x: level * ring * Math.cos(middle), y: level * ring * Math.sin(middle) });
    for (const child of childrenOf(node)) {
      firstAngle.set(child, angle);
      angle += turn * leaves.get(child)!;
    }
  }
  return points;
}

/** Hop distances along two axes give an untangled start, which forces then even out. */
function mesh(neighbours: Neighbours, part: number[]): Map<number, Point> {
  const [west, east] = axisFrom(neighbours, part, part[part.length - 1]);
  const across = (node: number): number => west.get(node)! - east.get(node)!;
  const offAxis = largestBy(part, (node) => west.get(node)! + east.get(node)! - 2 * Math.abs(across(node)));
  const north = hopsFrom(neighbours, [offAxis]);
  const south = hopsFrom(neighbours, [largestBy(part, (node) => north.get(node)! - Math.abs(across(node)))]);
  const random = seededRandom(part.length);
  const step = LAYOUT_LINK_LENGTH / 2;
  const points = new Map(
    part.map((node) => [
      node,
      { x: (across(node) + random()) * step, y: (north.get(node)! - south.get(node)! + random()) * step },
    ]),
  );

  // The work is bounded, so that a large network still opens at once.
  const edges = part.flatMap((node) => neighbours[node].filter((next) => next > node).map((next) => [node, next]));
  const ticks = Math.min(300, Math.floor(60_000 / (part.length + edges.length / 4)));
  if (ticks < 5) return points;
  const springs = edges.map(([from, to]) => ({ source: points.get(from)!, target: points.get(to)! }));
  forceSimulation([...points.values()])
    .stop()
    .alphaDecay(1 - 0.002 ** (1 / ticks))
    .force('springs', forceLink(springs).distance(LAYOUT_LINK_LENGTH * 0.7))
    .force(
      'spread',
      forceManyBody()
        .strength(-500)
        .distanceMax(LAYOUT_LINK_LENGTH * 6),
    )
    .tick(ticks);
  return points;
}

/** Lays out whole connected parts, in rows, the largest first. The same graph always gives the same picture. */
export function layOut(neighbours: Neighbours, nodes: number[]): Map<number, Point> {
  const seen = new Set<number>();
  const parts: Map<number, Point>[] = [];
  for (const start of nodes) {
    if (seen.has(start)) continue;
    const part = [...hopsFrom(neighbours, [start]).keys()];
    for (const node of part) seen.add(node);
    const isTree = part.reduce((ends, node) => ends + neighbours[node].length, 0) === 2 * (part.length - 1);
    parts.push(isTree ? radialTree(neighbours, part) : mesh(neighbours, part));
  }

  const rowWidth = Math.sqrt(nodes.length) * LAYOUT_LINK_LENGTH * 1.5;
  const points = new Map<number, Point>();
  let left = 0;
  let top = 0;
  let rowHeight = 0;
  for (const part of parts.sort((a, b) => b.size - a.size)) {
    if (left > rowWidth) {
      left = 0;
      top = top + rowHeight + LAYOUT_LINK_LENGTH;
      rowHeight = 0;
    }
    const box = boxAround(part.values());
    for (const [node, { x, y }] of part) points.set(node, { x: x - box.left + left, y: y - box.top + top });
    left += box.right - box.left + LAYOUT_LINK_LENGTH;
    rowHeight = Math.max(rowHeight, box.bottom - box.top);
  }
  return points;
}
