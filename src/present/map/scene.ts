import { indexOfIds } from '../../model/ids';
import { boxAround, distanceBetween, type Box, type Point, type Viewport } from '../../model/positions/geometry';
import { placementOf, type Placement } from '../../model/positions/placement';
import type { Link, NetworkNode, Scenario } from '../../model/scenario';

export interface SceneLink {
  link: Link;
  from: number;
  to: number;
  /** How many lanes aside it is drawn, so that parallel links stay apart. */
  lane: number;
  /** How many links join its two nodes. */
  lanes: number;
  /** From 0 to 1, by capacity, for each direction. */
  weights: [forward: number, backward: number];
}

/** A scenario's shape, ready to draw. Nodes and links are in the scenario's order. */
export interface MapScene extends Placement {
  nodes: readonly NetworkNode[];
  nodeIndex: Map<string, number>;
  links: SceneLink[];
  /** The best-connected nodes come first: their names are the last to be hidden. */
  labelOrder: number[];
  /** For each node, the sides on which its name may go, as unit steps, the clearest of links first. */
  labelSides: Point[][];
}

function capacitiesOf({ capacity, reverseCapacity = capacity, members = 1 }: Link): [number, number] {
  return [capacity * members, reverseCapacity * members];
}

/** Width follows the logarithm of capacity, over at least a factor of ten. */
function weigher(links: readonly Link[]): (capacity: number) => number {
  const known = links.flatMap(capacitiesOf).filter((capacity) => capacity > 0);
  const least = Math.log10(known.reduce((a, b) => Math.min(a, b), Infinity));
  const most = Math.log10(known.reduce((a, b) => Math.max(a, b), 0));
  return (capacity) =>
    capacity > 0 ? 0.5 + (Math.log10(capacity) - (least + most) / 2) / Math.max(1, most - least) : 0;
}

const sides: Point[] = [
  { x: 0, y: 1 },
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: -1, y: 0 },
];

function clearestSides(points: Point[], links: SceneLink[]): Point[][] {
  const blocked = points.map(() => sides.map(() => 0));
  for (const link of links)
    for (const [node, other] of [
      [link.from, link.to],
      [link.to, link.from],
    ]) {
      const here = points[node];
      const there = points[other];
      const length = distanceBetween(here, there) || 1;
      // A name is wide, so above or below a node it is in the way of links over a wider angle than beside it.
      sides.forEach(({ x, y }, side) => {
        const toward = (x * (there.x - here.x) + y * (there.y - here.y)) / length;
        if (toward > (x === 0 ? 0.3 : 0.75)) blocked[node][side] += toward;
      });
    }
  return blocked.map((counts) => [...sides.keys()].sort((a, b) => counts[a] - counts[b]).map((side) => sides[side]));
}

export function sceneOf(scenario: Pick<Scenario, 'nodes' | 'links'>): MapScene {
  const { nodes } = scenario;
  const nodeIndex = indexOfIds(nodes);
  const weigh = weigher(scenario.links);
  const degree = new Int32Array(nodes.length);
  const parallels = new Map<number, SceneLink[]>();
  const links = scenario.links.map((link) => {
    const from = nodeIndex.get(link.from)!;
    const to = nodeIndex.get(link.to)!;
    const [forward, backward] = capacitiesOf(link);
    const drawn: SceneLink = { link, from, to, lane: 0, lanes: 1, weights: [weigh(forward), weigh(backward)] };
    const pair = Math.min(from, to) * nodes.length + Math.max(from, to);
    if (!parallels.get(pair)?.push(drawn)) parallels.set(pair, [drawn]);
    degree[from]++;
    degree[to]++;
    return drawn;
  });
  for (const group of parallels.values())
    group.forEach((drawn, at) => {
      drawn.lane = (at - (group.length - 1) / 2) * (drawn.from < drawn.to ? 1 : -1);
      drawn.lanes = group.length;
    });
  const labelOrder = [...nodes.keys()].sort((a, b) => degree[b] - degree[a]);
  const placement = placementOf(scenario);
  return { ...placement, nodes, nodeIndex, links, labelOrder, labelSides: clearestSides(placement.points, links) };
}

/** Linked nodes are never fitted further apart than this many pixels. */
const WIDEST_SPACING = 240;

/** The viewport that shows the whole scene, or `box`, inside a margin that leaves room for names. */
export function fitViewport(scene: MapScene, width: number, height: number, margin = 36, box?: Box): Viewport {
  const { left, top, right, bottom } = box ?? boxAround(scene.points);
  const room = (length: number, kept: number): number => Math.max(length / 4, length - 2 * kept);
  const zoom = Math.min(
    room(width, margin * 2.2) / (right - left || 1e-9),
    room(height, margin) / (bottom - top || 1e-9),
    scene.nodes.length > 1 ? WIDEST_SPACING / scene.spacing : 1,
  );
  return { width, height, zoom, x: (width - zoom * (left + right)) / 2, y: (height - zoom * (top + bottom)) / 2 };
}
