import type { Scenario } from '../../model/scenario';
import type { Failure } from '../failures/single-failures';
import { meetsTarget } from '../network/bounds';
import { isOverloaded } from '../network/link-delay';
import type { Routing } from '../network/routing';
import { boundaryBetween } from '../numeric/boundary';
import type { Course } from './course';
import { dateAfter, HORIZON_YEARS, Outlook, type GrowthOptions } from './outlook';
import { reachOf } from './reach';

export interface FirstRunOut {
  /** Both are null if it never comes. `years` is 0 if more capacity is needed even at the start. */
  years: number | null;
  date: string | null;
  /** How many demands it leaves out, since no capacity serves them. */
  beyondCapacity: number;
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

interface State {
  failure: Failure | null;
  routing: Routing;
}

/** The first run-out in any of these states, within `horizon` years. A state is searched only if it ends sooner. */
export function runOutWithin(
  outlook: Outlook,
  states: Iterable<State>,
  horizon: number,
  tick: () => void,
): FirstRunOut {
  const leftOut = new Set<number>();
  let years = horizon;
  for (const { failure, routing } of states) {
    tick();
    const course = outlook.yearly(routing);
    const { held, needFasterLinks, beyondCapacity } = reachOf(course, failure !== null);
    for (const demand of beyondCapacity.keys()) leftOut.add(demand);
    const ceilings = outlook.ceilingsIn(failure);
    const holds = (step: number): boolean => isGoodEnough(course, held, ceilings, step);
    if (needFasterLinks.length > 0 || !holds(0))
      return { years: 0, date: outlook.policy.start, beyondCapacity: leftOut.size };
    if (!holds(years)) years = boundaryBetween(holds, 0, years, 36);
  }
  const found = years < horizon ? years : null;
  return { years: found, date: dateAfter(outlook.policy.start, found), beyondCapacity: leftOut.size };
}

/** One at a time, so that only one state's routes are held. */
function* routedStates(outlook: Outlook): Generator<State> {
  for (const failure of outlook.states) yield { failure, routing: outlook.routingIn(failure) };
}

/** The first date of the forecast's links alone, at a small part of its cost. */
export function firstRunOut(scenario: Scenario, options: GrowthOptions, tick = (): void => {}): FirstRunOut {
  const outlook = new Outlook(scenario, options);
  return runOutWithin(outlook, routedStates(outlook), HORIZON_YEARS, tick);
}
