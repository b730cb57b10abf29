import type { ResolvedPolicy } from '../../model/policy';
import type { Equipment, Forcing } from '../sizing/design';
import { missedWith } from '../sizing/forcings';
import type { Ladder } from '../sizing/ladder';
import { forcedByLoad, forcedByTarget } from '../sizing/outcome';
import { isStable, secondsLeft, type Watch } from '../sizing/problem';
import type { Picks, RowPool } from '../sizing/row-pool';
import { brokenRows } from '../sizing/rows';
import { blendOf } from '../sizing/terms';
import { monthsAfter } from './calendar';
import { factorsOf } from './periods';
import type { Order, OrderReason } from './plan';

/** Sums of prices pick up rounding in their last digits. */
export const money = (amount: number): number => Number(amount.toPrecision(13));

export const equipmentOf = ({ capacity, reverseCapacity, members }: Equipment): Equipment => ({
  capacity,
  ...(reverseCapacity !== undefined && { reverseCapacity }),
  members,
});

/** Says what breaks if a link has another place in a period, all else being as planned. */
type Judge = (link: number, period: number, place: number) => Forcing | 'nothing' | 'unknown';

/** The search's rows mostly tell. Where they do not, the network is analysed while `watch` has time left. */
function judgeOf(pool: RowPool, picks: Picks, watch: Watch): Judge {
  const usage = pool.usageOf(picks);
  return (link, period, place) => {
    const problem = pool.problems[period];
    const choice = pool.ladders[link].menu[place];
    if (!pool.isOffered(link, period, place))
      return forcedByLoad(problem, link, isStable(problem, link, choice) ? 'ceiling' : 'load');
    const known = missedWith(pool, picks, usage, link * pool.periods + period, place);
    if (known || secondsLeft(watch) <= 0) return known ?? 'unknown';
    const [row] = brokenRows(problem, blendOf(pool.choicesOf(picks, period).with(link, choice)), watch, 1);
    return row ? forcedByTarget(problem, row) : 'nothing';
  };
}

/** An order that nothing forces can only be there to end a dearer lease. */
function reasonOf(judged: ReturnType<Judge>, { menu }: Ladder): OrderReason | null {
  if (judged === 'unknown' || (judged === 'nothing' && !menu.some(({ monthlyCost }) => monthlyCost > 0))) return null;
  return judged === 'nothing' ? { cause: 'saving', demand: null, failure: null } : judged;
}

/** The fastest place that a link could move to for less than it does, if any. */
function cheaperPlace(pool: RowPool, link: number, period: number, from: number, to: number): number | undefined {
  const ladder = pool.ladders[link];
  const slowness = pool.slowness[link].subarray(period * ladder.size);
  const cost = ladder.moveCost(period, from, to);
  return [...ladder.menu.keys()]
    .filter((place) => place !== from && ladder.moveCost(period, from, place) < cost * (1 - 1e-9))
    .sort((a, b) => slowness[a] - slowness[b] || 0)[0];
}

/** By period, the dearest first. */
export function ordersIn(pool: RowPool, picks: Picks, policy: ResolvedPolicy, watch: Watch): Order[][] {
  const { links } = pool.problems[0].network.scenario;
  const judge = judgeOf(pool, picks, watch);
  return pool.problems.map((_, period) => {
    const inService = monthsAfter(policy.start, period * policy.periodMonths);
    const orderBy = monthsAfter(policy.start, period * policy.periodMonths - policy.leadMonths);
    const orders = pool.ladders.flatMap((ladder, link): Order[] => {
      const course = pool.courseOf(picks, link);
      const from = period > 0 ? course[period - 1] : ladder.installed;
      const to = course[period];
      if (from === to) return [];
      const choice = ladder.menu[to];
      const isNew = from < 0;
      const bought = ladder.bought(period, from, to);
      const forcedBy = isNew
        ? { cause: 'new' as const, demand: null, failure: null }
        : reasonOf(judge(link, period, from), ladder);
      const cheaper = forcedBy?.cause === 'saving' ? undefined : cheaperPlace(pool, link, period, from, to);
      return [
        {
          link: links[link].id,
          period,
          ...equipmentOf(choice),
          before: isNew ? null : equipmentOf(ladder.menu[from]),
          action: isNew ? 'new' : bought < choice.members ? 'add' : 'replace',
          bought,
          cost: money(ladder.priceOf(period, from, to) * factorsOf(policy, period).price),
          monthlyCost: money(choice.monthlyCost - (isNew ? 0 : ladder.menu[from].monthlyCost)),
          orderBy,
          inService,
          orderNow: orderBy <= policy.start,
          forcedBy,
          buysAhead: cheaper !== undefined && period + 1 < pool.periods && judge(link, period, cheaper) === 'nothing',
        },
      ];
    });
    return orders.sort((a, b) => b.cost - a.cost);
  });
}
