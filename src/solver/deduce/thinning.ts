import { rootOf } from '../numeric/search';
import { neighboursInto, type Candidates } from './candidates';
import type { Evidence } from './evidence';
import { RouteMatrix } from './route-matrix';

/** A pair that is less than this share of every link that it crosses is left out. */
const NEGLIGIBLE_SHARE = 1e-6;

export interface Thinned {
  matrix: RouteMatrix;
  rates: Float64Array;
  /** How many pairs had traffic before. */
  pairsBefore: number;
}

/** Each pair's share of the least loaded arc that it crosses. Infinity marks those that always stay. */
function importanceOf({ matrix, ownCount }: Candidates, rates: Float64Array, { loads }: Evidence): Float64Array {
  const { network, pairs } = matrix;
  const routed = matrix.loads(rates);
  const tightest = matrix.leastAlong(loads.map((load, row) => (load < Infinity ? load : routed[row])));
  const neighbours = Array.from({ length: network.nodeCount }, (_, node) => neighboursInto(network, node));
  return rates.map((rate, pair) => {
    if (pair < ownCount || (rate > 0 && neighbours[pairs.to[pair]].has(pairs.from[pair]))) return Infinity;
    return rate > NEGLIGIBLE_SHARE * tightest[pair] ? rate / tightest[pair] : 0;
  });
}

/**
 * Keeps about `most` pairs. A pair stays with a chance in proportion to its importance, up to 1, and its rate is
 * divided by that chance. So every load keeps its expected value, in the normal state and in any failure.
 */
export function thinned(candidates: Candidates, rates: Float64Array, evidence: Evidence, most: number): Thinned {
  const { network, pairs } = candidates.matrix;
  const importance = importanceOf(candidates, rates, evidence);
  const countAt = (gain: number): number => importance.reduce((sum, share) => sum + Math.min(1, share * gain), 0);
  const isFew = countAt(1 / NEGLIGIBLE_SHARE) <= most;
  const highest = -Math.log(NEGLIGIBLE_SHARE);
  const gain = Math.exp(isFew ? highest : rootOf((power) => Math.round(countAt(Math.exp(power))) - most, 0, highest));

  const kept: number[] = [];
  const keptRates: number[] = [];
  // Chances add up along the list, and a pair stays each time they pass 1, which spreads the choice evenly.
  let credit = 0.5;
  importance.forEach((share, pair) => {
    const chance = Math.min(1, share * gain);
    if (chance < 1) {
      credit += chance;
      if (credit < 1) return;
      credit--;
    }
    kept.push(pair);
    keptRates.push(rates[pair] / chance);
  });
  const pick = (nodes: Int32Array): Int32Array => Int32Array.from(kept, (pair) => nodes[pair]);
  return {
    matrix: new RouteMatrix(network, { from: pick(pairs.from), to: pick(pairs.to), paths: pairs.paths }),
    rates: Float64Array.from(keptRates),
    pairsBefore: isFew
      ? kept.length
      : Math.round(candidates.weights.reduce((sum, weight, pair) => sum + (rates[pair] && weight), 0)),
  };
}
