import { currencyCode } from '../model/money';
import { formatCost, NO_VALUE } from './format';
import type { Column } from './table';

const formats = new Map<string, Intl.NumberFormat>();

function formatOf(code: string, decimals: number): Intl.NumberFormat {
  const key = `${code} ${decimals}`;
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = formats.get(key) ?? new Intl.NumberFormat('en', { style: 'currency', currency: code, ...digits });
  formats.set(key, format);
  return format;
}

/** `€1,200` or `€4.50`; cents are left out from 1,000 on. With no currency, the bare figure. */
export function formatMoney(amount: number | null | undefined, currency: string | null | undefined): string {
  if (typeof amount !== 'number' || !Number.isFinite(amount)) return NO_VALUE;
  if (!currency) return formatCost(amount);
  const hasCents = Math.abs(amount) < 1000 && Math.round(100 * amount) % 100 !== 0;
  const code = currencyCode(currency);
  if (/^[A-Z]{3}$/.test(code)) return formatOf(code, hasCents ? 2 : 0).format(amount);
  return `${hasCents ? amount.toFixed(2) : formatCost(Math.round(amount))} ${currency}`;
}

/** For a sentence: `€1,200`, or `a cost of 9` where no currency is set. */
export const moneyInWords = (amount: number, currency: string | null | undefined): string =>
  currency ? formatMoney(amount, currency) : `a cost of ${formatCost(amount)}`;

export function moneyColumn<Row>(
  id: string,
  header: string,
  currency: string | null | undefined,
  value: (row: Row) => number | null | undefined,
): Column<Row> {
  return {
    id,
    header,
    kind: 'cost',
    unit: currency ?? undefined,
    value,
    text: (row) => formatMoney(value(row), currency),
  };
}
