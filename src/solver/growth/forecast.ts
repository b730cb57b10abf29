import { quote } from '../../model/input-error';
import type { Basis, FailureKind } from '../../model/policy';
import type { Scenario } from '../../model/scenario';
import { missingGroupsNotes, type Failure } from '../failures/single-failures';
import { meetsTarget } from '../network/bounds';
import { Carriage } from '../network/routing';
import type { Course } from './course';
import { dateAfter, HORIZON_YEARS, Outlook, type GrowthOptions } from './outlook';
import { reachOf } from './reach';
import { RunOuts, type RunOut } from './run-outs';

/** When something runs out. Each is null if it never does; `years` is negative if it did so before the start. */
export interface Deadline {
  factor: number | null;
  years: number | null;
  date: string | null;
  orderBy: string | null;
}

/** A link, by the direction that runs out first. */
export interface LinkGrowth extends Deadline {
  id: string;
  from: string;
  to: string;
  capacity: number;
  members: number;
  load: number;
  utilisation: number | null;
  cause: RunOut['cause'] | null;
  demand: string | null;
  /** What is down when it runs out. `load` and `utilisation` are those of the normal state. */
  failure: Failure | null;
}

export interface Forecast extends Deadline {
  perYear: number;
  byProfile: { id: string; perYear: number }[];
  /** The lowest and the highest rate of the demands that do not grow by `perYear`. */
  otherRates: number[];
  basis: Basis;
  survive: FailureKind[];
  maxUtilisation: number | null;
  maxUtilisationInFailure: number | null;
  leadMonths: number;
  start: string;
  /** The first to run out comes first. */
  links: LinkGrowth[];
  /** Demands that miss their target even on an idle network. The links' dates leave them out. */
  blocked: string[];
  /** Those of them that faster links would serve. */
  needFasterLinks: string[];
  /** Demands that no capacity serves: for their round trip, their cap, or the lack of any route. */
  beyondCapacity: { id: string; reason: string; failure: Failure | null }[];
  /** Demands that some failure leaves with no route. No capacity helps that, so it sets no date. */
  cutOff: string[];
  /**
   * `served` counts the demands that meet their target, or are carried where they have none, in the state that ends
   * the first link. Each link's utilisation is that of the state that ends it.
   */
  timeline: { years: number; served: number; utilisation: (number | null)[] }[];
  notes: string[];
}

/** Factors are searched from e^-60 to e^60. */
export const FACTOR_SPAN = { first: -60, last: 60 };
/** The timeline follows this many of the first links. */
const CHARTED_LINKS = 4;

export type Tick = (fraction?: number) => void;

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

interface Ends {
  /** By arc. A step is the logarithm of a factor on all demands, or a number of years. */
  byFactor: (RunOut | undefined)[];
  byYear: (RunOut | undefined)[];
  blocked: number[];
  needFasterLinks: number[];
  beyondCapacity: Forecast['beyondCapacity'];
  cutOff: number[];
}

/** Goes through the states one at a time, so that only one state's routes are held. */
export function endsOf(outlook: Outlook, onProgress: Tick): Ends {
  const { network, normal, states, evenSpeed } = outlook;
  const factors = new RunOuts(network.arcCount, FACTOR_SPAN);
  const years = new RunOuts(network.arcCount, { first: 0, last: HORIZON_YEARS });
  const blocked = new Set<number>();
  const needFasterLinks = new Set<number>();
  const beyondCapacity = new Map<number, Forecast['beyondCapacity'][number]>();
  const cutOff = new Set<number>();
  states.forEach((failure, index) => {
    const tick = (): void => onProgress(states.length > 1 ? index / states.length : undefined);
    tick();
    const routing = outlook.routingIn(failure);
    const evenly = outlook.evenly(routing);
    const reach = reachOf(evenly, failure !== null);
    for (const demand of reach.needFasterLinks) {
      blocked.add(demand);
      needFasterLinks.add(demand);
    }
    for (const [demand, reason] of reach.beyondCapacity) {
      if (network.demandTarget[demand] > 0 || routing.carriage[demand] < Carriage.unroutable) blocked.add(demand);
      const { id } = network.scenario.demands[demand];
      if (!beyondCapacity.has(demand)) beyondCapacity.set(demand, { id, reason, failure });
    }
    routing.carriage.forEach((carriage, demand) => {
      if (carriage === Carriage.unroutable && normal.carriage[demand] !== carriage) cutOff.add(demand);
    });
    const ceilings = outlook.ceilingsIn(failure);
    factors.add(evenly, failure, reach.held, ceilings, tick);
    if (evenSpeed === undefined) years.add(outlook.yearly(routing), failure, reach.held, ceilings, tick);
  });
  const inYears = (end: RunOut | undefined): RunOut | undefined =>
    end && { ...end, step: end.step > FACTOR_SPAN.first ? end.step / evenSpeed! : 0 };
  const inOrder = (demands: Set<number>): number[] => [...demands].sort((a, b) => a - b);
  return {
    byFactor: factors.byArc,
    byYear: evenSpeed === undefined ? years.byArc : factors.byArc.map(inYears),
    blocked: inOrder(blocked),
    needFasterLinks: inOrder(needFasterLinks),
    beyondCapacity: [...beyondCapacity.values()],
    cutOff: inOrder(cutOff),
  };
}

