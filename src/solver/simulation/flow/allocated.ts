import type { Allocator } from '../../fairness/allocation/allocator';
import { sharedLink, type FlowClass, type SharingModel } from '../../fairness/model';
import type { Model } from '../model/model';
import { listRoutes } from '../model/route-list';
import type { Lanes, Sharing } from './lanes';
import type { Lane } from './records';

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
export class Allocated implements Sharing {
  private readonly counts: Int32Array;
  private readonly rates: Float64Array;
  private readonly laneOfClass: Lane[];
  private readonly classOfRoute: number[] = [];

  constructor(
    private readonly routes: RouteClasses,
    private readonly lanes: Lanes,
    private readonly allocate: Allocator,
  ) {
    const { length } = routes.classes;
    this.counts = new Int32Array(length);
    this.rates = new Float64Array(length);
    this.laneOfClass = new Array(length);
  }

  update(changed: Lane): void {
    const { counts, rates, laneOfClass } = this;
    const changedClass = (this.classOfRoute[changed.route] ??= this.routes.classOf(changed.source, changed.queues()));
    laneOfClass[changedClass] = changed;
    counts[changedClass] = changed.count;
    this.allocate(counts, rates);
    for (let index = 0; index < counts.length; index++)
      if (counts[index] > 0) this.lanes.setRate(laneOfClass[index], rates[index] / counts[index]);
  }
}
