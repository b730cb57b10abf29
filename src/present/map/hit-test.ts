import { distanceBetween, toScreen, type Box, type Point, type Viewport } from '../../model/positions/geometry';
import { courseOf, nearestOn, nodeRadius } from './marks';
import type { MapScene } from './scene';

/** For a link, `from` is the node that the half under the pointer leaves. */
export type MapHit = { kind: 'node'; id: string } | { kind: 'link'; id: string; from: string };

const SLACK = 4;

/** The node, or else the link, at a point on the screen. One scan is quick enough for every size that is drawn. */
export function hitAt(scene: MapScene, view: Viewport, pointer: Point): MapHit | undefined {
  let hit: MapHit | undefined;
  let nearest = Infinity;
  scene.points.forEach((point, node) => {
    const gap = distanceBetween(pointer, toScreen(view, point));
    if (gap < nearest && gap <= nodeRadius(scene, view, node) + SLACK) {
      nearest = gap;
      hit = { kind: 'node', id: scene.nodes[node].id };
    }
  });
  if (hit) return hit;

  for (const drawn of scene.links) {
    const course = courseOf(scene, view, drawn);
    const { share, gap } = nearestOn(course, pointer);
    if (gap >= nearest || gap > course.gauge / 2 + SLACK) continue;
    const { id, from, to, oneWay } = drawn.link;
    nearest = gap;
    hit = { kind: 'link', id, from: oneWay || share < 0.5 ? from : to };
  }
  return hit;
}

/** The nodes inside a box on the plane, and the links between them. */
export function itemsWithin(scene: MapScene, { left, top, right, bottom }: Box): { nodes: string[]; links: string[] } {
  const inside = scene.points.map(({ x, y }) => x >= left && x <= right && y >= top && y <= bottom);
  return {
    nodes: scene.nodes.filter((_, node) => inside[node]).map(({ id }) => id),
    links: scene.links.filter(({ from, to }) => inside[from] && inside[to]).map(({ link }) => link.id),
  };
}
