import { NONE } from '../flows';
import type { Model } from '../model/model';

/** A source with more routes than this gives each flow a lane of its own: two of them seldom share a route. */
export const MOST_SHARED_ROUTES = 4096;
const TABLE_SIZE = 1 << 22;

/** Numbers the routes on which flows share a lane. */
export interface RouteTable {
  /** By source, the number of its first route; or NONE, if its flows share no lanes. */
  firstRoute: Int32Array;
  routeCount: number;
}

export function routeTable({ sources, paths }: Model): RouteTable {
  const firstRoute = new Int32Array(sources.length).fill(NONE);
  let routeCount = 0;
  sources.forEach(({ totalRate }, source) => {
    const routes = paths.routes[source];
    // Only a study has flows without traffic (a backlog, a trace), and it has one route.
    if (totalRate === 0 && routes !== 1) return;
    if (routes > MOST_SHARED_ROUTES || routeCount + routes > TABLE_SIZE) return;
    firstRoute[source] = routeCount;
    routeCount += routes;
  });
  return { firstRoute, routeCount };
}
