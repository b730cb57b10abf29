import { isJudgedExactly } from '../fairness/exact/on-trees';
import { calibrated, type Attempt } from './calibration';
import { allChoices, menuOf, peakTime } from './catalogue';
import { settleContested } from './contested';
import type { Impossible } from './design';
import { forcingsOf } from './forcings';
import { loadHighs } from './highs';
import { Incumbent } from './incumbent';
import { Ladder, ONE_PERIOD } from './ladder';
import type { Outcome, SearchWatch } from './outcome';
import type { Problem, Watch } from './problem';
import { RowPool, type Picks } from './row-pool';
import { screen } from './screening';
import { search } from './search';
import { provedOnTree } from './tree-proof';

/** A valid design over all of a pool's periods. */
export interface Standing {
  picks: Picks;
  lowerBound: number;
  optimal: boolean;
  /** By period. */
  impossible: Map<number, Impossible>[];
  /** It holds the rows that say why each choice is needed. */
  pool: RowPool;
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

async function cheapestByRows(pool: RowPool, watch: SearchWatch<Standing>, from?: Picks): Promise<Standing> {
  let safe = roomiestOf(pool);
  const screenings = pool.problems.map((problem, period) => {
    const menus = pool.ladders.map(({ menu }, link) => menu.filter((_, place) => pool.isOffered(link, period, place)));
    return screen(problem, menus, pool.choicesOf(safe, period), watch);
  });
  if (screenings.some(({ contested }) => contested.size > 0))
    safe = settleContested(await loadHighs(), pool, safe, screenings, watch);
  const impossible = screenings.map((screening) => screening.impossible);
  watch.onFallback?.({ picks: safe, lowerBound: pool.costOf(pool.cheapest()), optimal: false, impossible, pool });

  const standing = (): Standing => ({
    picks: incumbent.best,
    lowerBound: incumbent.bound,
    optimal: incumbent.isProved,
    impossible,
    pool,
  });
  const incumbent: Incumbent = new Incumbent(pool, safe, watch, () => watch.onBetter?.(standing()));
  await search(incumbent, from);
  return standing();
}

/** The cheapest course for each link, such that every target that can be met is. `from` is a design to start from. */
export async function cheapestCourses(pool: RowPool, watch: SearchWatch<Standing>, from?: Picks): Promise<Standing> {
  const { problems, ladders, isOffered } = pool;
  if (!isJudgedExactly(problems[0].network, problems[0].basis)) return cheapestByRows(pool, watch, from);

  const searchFor = async (aiming: Problem[], within: Watch): Promise<Attempt<Standing>> => {
    const found = await cheapestByRows(new RowPool(aiming, ladders, isOffered), within, from);
    const choices = problems.map((_, period) => pool.choicesOf(found.picks, period));
    return { found, cost: pool.costOf(found.picks), choices, impossible: found.impossible };
  };
  // The rows' bound is one for the estimate, and does not hold for the exact figure.
  const proved = (found: Standing, within: Watch): Standing => ({
    ...found,
    ...provedOnTree(pool, found.picks, found.impossible, within),
  });
  const onValid = (found: Standing): void => watch.onBetter?.(proved(found, { ...watch, deadline: 0 }));
  return proved(await calibrated(problems, watch, searchFor, onValid), watch);
}

/** The cheapest port and bundle size for each link: a plan of one period. */
export async function leastCost(problem: Problem, watch: SearchWatch): Promise<Outcome> {
  const offers = allChoices(problem);
  const { links } = problem.network.scenario;
  const ladders = offers.map((choices, link) => new Ladder(links[link], menuOf(problem, link, choices), ONE_PERIOD));
  const pool = new RowPool([problem], ladders);
  const outcomeOf = ({ picks, lowerBound, optimal, impossible, pool: searched }: Standing): Outcome => ({
    choices: pool.choicesOf(picks, 0),
    lowerBound,
    optimal,
    impossible: impossible[0],
    forcings: () => forcingsOf(searched, picks, offers),
  });
  const standing = await cheapestCourses(pool, {
    ...watch,
    onBetter: (better) => watch.onBetter?.(outcomeOf(better)),
    onFallback: (lavish) => watch.onFallback?.(outcomeOf(lavish)),
  });
  return outcomeOf(standing);
}
