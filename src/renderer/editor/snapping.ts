import type { Point } from '../../model/positions/geometry';
import type { MapScene } from '../../present/map/scene';

export interface Snap {
  point: Point;
  /** The nodes that it lines up with. */
  guides: Point[];
}

const REACH_IN_PIXELS = 6;
/** In a crowd every place lines up with something, so only nodes this near count. */
const SIGHT_IN_PIXELS = 500;

/** Pulls a point into line with the nearest other node, across and down. */
export function snap(scene: MapScene, point: Point, zoom: number, ignored: (id: string) => boolean): Snap {
  const result: Snap = { point: { ...point }, guides: [] };
  for (const [axis, other] of [
    ['x', 'y'],
    ['y', 'x'],
  ] as const) {
    let guide: Point | undefined = undefined;
    let nearest: number = SIGHT_IN_PIXELS / zoom;
    for (const [node, candidate] of scene.points.entries()) {
      const away = Math.abs(candidate[other] - point[other]);
      if (Math.abs(candidate[axis] - point[axis]) * zoom > REACH_IN_PIXELS || away >= nearest) continue;
      if (!ignored(scene.nodes[node].id)) {
        guide = candidate;
        nearest = away;
      }
    }
    if (!guide) continue;
    result.point[axis] = guide[axis];
    result.guides.push(guide);
  }
  return result;
}
