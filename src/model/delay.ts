import type { Link, NetworkNode, Scenario } from './scenario';

/** Light in fibre. */
export const DELAY_PER_KM = 5e-6;

/** Fibre follows roads and coasts. This is the assumed length of a route over that of the straight line. */
export const DETOUR = 1.4;

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;

/** The great-circle distance, by the haversine formula; undefined unless both nodes have coordinates. */
export function kilometresBetween(from: NetworkNode | undefined, to: NetworkNode | undefined): number | undefined {
  if (from?.lon === undefined || from.lat === undefined || to?.lon === undefined || to.lat === undefined)
    return undefined;
  const northward = Math.sin(((to.lat - from.lat) * RADIANS) / 2) ** 2;
  const eastward = Math.sin(((to.lon - from.lon) * RADIANS) / 2) ** 2;
  const haversine = northward + Math.cos(from.lat * RADIANS) * Math.cos(to.lat * RADIANS) * eastward;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Whether the link's delay has to be estimated from where its ends lie. */
export const lacksDelay = ({ delay, lengthKm }: Link): boolean => delay === undefined && lengthKm === undefined;

/** One way: as given, else by the link's length, else estimated from its ends' coordinates, else undefined. */
export function delayOf(link: Link, from: NetworkNode | undefined, to: NetworkNode | undefined): number | undefined {
  if (link.delay !== undefined) return link.delay;
  if (link.lengthKm !== undefined) return link.lengthKm * DELAY_PER_KM;
  const straight = kilometresBetween(from, to);
  return straight === undefined ? undefined : straight * DETOUR * DELAY_PER_KM;
}

/** Whether moving a node on the globe can change a round trip. */
export const usesCoordinates = ({ links }: Pick<Scenario, 'links'>): boolean => links.some(lacksDelay);
