import type { Scenario } from '../../model/scenario';
import { meetsTarget } from '../network/bounds';
import { isOverloaded } from '../network/link-delay';
import { boundaryBetween } from '../numeric/boundary';
import type { Course } from './course';
import { dateAfter, HORIZON_YEARS, Outlook, type GrowthOptions } from './outlook';
import { targetedDemands } from './run-outs';

/** Both are null if it never comes. `years` is 0 if the policy is not met even at the start. */
export interface FirstRunOut {
  years: number | null;
  date: string | null;
}

function isGoodEnough(course: Course, held: number[], ceilings: Float64Array | undefined, years: number): boolean {
  const { network, routing } = course;
  const linksHold = routing.load.every((load, arc) => {
    const memberLoad = course.loadAt(arc, years) / network.arcMembers[arc];
    return (
      load === 0 || (!isOverloaded(network.arcLowest[arc], memberLoad) && memberLoad <= (ceilings?.[arc] ?? Infinity))
    );
  });
  if (!linksHold || held.length === 0) return linksHold;
  const times = course.timesAt(years);
  return held.every((demand) => meetsTarget(1 / times[demand], network.demandTarget[demand]));
}

/** The forecast's first date alone, at a small part of its cost: a state is searched only if it ends sooner. */
export function firstRunOut(scenario: Scenario, options: GrowthOptions, tick = (): void => {}): FirstRunOut {
  const outlook = new Outlook(scenario, options);
  let years: number = HORIZON_YEARS;
  for (const failure of outlook.states) {
    tick();
    const course = outlook.yearly(outlook.routingIn(failure));
    const { held, blocked } = targetedDemands(course, failure !== null);
    const ceilings = outlook.ceilingsIn(failure);
    const holds = (step: number): boolean => isGoodEnough(course, held, ceilings, step);
    if (blocked.length > 0 || !holds(0)) return { years: 0, date: outlook.policy.start };
    if (!holds(years)) years = boundaryBetween(holds, 0, years, 36);
  }
  return years < HORIZON_YEARS ? { years, date: dateAfter(outlook.policy.start, years) } : { years: null, date: null };
}
