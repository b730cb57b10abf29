import { InputError, quote } from '../../model/input-error';
import type { Scenario } from '../../model/scenario';
import { didYouMean } from '../../model/suggest';
import { meetsTarget } from '../network/bounds';
import { worstTimes } from '../network/worst-path';
import type { Basis } from '../sizing/design';
import { Course, trafficOf } from './course';
import { runOuts, targetedDemands, type RunOut } from './run-outs';

export const DEFAULT_PER_YEAR = 0.3;
export const DEFAULT_LEAD_MONTHS = 3;

export interface GrowthOptions {
  /** A fraction, compounded yearly. */
  perYear?: number;
  /** Rates that replace `perYear` for these profiles. */
  byProfile?: { id: string; perYear: number }[];
  basis?: Basis;
  /** A link also runs out at this utilisation. */
  maxUtilisation?: number;
  /** How long an upgrade takes from order to service. */
  leadMonths?: number;
  /** The day that the scenario's traffic stands for, as YYYY-MM-DD; by default, today. */
  start?: string;
}

/** When something runs out. Each is null if it never does; `years` is negative if it did so before the start. */
interface Deadline {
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
}

export interface Forecast extends Deadline {
  perYear: number;
  byProfile: { id: string; perYear: number }[];
  basis: Basis;
  maxUtilisation: number | null;
  leadMonths: number;
  start: string;
  /** The first to run out comes first. */
  links: LinkGrowth[];
  /** Demands that miss their target even on an idle network. The links' dates leave them out. */
  blocked: string[];
  /** `served` counts the demands that meet their target, or are carried where they have none. */
  timeline: { years: number; served: number; utilisation: (number | null)[] }[];
  notes: string[];
}

/** Factors are searched from e^-60 to e^60, and mixed rates over this many years. */
const FACTOR_SPAN = { first: -60, last: 60 };
const HORIZON_YEARS = 100;
/** The timeline follows this many of the first links. */
const CHARTED_LINKS = 4;
const YEAR_MS = 365.25 * 86_400_000;

export const today = (): string => new Date().toISOString().slice(0, 10);

function dateAfter(start: string, years: number | null): string | null {
  if (years === null || Math.abs(years) > HORIZON_YEARS) return null;
  return new Date(Date.parse(start) + years * YEAR_MS).toISOString().slice(0, 10);
}

function rateFinder(
  { profiles }: Scenario,
  perYear: number,
  byProfile: Forecast['byProfile'],
): (id?: string) => number {
  const known = profiles.map(({ id }) => id);
  const stray = byProfile.find(({ id }) => !known.includes(id));
  if (stray)
    throw new InputError(`unknown profile ${quote(stray.id)} among the growth rates${didYouMean(stray.id, known)}`);
  const rates = new Map<string | undefined, number>(byProfile.map(({ id, perYear: rate }) => [id, rate]));
  return (id) => rates.get(id) ?? perYear;
}

function timelineOf(course: Course, arcs: number[], span: number, tick: () => void): Forecast['timeline'] {
  const { network, routing } = course;
  return Array.from({ length: 41 }, (_, point) => {
    tick();
    const years = (span * point) / 40;
    const times = worstTimes(network, routing, course.termsAt(years));
    return {
      years,
      served: times.filter((time, demand) => time < Infinity && meetsTarget(1 / time, network.demandTarget[demand]))
        .length,
      utilisation: arcs.map((arc) => {
        const share = course.loadAt(arc, years) / (network.arcCapacity[arc] * network.arcMembers[arc]);
        return Number.isFinite(share) ? share : null;
      }),
    };
  });
}

function notesOf({ factor, years, blocked, links }: Omit<Forecast, 'notes'>): string[] {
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
export function forecastGrowth(scenario: Scenario, options: GrowthOptions = {}, tick = (): void => {}): Forecast {
  const {
    perYear = DEFAULT_PER_YEAR,
    byProfile = [],
    basis = 'guaranteed',
    leadMonths = DEFAULT_LEAD_MONTHS,
  } = options;
  const { maxUtilisation = null, start = today() } = options;
  const traffic = trafficOf(scenario, rateFinder(scenario, perYear, byProfile));
  const { network, routing } = traffic;
  const speeds = traffic.rates.map(Math.log1p);
  const evenly = new Course(traffic, new Array<number>(speeds.length).fill(1), basis);
  const yearly = new Course(traffic, speeds, basis);
  const { held, blocked } = targetedDemands(evenly);

  const byFactor = runOuts(evenly, held, maxUtilisation, FACTOR_SPAN, tick);
  const isEven = speeds.every((speed) => speed === speeds[0] && speed > 0);
  const byYear = isEven
    ? byFactor.map((end) => end && { ...end, step: end.step > FACTOR_SPAN.first ? end.step / speeds[0] : 0 })
    : runOuts(yearly, held, maxUtilisation, { first: 0, last: HORIZON_YEARS }, tick);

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
    const { cause = null, demand = null } = byYear[arc] ?? byFactor[arc] ?? {};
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
    };
  });

  const earliest = (ends: (RunOut | undefined)[]): number =>
    ends.reduce((least, end) => Math.min(least, stepOf(end)), Infinity);
  const chartedYears = Math.min(30, Math.max(3, Math.ceil(1.5 * (links[0]?.years ?? 0)) + 1));
  const forecast = {
    ...(blocked.length > 0 ? deadlineOf(-Infinity, Infinity) : deadlineOf(earliest(byFactor), earliest(byYear))),
    perYear,
    byProfile,
    basis,
    maxUtilisation,
    leadMonths,
    start,
    links,
    blocked: blocked.map((demand) => scenario.demands[demand].id),
    timeline: timelineOf(yearly, arcs.slice(0, CHARTED_LINKS), chartedYears, tick),
  };
  return { ...forecast, notes: notesOf(forecast) };
}
