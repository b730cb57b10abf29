import { DELAY_PER_KM, kilometresBetween } from './delay';
import { quote } from './input-error';
import type { Link, Profile, Scenario } from './scenario';

/** A hop by geostationary satellite takes 0.28 s at most. */
const LONGEST_DELAY = 0.4;
const LONGEST_ROUND_TRIP = 1;
/** The length of the equator. */
const LONGEST_KM = 40_000;
/** Coordinates often stand for a whole town, so distances this short prove nothing. */
const TOWN_KM = 30;
const MOST_WARNINGS = 5;

const km = (length: number): string => `${Number(length.toPrecision(3)).toLocaleString('en')} km`;
const ms = (seconds: number): string => `${Number((seconds * 1000).toPrecision(3))} ms`;
const inSeconds = (name: string, seconds: number): string =>
  `a ${name} of ${seconds} s. A time with no unit is in seconds: for milliseconds, write ${seconds} ms.`;

function delayFault(delay: number, straightKm = 0): string | undefined {
  if (delay > LONGEST_DELAY) return inSeconds('delay', delay);
  // Radio is half as fast again as light in fibre.
  const least = ((straightKm - TOWN_KM) * DELAY_PER_KM) / 1.5;
  if (delay >= least) return undefined;
  return `a delay of ${ms(delay)}, but its ends are ${km(straightKm)} apart, which takes ${ms(straightKm * DELAY_PER_KM)} in fibre. Check the unit.`;
}

function lengthFault(length: number, straightKm: number | undefined): string | undefined {
  const isShort = straightKm !== undefined && length < 0.9 * straightKm - TOWN_KM;
  const isLong = length > Math.min(LONGEST_KM, 10 * ((straightKm ?? Infinity) + TOWN_KM));
  if (!isShort && !isLong) return undefined;
  const apart = straightKm === undefined ? '' : `, but its ends are ${km(straightKm)} apart`;
  return `a length of ${km(length)}${apart}. Check the unit: is it in ${isShort ? 'miles' : 'metres'}?`;
}

/** `straightKm` is the distance between the link's ends. */
function linkWarnings({ id, delay, lengthKm }: Link, straightKm: number | undefined): string[] {
  const faults = [
    delay === undefined ? undefined : delayFault(delay, straightKm),
    lengthKm === undefined ? undefined : lengthFault(lengthKm, straightKm),
  ];
  return faults.flatMap((fault) => (fault ? [`Link ${quote(id)} has ${fault}`] : []));
}

export const roundTripFault = (name: string, time = 0): string | undefined =>
  time >= LONGEST_ROUND_TRIP ? inSeconds(name, time) : undefined;

function profileWarnings({ id, rtt, baseRtt, maxRtt }: Profile): string[] {
  const faults = [
    roundTripFault('round trip', rtt),
    roundTripFault('base round trip', baseRtt),
    roundTripFault('longest round trip', maxRtt),
  ];
  return faults.flatMap((fault) => (fault ? [`Profile ${quote(id)} has ${fault}`] : []));
}

/** The delays, lengths and round trips that seem to be in the wrong unit: the first few, and a count of the rest. */
export function unitWarnings({ nodes, links, profiles }: Scenario): string[] {
  const placed = new Map(nodes.filter(({ lon }) => lon !== undefined).map((node) => [node.id, node]));
  const stated = links.filter(({ delay, lengthKm }) => (delay ?? lengthKm) !== undefined);
  const all = [
    ...profiles.flatMap(profileWarnings),
    ...stated.flatMap((link) => linkWarnings(link, kilometresBetween(placed.get(link.from), placed.get(link.to)))),
  ];
  if (all.length <= MOST_WARNINGS) return all;
  const others = (all.length - MOST_WARNINGS + 1).toLocaleString('en');
  return [...all.slice(0, MOST_WARNINGS - 1), `${others} more delays or lengths seem to be in the wrong unit.`];
}
