import Flatbush from 'flatbush';
import { indexOfIds } from '../ids';
import type { Scenario, Link, NetworkNode } from '../scenario';
import { boxAround, distanceBetween, statedPoint, type Point } from './geometry';
import { hopsFrom, LAYOUT_LINK_LENGTH, layOut, type Neighbours } from './layout';

export interface Placement {
  /** Whether the plane is a projection of longitude and latitude. */
  geographic: boolean;
  points: Point[];
  /** The usual distance between linked nodes. Marks are sized by it, so the plane's unit does not matter. */
  spacing: number;
  /** For each node: the spacing, or less where others crowd it. */
  room: number[];
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function neighboursOf({ nodes, links }: Pick<Scenario, 'nodes' | 'links'>): Neighbours {
  const indexOf = indexOfIds(nodes);
  const sets = nodes.map(() => new Set<number>());
  for (const link of links) {
    const from = indexOf.get(link.from)!;
    const to = indexOf.get(link.to)!;
    sets[from].add(to);
    sets[to].add(from);
  }
  return sets.map((set) => [...set]);
}

function spacingOf(neighbours: Neighbours, points: (Point | undefined)[]): number {
  const lengths = points
    .flatMap((point, node) =>
      neighbours[node].map((next) => (point && points[next] ? distanceBetween(point, points[next]) : 0)),
    )
    .filter((length) => length > 0)
    .sort((a, b) => a - b);
  if (lengths.length > 0) return lengths[lengths.length >> 1];
  const placed = points.filter((point) => point !== undefined);
  const { left, top, right, bottom } = boxAround(placed);
  return Math.max(right - left, bottom - top) / Math.sqrt(placed.length) || LAYOUT_LINK_LENGTH;
}

const aside = ({ x, y }: Point, turn: number, reach: number): Point => ({
  x: x + reach * Math.cos(turn * GOLDEN_ANGLE),
  y: y + reach * Math.sin(turn * GOLDEN_ANGLE),
});

/** Puts each node that has no position among its neighbours, working outward from those that have one. */
function placeAmongNeighbours(neighbours: Neighbours, points: (Point | undefined)[], spacing: number): void {
  const placed = [...points.keys()].filter((node) => points[node]);
  const loose = [...hopsFrom(neighbours, placed).keys()].slice(placed.length);
  for (let round = 0; round < 12; round++)
    loose.forEach((node, turn) => {
      const around = neighbours[node].map((next) => points[next]).filter((point) => point !== undefined);
      const mean = (axis: 'x' | 'y'): number => around.reduce((sum, point) => sum + point[axis], 0) / around.length;
      points[node] = aside(
        { x: mean('x'), y: mean('y') },
        turn,
        spacing * (neighbours[node].length === 1 ? 0.45 : 0.1),
      );
    });
}

function withoutTwins(points: Point[], spacing: number): Point[] {
  const occupants = new Map<string, number>();
  return points.map((point) => {
    const place = [point.x, point.y].map((coordinate) => Math.round((1e4 * coordinate) / spacing)).join();
    const earlier = occupants.get(place) ?? 0;
    occupants.set(place, earlier + 1);
    return earlier === 0 ? point : aside(point, earlier, spacing * 0.2 * Math.sqrt(earlier));
  });
}

function withRoom(geographic: boolean, stated: Point[], spacing: number): Placement {
  const points = withoutTwins(stated, spacing);
  if (points.length < 2) return { geographic, points, spacing, room: points.map(() => spacing) };
  const index = new Flatbush(points.length);
  for (const { x, y } of points) index.add(x, y);
  index.finish();
  const room = points.map((point) => {
    const [, nearest] = index.neighbors(point.x, point.y, 2);
    return Math.min(spacing, 4.5 * distanceBetween(point, points[nearest]));
  });
  return { geographic, points, spacing, room };
}

/** A point for every node. Nodes that state the very same one are drawn a little apart. */
export function placeNodes(scenario: Pick<Scenario, 'nodes' | 'links'>): Placement {
  const { nodes } = scenario;
  const withLongitude = nodes.filter(({ lon }) => lon !== undefined).length;
  const geographic = withLongitude > 0 && withLongitude >= nodes.filter(({ x }) => x !== undefined).length;
  const neighbours = neighboursOf(scenario);
  const points = nodes.map((node) => statedPoint(node, geographic));
  const spacing = spacingOf(neighbours, points);

  if (!points.includes(undefined)) return withRoom(geographic, points as Point[], spacing);

  placeAmongNeighbours(neighbours, points, spacing);
  const { left, bottom } = boxAround(points.filter((point) => point !== undefined));
  const scale = spacing / LAYOUT_LINK_LENGTH;
  const apart = [...points.keys()].filter((node) => !points[node]);
  for (const [node, { x, y }] of layOut(neighbours, apart))
    points[node] = { x: left + x * scale, y: bottom + spacing + y * scale };
  return withRoom(geographic, points as Point[], spacingOf(neighbours, points));
}

const placements = new WeakMap<readonly NetworkNode[], { links: readonly Link[]; placement: Placement }>();

export function sameTopology(a: readonly Link[], b: readonly Link[]): boolean {
  return a === b || (a.length === b.length && a.every(({ from, to }, at) => from === b[at].from && to === b[at].to));
}

/** Layout is slow, and most edits leave the shape alone. */
export function placementOf(scenario: Pick<Scenario, 'nodes' | 'links'>): Placement {
  const known = placements.get(scenario.nodes);
  if (known && sameTopology(known.links, scenario.links)) return known.placement;
  const placement = placeNodes(scenario);
  placements.set(scenario.nodes, { links: scenario.links, placement });
  return placement;
}
