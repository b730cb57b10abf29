import { changed } from '../../model/fields/field';
import { measuredKeys } from '../../model/measured';
import { isDeduced, type Demand, type Scenario } from '../../model/scenario';
import { compile } from '../network/compile';
import { conjugateGradients } from '../numeric/conjugate-gradients';
import { matrixOfDemands } from './route-matrix';
import { trendOf, type Trend } from './trend';

/** How far one demand's yearly growth is expected to lie from the network's. */
const SPREAD = 0.5;
const SLOWEST = -0.9;
const FASTEST = 10;

/** By arc, the trends that are clear enough to follow. */
export function clearTrends({ links }: Scenario): (Trend | undefined)[] {
  return links.flatMap((link) =>
    measuredKeys.map((keys) => {
      const history = link[keys.history];
      const trend = history && trendOf(history);
      return trend?.isClear ? trend : undefined;
    }),
  );
}

/**
 * Gives the deduced demands the growth g that lets each link grow as its trend t does: B (x g) = t B x.
 * Of all such rates it takes those nearest to the mean ḡ, by Σ x (g − ḡ)², which have the form g = ḡ + Bᵀμ.
 * A link is followed as closely as its trend is certain. A demand that crosses no trend is left to the policy.
 */
export function followingTrends(scenario: Scenario): Demand[] {
  const trends = clearTrends(scenario);
  if (!trends.some(Boolean)) return scenario.demands;
  const deduced = scenario.demands.filter(isDeduced);
  const network = compile({ ...scenario, demands: deduced });
  const matrix = matrixOfDemands(network);
  const loads = matrix.loads(network.demandRate).map((load, row) => (trends[row] ? load : 0));
  const followed = trends.flatMap((trend, arc) => (loads[arc] > 0 ? [{ ...trend!, load: loads[arc] }] : []));
  if (followed.length === 0) return scenario.demands;

  const total = followed.reduce((sum, { load }) => sum + load, 0);
  const mean = followed.reduce((sum, { load, perYear }) => sum + (load / total) * perYear, 0);
  const doubt = loads.map((load, arc) => load && load * (1e-4 + (trends[arc]!.error / SPREAD) ** 2));
  const system = {
    times: matrix.response(network.demandRate, doubt),
    diagonal: doubt.map((own, arc) => own + loads[arc]),
  };
  const excess = loads.map((load, arc) => load && load * (trends[arc]!.perYear - mean));
  const departures = matrix.costs(conjugateGradients(system, excess, 1e-4, 500));

  // A small demand between two unlike links could otherwise get any rate, and would swamp the later years.
  const slowest = followed.reduce((least, { perYear }) => Math.min(least, perYear), Infinity);
  const fastest = followed.reduce((most, { perYear }) => Math.max(most, perYear), -Infinity);
  const range = fastest - slowest;
  const wanted = departures.map((departure) => mean + departure);
  const held = wanted.map((growth) => Math.min(fastest + range, Math.max(slowest - range, growth)));
  // Where that leaves a link growing too slowly, all its demands make up for it: a date that is early does less harm.
  const lags = matrix.loads(network.demandRate.map((rate, at) => rate * (held[at] - wanted[at])));
  const worstLags = matrix.leastAlong(loads.map((load, arc) => (load > 0 ? Math.min(0, lags[arc] / load) : Infinity)));
  const growing = new Map(
    deduced.map((demand, at) => {
      if (worstLags[at] === Infinity) return [demand, demand];
      const growth = Math.min(FASTEST, Math.max(SLOWEST, held[at] - worstLags[at]));
      return [demand, changed(demand, { growth: Math.round(100 * growth) / 100 || 0 })];
    }),
  );
  return scenario.demands.map((demand) => growing.get(demand) ?? demand);
}
