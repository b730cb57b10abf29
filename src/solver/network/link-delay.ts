import { commonStep } from '../numeric/common-step';

/** Loads that differ from the capacity by rounding alone (three thirds) count as equal to it. */
export function isOverloaded(capacity: number, load: number): boolean {
  return load >= capacity * (1 - 1e-12);
}

/** q: the most that one link adds to a flow's time per bit, whatever the access rates. */
export function worstDelay(capacity: number, load: number): number {
  return isOverloaded(capacity, load) ? Infinity : load / (capacity * (capacity - load));
}

/** The load that flows with one cap put on a link. */
export interface CappedLoad {
  cap: number;
  load: number;
}

const FINEST_GRID = 2 ** 21;
const RESCALE_ABOVE = 1e150;
/** Of the time per bit, for each link; small enough to keep a path of fifty within 0.1 %. */
const GRID_TOLERANCE = 2e-5;

/**
 * e(a) on a grid of the given step. A cap between two grid points is split between them, which keeps
 * the mean and the variance of the rate asked for; what falls on point 0 is a steady load.
 */
function delaysOnGrid(
  capacity: number,
  headroom: number,
  capped: CappedLoad[],
  caps: number[],
  step: number,
): number[] {
  const loadAt = new Map<number, number>();
  for (const { cap, load } of capped) {
    const below = Math.floor(cap / step + 1e-9);
    const upperShare = cap / step - below < 1e-9 ? 0 : cap / step - below;
    loadAt.set(below, (loadAt.get(below) ?? 0) + (load / step) * (1 - upperShare));
    if (upperShare > 0) loadAt.set(below + 1, (loadAt.get(below + 1) ?? 0) + (load / step) * upperShare);
  }
  const room = capacity / step - (loadAt.get(0) ?? 0);
  loadAt.delete(0);
  const widths = [...loadAt.keys()];
  const loads = [...loadAt.values()];

  // The Kaufman-Roberts recursion. Entries before `live` have been rescaled down to zero.
  const law = new Float64Array(Math.ceil(room));
  law[0] = 1;
  let live = 0;
  for (let rate = 1; rate < law.length; rate++) {
    let sum = 0;
    for (let at = 0; at < widths.length; at++) if (widths[at] <= rate) sum += loads[at] * law[rate - widths[at]];
    law[rate] = sum / rate;
    if (law[rate] < RESCALE_ABOVE) continue;
    for (let at = live; at <= rate; at++) law[at] /= RESCALE_ABOVE;
    while (law[live] === 0) live++;
  }

  return caps.map((cap) => {
    const width = Math.min(cap, capacity) / step;
    let spare = 0;
    let usable = 0;
    for (let rate = live; rate < law.length; rate++) {
      spare += (room - rate) * law[rate];
      usable += Math.min(width, room - rate) * law[rate];
    }
    return 1 / headroom - usable / (spare * width * step);
  });
}

/** e(a) for each of `caps`: what this link, taken alone, exactly adds to the time per bit of a flow with that cap. */
export function exactDelays(capacity: number, traffic: readonly CappedLoad[], caps: number[]): number[] {
  const total = traffic.reduce((sum, { load }) => sum + load, 0);
  const worst = worstDelay(capacity, total);
  if (worst === 0 || worst === Infinity) return caps.map(() => worst);
  const headroom = capacity - total;
  // A flow that can fill the link is never present while there is capacity to spare.
  const capped = traffic.filter(({ cap, load }) => cap < capacity && load > 0);
  if (capped.length === 0) return caps.map(() => worst);

  const finest = capacity / FINEST_GRID;
  const exactStep = commonStep(
    capped.map(({ cap }) => cap),
    finest,
  );
  let delays: number[] | undefined;
  for (let step = Math.max(headroom / 64, finest); ; step /= 2) {
    const isExact = exactStep * 4 >= step;
    const finer = delaysOnGrid(capacity, headroom, capped, caps, isExact ? exactStep : step);
    const settled = delays?.every(
      (delay, at) => Math.abs(delay - finer[at]) * Math.min(caps[at], headroom) <= GRID_TOLERANCE,
    );
    if (isExact || settled || step / 2 < finest) return finer.map((delay) => Math.min(worst, Math.max(0, delay)));
    delays = finer;
  }
}
