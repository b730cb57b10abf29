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

function withCurrency(amount: number, currency: string, decimals: number): string {
  const code = currencyCode(currency);
  if (/^[A-Z]{3}$/.test(code)) return formatOf(code, decimals).format(amount);
  return `${amount.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })} ${currency}`;
}

/** `€1,200` or `€4.50`; cents are left out from 1,000 on. With no currency, the bare figure. */
export function formatMoney(amount: number | null | undefined, currency: string | null | undefined): string {
  if (typeof amount !== 'number' || !Number.isFinite(amount)) return NO_VALUE;
  if (!currency) return formatCost(amount);
  const hasCents = Math.abs(amount) < 1000 && Math.round(100 * amount) % 100 !== 0;
  return withCurrency(amount, currency, hasCents ? 2 : 0);
}

/** A price of the catalogue, which is never rounded to whole units or cents: `€1,200.50`, `€0.125`. */
export function formatPrice(amount: number, currency: string): string {
  const decimals = [0, 2, 3].find((places) => Number(amount.toFixed(places)) === amount) ?? 4;
  return withCurrency(amount, currency, decimals);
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
