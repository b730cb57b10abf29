import { groupOf, type Groups } from '../numeric/groups';
import type { Candidates } from './candidates';
import { targetsOf, type Evidence } from './evidence';
import { fitRates, withoutOvershoot } from './fit';
import { gapsOf, giveGapsToNeighbours } from './remainders';

const ROUNDS = 10;
/** The percentiles of different links fall in different hours, so these fits need not meet them all. */
const GIVE = 0.06;
const ROUGH = 0.01;
/** Refitting could shrink a node's size to nothing, so this share of what passes it is taken to be its own. */
const LEAST_OWN_SHARE = 0.02;

/** Which pairs may have traffic: those that have a route, that no load of zero rules out, and that some load speaks of. */
function possiblePairs({ matrix, ownCount }: Candidates, { loads }: Evidence): Uint8Array {
  const { arcCount, nodeCount, arcsOut, arcsIn } = matrix.network;
  const { from, to } = matrix.pairs;
  const tightest = matrix.leastAlong(loads);
  const sent = loads.subarray(arcCount);
  const received = loads.subarray(arcCount + nodeCount);
  const seenBy = (totals: Float64Array, arcs: Groups): boolean[] =>
    Array.from(
      { length: nodeCount },
      (_, node) => totals[node] < Infinity || groupOf(arcs, node).some((arc) => loads[arc] < Infinity),
    );
  const isSender = seenBy(sent, arcsOut);
  const isReceiver = seenBy(received, arcsIn);
  return matrix.isRouted.map((isRouted, pair) => {
    if (!isRouted || Math.min(tightest[pair], sent[from[pair]], received[to[pair]]) === 0) return 0;
    return Number(pair < ownCount || tightest[pair] < Infinity || (isSender[from[pair]] && isReceiver[to[pair]]));
  });
}

/** Scales the pairs that are not the user's own, so that together they fill what was measured. */
function levelled({ matrix, ownCount }: Candidates, prior: Float64Array, { loads }: Evidence): Float64Array {
  const routed = matrix.loads(prior.slice().fill(0, 0, ownCount));
  let wanted = 0;
  let given = 0;
  loads.forEach((load, row) => {
    if (load === Infinity || routed[row] === 0) return;
    wanted += load;
    given += routed[row];
  });
  return prior.map((rate, pair) => (pair < ownCount ? rate : given && (rate * wanted) / given));
}

/** The gravity model of these rates: what a pair's source sends, times the share of all that its destination gets. */
function gravityOf({ matrix, ownCount, weights }: Candidates, rates: Float64Array, prior: Float64Array): Float64Array {
  const { arcCount, nodeCount, arcFrom, arcTo } = matrix.network;
  const { from, to } = matrix.pairs;
  const loads = matrix.loads(rates);
  const passing = new Float64Array(2 * nodeCount);
  for (let arc = 0; arc < arcCount; arc++) {
    passing[arcFrom[arc]] += loads[arc];
    passing[nodeCount + arcTo[arc]] += loads[arc];
  }
  const totals = passing.map((load, at) => Math.max(loads[arcCount + at], LEAST_OWN_SHARE * load));
  const all = rates.reduce((sum, rate) => sum + rate, 0);
  return prior.map((before, pair) =>
    pair < ownCount || before === 0
      ? before
      : (weights[pair] * totals[from[pair]] * totals[nodeCount + to[pair]]) / all,
  );
}

/** Takes each unmeasured arc that these rates fill past its ceiling to be measured at that ceiling. */
function holdToCeilings({ matrix }: Candidates, rates: Float64Array, { loads, ceilings }: Evidence): void {
  const routed = matrix.loads(rates);
  ceilings.forEach((ceiling, arc) => {
    if (routed[arc] > ceiling) loads[arc] = ceiling;
  });
}

/** What a loose fit leaves of a link's peak coincides with no other link's, so it is taken for local traffic. */
function withLocalPeaks({ matrix, ownCount }: Candidates, loose: Float64Array, { loads }: Evidence): Float64Array {
  const rates = withoutOvershoot(matrix, loose, loads);
  giveGapsToNeighbours(matrix, rates, gapsOf(matrix, rates, loads), ownCount);
  return rates;
}

/**
 * The rates to start the exact fit from. The user's demands are their own prior. The other pairs start flat, and are
 * fitted loosely a few times, each time from the gravity model of the last answer.
 */
export function priorOf(
  candidates: Candidates,
  evidence: Evidence,
  onProgress?: (fraction: number) => void,
): Float64Array {
  const { matrix, ownCount, weights } = candidates;
  const isPossible = possiblePairs(candidates, evidence);
  let prior: Float64Array = weights.map(
    (weight, pair) => isPossible[pair] * (pair < ownCount ? matrix.network.demandRate[pair] : weight),
  );
  if (ownCount === matrix.pairCount) return prior;

  for (let round = 0; ; round++) {
    onProgress?.(round / (ROUNDS + 2));
    const rates = fitRates(matrix, levelled(candidates, prior, evidence), targetsOf(evidence, GIVE), ROUGH);
    holdToCeilings(candidates, rates, evidence);
    if (round === ROUNDS) return withLocalPeaks(candidates, rates, evidence);
    prior = gravityOf(candidates, rates, prior);
  }
}
