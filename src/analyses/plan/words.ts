import type { Scenario } from '../../model/scenario';
import { countOf, formatCount, formatPercent, formatPort } from '../../present/format';
import { formatMoney } from '../../present/money';
import { NO_TRAFFIC, type Fact, type Verdict } from '../../present/verdict';
import { ordersOf, type Order, type Plan, type Sensitivity } from '../../solver/plan/plan';
import type { Equipment } from '../../solver/sizing/design';
import { dateText } from '../growth/words';
import { deducedAside, growthInWords, judgedBy, ownRatesOf } from '../policy/words';
import { forcingNamer, gapInWords } from '../sizing/reasons';

export const equipmentText = ({ capacity, members }: Equipment): string => formatPort(capacity, members);

const proofInWords = ({ optimal, gap }: Plan): string => (optimal ? 'proved optimal' : gapInWords(gap));

export const planStanding = (plan: Plan): string =>
  `present cost ${formatMoney(plan.cost, plan.policy.currency)}, ${proofInWords(plan)}`;

export const planJudgedBy = (scenario: Scenario, { policy }: Plan): string =>
  judgedBy(policy, growthInWords(policy.growth, ownRatesOf(scenario))) + deducedAside(scenario);

const lateOrdersOf = (plan: Plan): Order[] => ordersOf(plan).filter(({ orderBy }) => orderBy < plan.policy.start);

/** The plan counts its first orders as in service sooner than the lead time allows. */
export function lateOrdersInWords(plan: Plan): string | undefined {
  const late = lateOrdersOf(plan);
  const { earliest, runsOut } = plan.delivery;
  if (late.length === 0 || runsOut) return undefined;
  const wait = late.some(({ action }) => action === 'new')
    ? 'Until then the new links carry nothing.'
    : 'Today’s links last until then.';
  return `Orders placed now arrive on ${dateText(earliest)}, later than the plan counts them as in service. ${wait}`;
}

/** Where no order can come in time. */
function gapBeforeDelivery(plan: Plan): string | undefined {
  const { earliest, runsOut } = plan.delivery;
  if (!runsOut || lateOrdersOf(plan).length === 0) return undefined;
  const when = runsOut === plan.policy.start ? 'have run out already' : `run out on ${dateText(runsOut)}`;
  return `Today’s links ${when}, and orders placed now arrive only on ${dateText(earliest)}.`;
}

/** `3 years`, or `18 months`. */
export const horizonInWords = ({ policy: { years } }: Plan): string =>
  Number.isInteger(years) ? countOf(years, 'year') : countOf(Math.round(12 * years), 'month');

/** Why an order cannot wait. */
export function reasonNamer(scenario: Scenario): (order: Order) => string | null {
  const forcingName = forcingNamer(scenario);
  return ({ forcedBy, buysAhead }) => {
    if (!forcedBy) return null;
    const { cause } = forcedBy;
    if (cause === 'saving') return 'It lowers the total cost';
    const reason = cause === 'new' ? 'It has no capacity yet' : forcingName({ ...forcedBy, cause });
    return buysAhead ? `${reason}; sized for later growth` : reason;
  };
}

export function priceInWords(orders: Order[], currency: string | undefined): string {
  const oneOff = orders.reduce((sum, { cost }) => sum + cost, 0);
  const monthly = orders.reduce((sum, { monthlyCost }) => sum + monthlyCost, 0);
  const rent = `${formatMoney(Math.abs(monthly), currency)} a month ${monthly > 0 ? 'more' : 'less'}`;
  const price = currency
    ? formatMoney(oneOff, currency)
    : `${formatMoney(oneOff, currency)} cost unit${oneOff === 1 ? '' : 's'}`;
  if (monthly === 0) return price;
  return oneOff === 0 ? rent : `${price} and ${rent}`;
}

function nextOrdersInWords(plan: Plan): string {
  const orders = ordersOf(plan);
  if (orders.length === 0) return `There is nothing to order for ${horizonInWords(plan)}.`;
  const [first] = orders;
  const next = orders.filter(({ orderNow, period }) => (first.orderNow ? orderNow : period === first.period));
  const count = countOf(next.length, 'order');
  const price = priceInWords(next, plan.policy.currency);
  return first.orderNow
    ? `Place ${count} now, for ${price}.`
    : `There is nothing to order now. Place ${count} by ${dateText(first.orderBy)}, for ${price}.`;
}

function outcomeInWords(plan: Plan): string {
  const { unmet, cutOff } = plan;
  const hasOrders = ordersOf(plan).length > 0;
  const cut = `a failure can still cut off ${countOf(cutOff.length, 'demand')}`;
  if (unmet.length === 0 && gapBeforeDelivery(plan))
    return cutOff.length > 0 ? `Capacity is enough after the wait, but ${cut}.` : 'The policy is met after the wait.';
  if (unmet.length === 0)
    return cutOff.length > 0
      ? `Capacity is enough throughout, but ${cut}.`
      : `${hasOrders ? 'With them in service, the' : 'The'} policy is met throughout.`;
  const [{ start, reason, demands, cause }] = unmet;
  const subject = cause === 'overload' || cause === 'ceiling' ? '' : `for demand ${demands[0]}, `;
  const first = `From ${dateText(start)} the policy cannot be met in full: ${subject}${reason}. The rest is planned.`;
  return cutOff.length > 0 ? `${first} Also, ${cut}.` : first;
}

