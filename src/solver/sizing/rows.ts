import { Carriage } from '../network/routing';
import { crossingsOf } from '../network/traces';
import { worstTimes } from '../network/worst-path';
import type { Choice } from './design';
import { usableCapacity, type Problem, type Watch } from './problem';
import { slowestPaths } from './slowest-paths';
import { delayOf, termsOf, type Blend } from './terms';

/**
 * One path of one demand in one state, as a linear limit: its links' shares of the budget add up to 1 at most.
 * The maximum in a path's time is a row for each arc that could set it, and `floorArc` is this row's.
 */
export interface Row {
  key: string;
  demand: number;
  state: number;
  /** The time per bit that the target allows beyond 1 ÷ cap. */
  budget: number;
  floorArc: number;
  parts: { link: number; crossings: [forward: number, backward: number] }[];
}

// A figure within 1e-9 of its target meets it. Rows allow a hair less than the search for broken rows does, and that
// a hair less than the analysis, so that rounding never sets them at odds.
const ROW_SLACK = 1 + 0.98e-9;
const SEARCH_SLACK = 1 + 0.99e-9;

export const isTooSlow = (time: number, target: number): boolean => time * target > SEARCH_SLACK;

/** What one of a row's links adds to its time per bit with this choice. */
export function timeOf(problem: Problem, row: Row, part: number, choice: Choice): number {
  const { link, crossings } = row.parts[part];
  const cap = problem.network.demandCap[row.demand];
  let time = 0;
  for (let backward = 0; backward < 2; backward++) {
    const count = crossings[backward];
    if (count === 0) continue;
    const arc = 2 * link + backward;
    time += count * delayOf(problem, row.state, arc, choice, count > 1 ? undefined : cap);
    if (arc === row.floorArc)
      time += Math.max(0, count / usableCapacity(problem, choice, arc) - 1 / problem.network.caps[cap]);
  }
  return time;
}

export const shareOf = (problem: Problem, row: Row, part: number, choice: Choice): number =>
  timeOf(problem, row, part, choice) / row.budget;

/** Parts on one link have the same times for all these choices if they have the same key. */
export function termKey(problem: Problem, row: Row, part: number, choices: Choice[]): string {
  const { link, crossings } = row.parts[part];
  const cap = problem.network.demandCap[row.demand];
  const isBelowCap = (choice: Choice): boolean =>
    usableCapacity(problem, choice, row.floorArc) < crossings[row.floorArc & 1] * problem.network.caps[cap];
  const floorArc = row.floorArc >> 1 === link && choices.some(isBelowCap) ? row.floorArc : -1;
  const capMatters = floorArc >= 0 || problem.basis !== 'guaranteed';
  return `${row.state} ${crossings[0]} ${crossings[1]} ${floorArc} ${capMatters ? cap : ''}`;
}

function rowOf(problem: Problem, state: number, demand: number, path: Int32Array, floor: Float64Array): Row {
  const parts = new Map<number, Row['parts'][number]>();
  let floorArc = -1;
  let highest = -1;
  for (const [arc, count] of crossingsOf(path)) {
    const link = arc >> 1;
    if (!parts.has(link)) parts.set(link, { link, crossings: [0, 0] });
    parts.get(link)!.crossings[arc & 1] = count;
    if (count * floor[arc] > highest) {
      floorArc = arc;
      highest = count * floor[arc];
    }
  }
  const cap = problem.network.demandCap[demand];
  const target = problem.targets[demand];
  const budget = ROW_SLACK / target - 1 / problem.network.caps[cap];
  const key = `${state} ${cap} ${target} ${floorArc} ${path.join()}`;
  return { key, demand, state, budget, floorArc, parts: [...parts.values()] };
}

/** For each demand that misses its target, the row of its slowest path in its worst state. The furthest off come first. */
export function brokenRows(problem: Problem, blend: Blend, watch: Watch, most = Infinity): Row[] {
  const { network, states, targets, waived } = problem;
  const termsIn = termsOf(problem, blend);
  const excess = new Float64Array(network.demandCount);
  const worstState = new Int32Array(network.demandCount);
  states.forEach(({ routing }, state) => {
    watch.tick();
    const times = worstTimes(network, routing, termsIn(state));
    for (let demand = 0; demand < times.length; demand++) {
      if (!isTooSlow(times[demand], targets[demand]) || times[demand] * targets[demand] <= excess[demand]) continue;
      if (routing.carriage[demand] >= Carriage.unroutable || waived[state].has(demand)) continue;
      excess[demand] = times[demand] * targets[demand];
      worstState[demand] = state;
    }
  });

  const broken: number[] = [];
  for (let demand = 0; demand < excess.length; demand++) if (excess[demand] > 0) broken.push(demand);
  broken.sort((a, b) => excess[b] - excess[a] || 0);
  // The worst rows share a few links, so an even sample teaches more than the head of the list.
  const stride = Math.ceil(broken.length / most);
  const taken = stride > 1 ? broken.filter((_, at) => at % stride === 0) : broken;
  const rows = new Map<number, Row>();
  for (const [state, demands] of Map.groupBy(taken, (demand) => worstState[demand])) {
    const terms = termsIn(state);
    for (const [demand, path] of slowestPaths(network, states[state].routing, terms, demands))
      rows.set(demand, rowOf(problem, state, demand, path, terms.floor));
  }
  return taken.map((demand) => rows.get(demand)!);
}
