import type { Allocator } from '../../fairness/allocation/allocator';
import { sharedLink, type FlowClass, type SharingModel } from '../../fairness/model';
import type { Model } from '../model/model';
import { listRoutes } from '../model/route-list';
import type { Lanes, Sharing } from './lanes';
import { LaneInt } from './records';

/** The routes that carry traffic, as the classes of an allocation. Its links are the queues. */
export interface RouteClasses extends SharingModel {
  classOf(source: number, queues: Iterable<number>): number;
}

export function routeClasses(model: Model): RouteClasses {
  const keyOf = (source: number, queues: Iterable<number>): string => [source, ...queues].join();
  const indexOf = new Map<string, number>();
  const classes: FlowClass[] = [];
  model.sources.forEach(({ totalRate, behaviour: { cap, weight, size } }, owner) => {
    for (const { queues, share } of totalRate > 0 ? listRoutes(model, owner) : []) {
      const links = [...new Set(queues)];
      const crossings = links.map((link) => queues.filter((queue) => queue === link).length);
      indexOf.set(keyOf(owner, queues), classes.length);
      classes.push({ owner, share, load: totalRate * share, cap, weight, meanSize: size.mean, links, crossings });
    }
  });
  const links = Array.from(model.queueDirection, (at) =>
    sharedLink(model.directions[at].capacity, model.directions[at].efficiency, -1),
  );
  return { links, classes, classOf: (source, queues) => indexOf.get(keyOf(source, queues))! };
}

/** Any allocation that is a function of the flows on each route. Every route must be one that lanes share. */
export function allocated(routes: RouteClasses, lanes: Lanes, allocate: Allocator): Sharing {
  const { ints } = lanes;
  const counts = new Int32Array(routes.classes.length);
  const rates = new Float64Array(counts.length);
  const laneOfClass = new Int32Array(counts.length);
  const classOfRoute: number[] = [];

  return (lane) => {
    const route = ints[lane + LaneInt.route];
    classOfRoute[route] ??= routes.classOf(ints[lane + LaneInt.source], lanes.routeOf(lane));
    laneOfClass[classOfRoute[route]] = lane;
    counts[classOfRoute[route]] = ints[lane + LaneInt.count];
    allocate(counts, rates);
    for (let index = 0; index < counts.length; index++)
      if (counts[index] > 0) lanes.setRate(laneOfClass[index], rates[index] / counts[index]);
  };
}
