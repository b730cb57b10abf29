import type { Failure } from '../failures/single-failures';
import { meetsTarget } from '../network/bounds';
import type { Course } from './course';
import type { Tick } from './ends';
import { Outlook } from './outlook';
import type { Forecast } from './result';

export function timelineOf(
  outlook: Outlook,
  arcs: number[],
  failures: (Failure | null)[],
  span: number,
  tick: Tick,
): Forecast['timeline'] {
  const { network } = outlook;
  const courseIn = (failure: Failure | null): Course => outlook.yearly(outlook.routingIn(failure));
  const courses = failures.map(courseIn);
  const first = courses[0] ?? courseIn(null);
  const isServed = (time: number, demand: number): boolean =>
    time < Infinity && meetsTarget(1 / time, network.demandTarget[demand]) && !first.obstacleOf(demand);
  return Array.from({ length: 41 }, (_, point) => {
    tick();
    const years = (span * point) / 40;
    const times = first.timesAt(years);
    return {
      years,
      served: times.filter(isServed).length,
      utilisation: arcs.map((arc, at) => {
        const share = courses[at].loadAt(arc, years) / (network.arcCapacity[arc] * network.arcMembers[arc]);
        return Number.isFinite(share) ? share : null;
      }),
    };
  });
}
