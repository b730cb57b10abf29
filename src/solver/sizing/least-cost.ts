import { allChoices, menuOf, roomiestOf } from './catalogue';
import { settleContested } from './contested';
import type { Choice, Forcing } from './design';
import { loadHighs } from './highs';
import { forcedByLoad, forcedByTarget, type Outcome, type SearchWatch } from './outcome';
import { isStable, type Problem } from './problem';
import { RowPool, type Picks } from './row-pool';
import { screen } from './screening';
import { Search } from './search';

/** For each link, what breaks if it steps down to the next cheaper choice. */
function forcingsOf(pool: RowPool, picks: Picks, offers: Choice[][]): (Forcing | null)[] {
  const { problem, menus } = pool;
  const usage = pool.usageOf(picks);
  return menus.map((menu, link) => {
    const now = picks[link];
    const isCheaper = ({ cost }: Choice): boolean => cost < menu[now].cost;
    const place = menu.findLastIndex(isCheaper);
    if (place < 0) {
      const cheaper = offers[link].filter(isCheaper);
      const cause = cheaper.some((choice) => isStable(problem, link, choice)) ? 'ceiling' : 'load';
      return cheaper.length > 0 ? forcedByLoad(problem, link, cause) : null;
    }
    let worstRow = -1;
    let worstUsage = 1;
    const { rows, shares } = pool.crossing[link];
    for (const [at, row] of rows.entries()) {
      const after = usage[row] + shares[place][at] - shares[now][at];
      if (after > worstUsage) {
        worstRow = row;
        worstUsage = after;
      }
    }
    return worstRow < 0 ? null : forcedByTarget(problem, pool.rows[worstRow]);
  });
}

/** The cheapest port and bundle size for each link, such that every target that can be met is. */
export async function leastCost(problem: Problem, watch: SearchWatch): Promise<Outcome> {
  const offers = allChoices(problem);
  const menus = offers.map((choices, link) => menuOf(problem, link, choices));
  const pool = new RowPool(problem, menus);
  let safe: Picks = Int32Array.from(menus, (menu, link) => roomiestOf(problem, link, menu));
  const screening = screen(problem, menus, pool.choicesOf(safe), watch);
  if (screening.contested.size > 0) safe = settleContested(await loadHighs(), problem, menus, safe, screening, watch);
  watch.onFallback?.({
    ...screening,
    choices: pool.choicesOf(safe),
    lowerBound: pool.costOf(pool.cheapest()),
    optimal: false,
    forcings: () => menus.map(() => null),
  });

  const outcome = (): Outcome => {
    const { best, bound, isProved } = search;
    return {
      ...screening,
      choices: pool.choicesOf(best),
      lowerBound: bound,
      optimal: isProved,
      forcings: () => forcingsOf(pool, best, offers),
    };
  };
  const search: Search = new Search(pool, safe, watch, () => watch.onBetter?.(outcome()));
  search.start();
  if (!search.isProved) search.finish(await loadHighs());
  search.tidy();
  return outcome();
}
