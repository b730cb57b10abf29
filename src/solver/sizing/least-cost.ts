import { allChoices, menuOf, peakTime } from './catalogue';
import { settleContested } from './contested';
import type { Choice, Forcing } from './design';
import { loadHighs } from './highs';
import { Incumbent } from './incumbent';
import { Ladder, ONE_PERIOD } from './ladder';
import { forcedByLoad, forcedByTarget, type Outcome, type SearchWatch } from './outcome';
import { isStable, type Problem } from './problem';
import { RowPool, type Picks } from './row-pool';
import { screen, type Screening } from './screening';
import { search } from './search';

/** A valid design over all of a pool's periods. */
export interface Standing {
  picks: Picks;
  lowerBound: number;
  optimal: boolean;
  /** By period. */
  screenings: Screening[];
}

/** In each period, each link's choice on which a lone flow is fastest at the peak load, of those that it can move to. */
function roomiestOf(pool: RowPool): Picks {
  const picks = new Int32Array(pool.termsOf.length);
  pool.ladders.forEach((ladder, link) => {
    const course = pool.courseOf(picks, link);
    pool.problems.forEach((problem, period) => {
      const places = [...ladder.menu.keys()].filter(
        (place) => pool.isOffered(link, period, place) && ladder.moveCost(period, course[period - 1], place) < Infinity,
      );
      const times = places.map((place) => peakTime(problem, link, ladder.menu[place]));
      course[period] = places[times.reduce((best, time, at) => (time < times[best] ? at : best), 0)];
    });
  });
  return picks;
}

/** The cheapest course for each link, such that every target that can be met is. `from` is a design to start from. */
export async function cheapestCourses(pool: RowPool, watch: SearchWatch<Standing>, from?: Picks): Promise<Standing> {
  let safe = roomiestOf(pool);
  const screenings = pool.problems.map((problem, period) => {
    const menus = pool.ladders.map(({ menu }, link) => menu.filter((_, place) => pool.isOffered(link, period, place)));
    return screen(problem, menus, pool.choicesOf(safe, period), watch);
  });
  if (screenings.some(({ contested }) => contested.size > 0))
    safe = settleContested(await loadHighs(), pool, safe, screenings, watch);
  watch.onFallback?.({ picks: safe, lowerBound: pool.costOf(pool.cheapest()), optimal: false, screenings });

  const standing = (): Standing => ({
    picks: incumbent.best,
    lowerBound: incumbent.bound,
    optimal: incumbent.isProved,
    screenings,
  });
  const incumbent: Incumbent = new Incumbent(pool, safe, watch, () => watch.onBetter?.(standing()));
  await search(incumbent, from);
  return standing();
}

/** The target that a slot would miss by most with this place, of the rows that the pool knows. */
export function missedWith(
  pool: RowPool,
  picks: Picks,
  usage: Float64Array,
  slot: number,
  place: number,
): Forcing | null {
  let worstRow = -1;
  let worstUsage = 1;
  for (const { rows, times } of pool.termsOf[slot])
    for (const row of rows) {
      const after = usage[row] + pool.rows[row].scale * (times[place] - times[picks[slot]]);
      if (!(after > worstUsage)) continue;
      worstRow = row;
      worstUsage = after;
    }
  return worstRow < 0 ? null : forcedByTarget(pool.problems[slot % pool.periods], pool.rows[worstRow]);
}

/** For each link, what breaks if it steps down to the next cheaper choice. */
function forcingsOf(pool: RowPool, picks: Picks, offers: Choice[][]): (Forcing | null)[] {
  const [problem] = pool.problems;
  const usage = pool.usageOf(picks);
  return pool.ladders.map(({ menu }, link) => {
    const isCheaper = ({ cost }: Choice): boolean => cost < menu[picks[link]].cost;
    const place = menu.findLastIndex(isCheaper);
    if (place >= 0) return missedWith(pool, picks, usage, link, place);
    const cheaper = offers[link].filter(isCheaper);
    const cause = cheaper.some((choice) => isStable(problem, link, choice)) ? 'ceiling' : 'load';
    return cheaper.length > 0 ? forcedByLoad(problem, link, cause) : null;
  });
}

/** The cheapest port and bundle size for each link: a plan of one period. */
export async function leastCost(problem: Problem, watch: SearchWatch): Promise<Outcome> {
  const offers = allChoices(problem);
  const { links } = problem.network.scenario;
  const ladders = offers.map((choices, link) => new Ladder(links[link], menuOf(problem, link, choices), ONE_PERIOD));
  const pool = new RowPool([problem], ladders);
  const outcomeOf = ({ picks, lowerBound, optimal, screenings }: Standing): Outcome => ({
    choices: pool.choicesOf(picks, 0),
    lowerBound,
    optimal,
    impossible: screenings[0].impossible,
    forcings: () => forcingsOf(pool, picks, offers),
  });
  const standing = await cheapestCourses(pool, {
    ...watch,
    onBetter: (better) => watch.onBetter?.(outcomeOf(better)),
    onFallback: (lavish) => watch.onFallback?.(outcomeOf(lavish)),
  });
  return outcomeOf(standing);
}
