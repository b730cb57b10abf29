import type { Network } from '../network/compile';
import { groupOf } from '../numeric/groups';
import { measuredLoads } from './evidence';
import type { RouteMatrix } from './route-matrix';

export interface Remainder {
  arcs: number[];
  rate: number;
}

/** A gap is dropped if it is less than this share both of the load and of the headroom. */
const NEGLIGIBLE = 1e-5;

/** By arc, what the rates leave of each measured load. */
export function gapsOf(matrix: RouteMatrix, rates: Float64Array, wanted: Float64Array): Float64Array {
  const loads = matrix.loads(rates);
  return measuredLoads(matrix.network).map((measured, arc) =>
    measured < Infinity ? Math.max(0, wanted[arc] - loads[arc]) : 0,
  );
}

function notable(network: Network, gaps: Float64Array): Float64Array {
  return measuredLoads(network).map((measured, arc) => {
    const headroom = Math.abs(network.arcLowest[arc] * network.arcMembers[arc] - measured);
    return gaps[arc] > NEGLIGIBLE * Math.min(measured, headroom) + 1e-13 * measured ? gaps[arc] : 0;
  });
}

/** Where a pair uses one arc and no other, it takes that arc's gap. Only the pairs from `firstPair` on may. */
export function giveGapsToNeighbours(
  matrix: RouteMatrix,
  rates: Float64Array,
  gaps: Float64Array,
  firstPair: number,
): void {
  const { arcCount } = matrix.network;
  const numbers = Float64Array.from({ length: arcCount }, (_, arc) => arc);
  const lowest = matrix.leastAlong(numbers);
  const highest = matrix.leastAlong(numbers.map((arc) => -arc));
  for (let pair = firstPair; pair < rates.length; pair++) {
    const arc = lowest[pair];
    if (arc !== -highest[pair]) continue;
    rates[pair] += gaps[arc];
    gaps[arc] = 0;
  }
}

/**
 * Turns the gaps into traffic on fixed paths. No traffic starts at a transit node, so a gap into one is joined to
 * a gap out of it where there is one: in a failure it then moves as a whole.
 */
export function remaindersOf(network: Network, gaps: Float64Array): Remainder[] {
  const { arcFrom, arcTo, arcsOut, scenario } = network;
  const isTransit = (node: number): boolean => Boolean(scenario.nodes[node].transit);
  const left = notable(network, gaps);
  const onward = (arcs: number[]): number | undefined => {
    const node = arcTo[arcs.at(-1)!];
    const ways = isTransit(node) ? [...groupOf(arcsOut, node)] : [];
    const open = ways.filter((way) => left[way] > 0 && arcs.every((arc) => arcFrom[arc] !== arcTo[way]));
    return open.sort((a, b) => left[b] - left[a])[0];
  };

  const remainders: Remainder[] = [];
  const starts = [...gaps.keys()].sort((a, b) => Number(isTransit(arcFrom[a])) - Number(isTransit(arcFrom[b])));
  for (const start of starts)
    while (left[start] > 0) {
      const arcs = [start];
      for (let next = onward(arcs); next !== undefined; next = onward(arcs)) arcs.push(next);
      const rate = Math.min(...arcs.map((arc) => left[arc]));
      for (const arc of arcs) left[arc] = left[arc] - rate > 1e-13 * gaps[arc] ? left[arc] - rate : 0;
      remainders.push({ arcs, rate });
    }
  return remainders;
}
