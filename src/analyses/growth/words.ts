import { directionName, nodeNamer } from '../../model/node-names';
import type { Scenario } from '../../model/scenario';
import { hasTraffic } from '../../model/traffic';
import { countOf, formatNumber, formatPercent, NO_VALUE } from '../../present/format';
import { NO_TRAFFIC, type Verdict, type Fact, type Mood } from '../../present/verdict';
import type { Forecast } from '../../solver/growth/result';
import { failureNamer } from '../failures/words';
import { growthInWords, judgedBy } from '../policy/words';

/** The plan's dates are earlier than these, and the reader must know why. */
export const LAST_DAYS =
  'Each date to order by is the last possible. The plan orders ahead of the whole period in which a link would run out.';

const days = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

/** `4 Mar 2028`. */
export const dateText = (date: string | null): string => (date ? days.format(new Date(date)) : NO_VALUE);

/** `15.4 months`, `3.2 years`. */
export function timeLeftText(years: number | null): string {
  if (years === null) return 'never';
  if (years <= 0) return 'none';
  if (years > 100) return 'over 100 years';
  // Whole days, as the date counts them.
  const wholeDays = Math.floor(365.25 * years);
  if (years < 1 / 11) return wholeDays > 0 ? countOf(wholeDays, 'day') : 'under a day';
  const [amount, unit] = years < 2 ? [12 * years, 'months'] : [years, 'years'];
  return `${Number(amount.toFixed(1))} ${unit}`;
}

export const factorText = (factor: number | null): string =>
  factor === null ? NO_VALUE : `× ${formatNumber(factor, Math.abs(factor - 1) < 0.01 ? 5 : 3)}`;

/** Whether an order placed at the start would arrive too late. */
export const isDue = ({ leadMonths }: Forecast, years: number | null): boolean =>
  years !== null && 12 * years <= leadMonths;

/** `30 % a year`, or `10 % to 45 % a year` where the rates differ. */
function paceInWords({ perYear, otherRates }: Forecast): string {
  const rates = [perYear, ...otherRates];
  return `${[...new Set([Math.min(...rates), Math.max(...rates)])].map(formatPercent).join(' to ')} a year`;
}

export function growthVerdict(scenario: Scenario, forecast: Forecast, { namesOrderDate = true } = {}): Verdict {
  if (!hasTraffic(scenario)) return NO_TRAFFIC;
  const { needFasterLinks, beyondCapacity, cutOff, links } = forecast;
  const [first] = links;
  const asides = [
    needFasterLinks.length > 0 &&
      `This leaves out ${countOf(needFasterLinks.length, 'demand that needs', 'demands that need')} faster links now, even with no traffic.`,
    beyondCapacity.length > 0 &&
      `No capacity can serve ${countOf(beyondCapacity.length, 'demand')} in full, which the dates leave out.`,
    cutOff.length > 0 &&
      `A failure can already cut off ${countOf(cutOff.length, 'demand')}, which no capacity can prevent.`,
  ].filter(Boolean);
  const verdict = (text: string, mood: Mood): Verdict => ({
    text: [text, ...asides].join(' '),
    mood: needFasterLinks.length > 0 ? 'bad' : mood === 'good' && asides.length > 0 ? 'warning' : mood,
  });
  const pace = `At ${paceInWords(forecast)}`;
  if (!first || first.years === null) return verdict(`${pace}, no link runs out.`, 'good');

  const name = directionName(nodeNamer(scenario.nodes), first);
  const state = first.failure ? `, with ${failureNamer(scenario)(first.failure)} down` : '';
  if (first.years <= 0) {
    const count = countOf(links.filter(({ years }) => years !== null && years <= 0).length, 'link has', 'links have');
    return verdict(`${count} run out already. The tightest is ${name}${state}.`, 'bad');
  }
  const due = isDue(forecast, first.years);
  const order = due ? ' Order now.' : first.orderBy ? ` Order by ${dateText(first.orderBy)}.` : '';
  const when = `in ${timeLeftText(first.years)}${first.date ? `, on ${dateText(first.date)}` : ''}`;
  const mood = due ? 'bad' : first.years < 1 ? 'warning' : 'good';
  return verdict(`${pace}, ${name} is the first link to run out${state}: ${when}.${namesOrderDate ? order : ''}`, mood);
}

export const growthJudgedBy = (forecast: Forecast): string =>
  judgedBy(forecast, `${growthInWords(forecast.perYear, forecast.otherRates)}, from ${dateText(forecast.start)}`);

export function growthFacts(forecast: Forecast): Fact[] {
  const { links, basis, leadMonths, needFasterLinks } = forecast;
  const { years = null, date = null, orderBy = null } = links[0] ?? {};
  const factors = links.flatMap(({ factor }) => factor ?? []);
  const factor = factors.length > 0 ? factors.reduce((a, b) => Math.min(a, b)) : null;
  const isOut = needFasterLinks.length > 0 || (years !== null && years <= 0);
  const isLate = isOut || isDue(forecast, years);
  const withinYear = links.filter((link) => link.years !== null && link.years <= 1).length;
  return [
    {
      label: 'Runs out',
      value: isOut ? 'Already' : date ? dateText(date) : years === null ? 'Never' : 'Far off',
      detail: years !== null && !isOut ? `in ${timeLeftText(years)}` : undefined,
      mood: isOut ? 'bad' : undefined,
    },
    {
      label: 'Order by',
      value: isLate ? 'Now' : dateText(orderBy),
      detail: `lead time of ${formatNumber(leadMonths)} ${leadMonths === 1 ? 'month' : 'months'}`,
      mood: isLate ? 'bad' : undefined,
    },
    {
      label: 'Room for traffic',
      value: factorText(factor),
      detail: 'all demands together',
      certainty: basis === 'guaranteed' ? 'bound' : 'estimate',
    },
    { label: 'Run out within a year', value: countOf(withinYear, 'link') },
  ];
}
