import type { History } from '../../model/history';
import { studentQuantile } from '../simulation/statistics/batch-sums';

export const LEAST_TREND_WEEKS = 8;
const DAYS_PER_YEAR = 365.25;
/** The interval of a trend that is worth following spans no more than this factor, up or down, in a year. */
const WIDEST_MARGIN = Math.log(1.25);

/** Steady growth, fitted to a history. Rates are yearly fractions. */
export interface Trend {
  perYear: number;
  /** Its 95 % interval. */
  low: number;
  high: number;
  /** The standard error of log(1 + perYear). */
  error: number;
  /** The fitted load on the history's last day. */
  latest: number;
  /** How much the load has grown since the middle of the period that its figure was taken from. */
  sinceMeasured: number;
  /** The interval is narrow, or at least leaves no doubt that the load grows. */
  isClear: boolean;
}

const sum = (values: number[]): number => values.reduce((all, value) => all + value, 0);

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median day of each week, counting back from the last day, so that neither weekends nor one bad day matter. */
export function weeksOf({ days }: History): { years: number; load: number }[] {
  const weeks = [];
  for (let end = days.length; end > 0; end -= 7) {
    const known = [7, 6, 5, 4, 3, 2, 1].map((back) => end - back).filter((day) => days[day]);
    const years = (sum(known) / known.length - (days.length - 1)) / DAYS_PER_YEAR;
    if (known.length > 0) weeks.push({ years, load: median(known.map((day) => days[day]!)), days: known.length });
  }
  const usualDays = median(weeks.map((week) => week.days));
  return weeks.filter((week) => week.days >= 0.7 * usualDays).reverse();
}

/** Least squares of log(load) on time. Undefined with fewer than eight weeks. */
export function trendOf(history: History): Trend | undefined {
  const weeks = weeksOf(history);
  const count = weeks.length;
  if (count < LEAST_TREND_WEEKS) return undefined;
  const meanTime = sum(weeks.map(({ years }) => years)) / count;
  const meanLog = sum(weeks.map(({ load }) => Math.log(load))) / count;
  const times = weeks.map(({ years }) => years - meanTime);
  const logs = weeks.map(({ load }) => Math.log(load) - meanLog);
  const spread = sum(times.map((time) => time ** 2));
  const slope = sum(times.map((time, at) => time * logs[at])) / spread;

  // Weeks that stray together, as after a step or in a season, count for fewer: by (1 + ρ) ÷ (1 − ρ).
  const residuals = logs.map((log, at) => log - slope * times[at]);
  const squares = sum(residuals.map((residual) => residual ** 2));
  const lagged = sum(residuals.slice(1).map((residual, at) => residual * residuals[at]));
  const correlation = Math.min(0.9, Math.max(0, lagged / squares || 0));
  const error = Math.sqrt(((squares / (count - 2) / spread) * (1 + correlation)) / (1 - correlation));
  const margin = studentQuantile(count - 2) * error;
  return {
    perYear: Math.expm1(slope),
    low: Math.expm1(slope - margin),
    high: Math.expm1(slope + margin),
    error,
    latest: Math.exp(meanLog - slope * meanTime),
    sinceMeasured: Math.expm1((slope * history.span) / 2 / DAYS_PER_YEAR),
    isClear: margin <= WIDEST_MARGIN || slope > 2 * margin,
  };
}
