const DAY_MS = 86_400_000;
const DAYS_IN_A_MONTH = 365.25 / 12;

/** The same day so many months on, or the last day of a shorter month. A fraction of a month counts in days. */
export function monthsAfter(date: string, months: number): string {
  const [year, month, day] = date.split('-').map(Number);
  const whole = Math.trunc(months);
  const lastDay = new Date(Date.UTC(year, month + whole, 0)).getUTCDate();
  const sameDay = Date.UTC(year, month - 1 + whole, Math.min(day, lastDay));
  return new Date(sameDay + Math.round((months - whole) * DAYS_IN_A_MONTH) * DAY_MS).toISOString().slice(0, 10);
}