function otherRatesOf({ rates, policy }: Outlook): number[] {
  const others = rates.filter((rate) => rate !== policy.growth).sort();
  return others.length > 0 ? [others[0], others.at(-1)!] : [];
}

export function beyondCapacityNotes({ beyondCapacity }: Pick<Forecast, 'beyondCapacity'>): string[] {
  return beyondCapacity.slice(0, 1).map(({ id, reason, failure }) => {
    const when = failure ? ` when ${failure.kind} ${failure.id} fails` : '';
    const others = beyondCapacity.length > 1 ? ` The like holds for ${beyondCapacity.length - 1} more.` : '';
    return `No capacity can serve demand ${quote(id)}${when}: ${reason}.${others}`;
  });
}

export function notesOf({ factor, years, blocked, links }: Omit<Forecast, 'notes'>): string[] {
  const notes: string[] = [];
  if (blocked.length > 0)
    notes.push('Some targets are missed even with no traffic, so the factor is 0; the links’ dates leave them out.');
  else if (factor === null) notes.push('No link carries traffic, so nothing runs out.');
  else if (factor < 1) notes.push('The network has run out already: the factor is below 1.');
  else if (years === null) notes.push('At these growth rates the network does not run out.');
  if (links.some(({ date }) => date === null))
    notes.push(`A link that is idle, or does not run out within ${HORIZON_YEARS} years, has no date.`);
  return notes;
}

/** How much more traffic each link can take, and when growth brings it. */
export function forecastGrowth(scenario: Scenario, options: GrowthOptions = {}, tick: Tick = () => {}): Forecast {
  const outlook = new Outlook(scenario, options);
  const { network, normal: routing, policy } = outlook;
  const { start, leadMonths } = policy;
  const { byFactor, byYear, blocked, needFasterLinks, beyondCapacity, cutOff } = endsOf(outlook, tick);
  const idsOf = (demands: number[]): string[] => demands.map((demand) => scenario.demands[demand].id);

  const deadlineOf = (logFactor: number, step: number): Deadline => {
    const years = step < Infinity ? step : null;
    return {
      factor: logFactor === Infinity ? null : logFactor > FACTOR_SPAN.first ? Math.exp(logFactor) : 0,
      years,
      date: dateAfter(start, years),
      orderBy: dateAfter(start, years) && dateAfter(start, years! - leadMonths / 12),
    };
  };
  const stepOf = (runOut: RunOut | undefined): number => runOut?.step ?? Infinity;
  const sooner = (a: number, b: number): number =>
    stepOf(byYear[a]) - stepOf(byYear[b]) || stepOf(byFactor[a]) - stepOf(byFactor[b]) || 0;
  const arcs = scenario.links.map((_, link) => 2 * link + Number(sooner(2 * link + 1, 2 * link) < 0)).sort(sooner);
  const links = arcs.map((arc): LinkGrowth => {
    const capacity = network.arcCapacity[arc] * network.arcMembers[arc];
    const members = network.arcMembers[arc];
    const { cause = null, demand = null, failure = null } = byYear[arc] ?? byFactor[arc] ?? {};
    return {
      id: scenario.links[arc >> 1].id,
      from: scenario.nodes[network.arcFrom[arc]].id,
      to: scenario.nodes[network.arcTo[arc]].id,
      capacity,
      members,
      load: routing.load[arc],
      utilisation: capacity > 0 ? routing.load[arc] / capacity : null,
      ...deadlineOf(Math.min(stepOf(byFactor[arc]), stepOf(byFactor[arc ^ 1])), stepOf(byYear[arc])),
      cause,
      demand: demand === null ? null : scenario.demands[demand].id,
      failure,
    };
  });

  const earliest = (ends: (RunOut | undefined)[]): number =>
    ends.reduce((least, end) => Math.min(least, stepOf(end)), Infinity);
  const chartedYears = Math.min(30, Math.max(3, Math.ceil(1.5 * (links[0]?.years ?? 0)) + 1));
  const chartedFailures = links.slice(0, CHARTED_LINKS).map(({ failure }) => failure);
  const forecast = {
    ...(blocked.length > 0 ? deadlineOf(-Infinity, Infinity) : deadlineOf(earliest(byFactor), earliest(byYear))),
    perYear: policy.growth,
    byProfile: outlook.byProfile,
    otherRates: otherRatesOf(outlook),
    basis: policy.basis,
    survive: policy.survive,
    maxUtilisation: policy.maxUtilisation ?? null,
    maxUtilisationInFailure: policy.maxUtilisationInFailure ?? null,
    leadMonths,
    start,
    links,
    blocked: idsOf(blocked),
    needFasterLinks: idsOf(needFasterLinks),
    beyondCapacity,
    cutOff: idsOf(cutOff),
    timeline: timelineOf(outlook, arcs.slice(0, CHARTED_LINKS), chartedFailures, chartedYears, tick),
  };
  return {
    ...forecast,
    notes: [...notesOf(forecast), ...beyondCapacityNotes(forecast), ...missingGroupsNotes(scenario, policy.survive)],
  };
}