/** What to order next, what the whole plan spends, and whether that is enough. */
export function planVerdict(plan: Plan): Verdict {
  const orders = ordersOf(plan);
  if (plan.feasible && plan.periods[0].links.every(({ peakUtilisation }) => peakUtilisation === 0)) return NO_TRAFFIC;
  const total =
    plan.spend > 0 &&
    `Over ${horizonInWords(plan)} the plan has ${orders.length > 0 ? countOf(orders.length, 'order') : 'no orders'}, and spends ${formatMoney(plan.spend, plan.policy.currency)}.`;
  const gap = gapBeforeDelivery(plan);
  const text = [nextOrdersInWords(plan), gap, total, outcomeInWords(plan)].filter(Boolean).join(' ');
  return { text, mood: !plan.feasible ? 'bad' : gap || plan.cutOff.length > 0 ? 'warning' : 'good' };
}

export function planFacts(plan: Plan): Fact[] {
  const { currency } = plan.policy;
  const now = ordersOf(plan).filter(({ orderNow }) => orderNow);
  const split = ({ oneOff, recurring }: Pick<Plan, 'oneOff' | 'recurring'>): string =>
    recurring > 0
      ? `${formatMoney(oneOff, currency)} one-off, ${formatMoney(recurring, currency)} in monthly costs`
      : 'all one-off';
  return [
    {
      label: 'To order now',
      value: formatCount(now.length),
      detail: now.length > 0 ? `for ${priceInWords(now, currency)}` : undefined,
    },
    { label: 'First year', value: formatMoney(plan.years[0].spend, currency), detail: split(plan.years[0]) },
    { label: `Over ${horizonInWords(plan)}`, value: formatMoney(plan.spend, currency), detail: split(plan) },
    { label: 'Present cost', value: formatMoney(plan.cost, currency), detail: proofInWords(plan) },
  ];
}

const MOST_YEARS_SHOWN = 5;

/** The budget in one row: each year's spend, with the years of a long plan's tail together. */
export function budgetFacts({ years, spend, policy: { currency } }: Plan): Fact[] {
  if (spend === 0) return [];
  const groups = Map.groupBy(years.entries(), ([year]) => Math.min(year, MOST_YEARS_SHOWN - 1));
  return [...groups].map(([first, entries]) => {
    const sum = (key: 'spend' | 'recurring' | 'orders'): number =>
      entries.reduce((all, [, year]) => all + year[key], 0);
    const monthly = sum('recurring') > 0 ? `; ${formatMoney(sum('recurring'), currency)} is monthly costs` : '';
    return {
      label: entries.length > 1 ? `Budget, years ${first + 1} to ${years.length}` : `Budget, year ${first + 1}`,
      value: formatMoney(sum('spend'), currency),
      detail: `${countOf(sum('orders'), 'order')} from ${dateText(years[first].start)}${monthly}`,
    };
  });
}

/** `At 40 % a year, the first year has 3 more orders and 1 larger, and spends €4,000 more.` */
export function sensitivityInWords(
  plan: Plan,
  { growth, shift, changes, firstYearSpend, feasible, optimal }: Sensitivity,
): string {
  const count = (wanted: string): number => changes.filter(({ change }) => change === wanted).length;
  const parts = [
    count('extra') > 0 && `${countOf(count('extra'), 'more link needs', 'more links need')} an order`,
    count('larger') > 0 && `${countOf(count('larger'), 'order is', 'orders are')} larger`,
    count('smaller') > 0 && `${countOf(count('smaller'), 'order is', 'orders are')} smaller`,
    count('dropped') > 0 && `${countOf(count('dropped'), 'order')} can wait`,
  ].filter((part) => part !== false);
  const more = firstYearSpend - plan.years[0].spend;
  const amount = `${optimal && plan.optimal ? '' : 'about '}${formatMoney(Math.abs(more), plan.policy.currency)}`;
  const spend = Math.abs(more) > 1e-9 * firstYearSpend ? `${amount} ${more > 0 ? 'more' : 'less'}` : 'the same';
  const effect =
    parts.length > 0
      ? `in the first year ${new Intl.ListFormat('en-GB').format(parts)}, and the year costs ${spend}`
      : 'the first year’s orders stay the same';
  const harm = plan.feasible && !feasible ? ' The policy could then not be met to the end.' : '';
  return `With growth ${formatCount(100 * Math.abs(shift))} points ${shift < 0 ? 'slower' : 'faster'} (${formatPercent(growth)}), ${effect}.${harm}`;
}
