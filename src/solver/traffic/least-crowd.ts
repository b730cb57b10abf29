/** Laws of the number of flows are followed from zero, and listed, up to this crowd. */
export const LARGEST_LISTED_CROWD = 100_000;

/**
 * Where a sum over the number of flows may start. n flows send at most n × cap, so up to m = load ÷ cap their law
 * rises at least as fast as Poisson's, and holds less than exp(−50) below m − 10 √m. This makes a tiny cap cost √m.
 */
export function leastCrowd(load: number, cap: number): number {
  const mean = load / cap;
  return mean > LARGEST_LISTED_CROWD ? Math.floor(mean - 10 * Math.sqrt(mean)) : 0;
}

/** Whether a crowd too large to list stays under m + 10 √m flows, all at their cap, within this capacity. */
export function neverQueues(load: number, cap: number, capacity: number): boolean {
  const mean = load / cap;
  return mean > LARGEST_LISTED_CROWD && (mean + 10 * Math.sqrt(mean)) * cap <= capacity;
}
