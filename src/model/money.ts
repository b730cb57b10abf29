import { InputError, quote } from './input-error';

/** Signs that name one currency, or do so most often. */
const currencyOfSign: Record<string, string> = {
  '€': 'EUR',
  $: 'USD',
  '£': 'GBP',
  '¥': 'JPY',
  '₹': 'INR',
  '₩': 'KRW',
  US$: 'USD',
  C$: 'CAD',
  CA$: 'CAD',
  A$: 'AUD',
  R$: 'BRL',
  zł: 'PLN',
  Kč: 'CZK',
};
const scales: Record<string, number> = { k: 1e3, m: 1e6, bn: 1e9 };

/** Listing the world's currencies takes some milliseconds, so it waits for a price that is no plain number. */
const currencyPattern = (): string =>
  String.raw`[A-Z]{0,2}\p{Sc}|${Intl.supportedValuesOf('currency').join('|')}|kr\.?|zł|Kč|Fr\.?|euros?`;

let amountPattern: RegExp | undefined;

/** The currency before, the digits, a scale, and the currency after. */
function partsOf(text: string): (string | undefined)[] {
  amountPattern ??= new RegExp(
    String.raw`^(${currencyPattern()})?\s*([\d.,][\d.,'’\s]*?)(?:[.,][-–])?\s*(k|m|bn)?\s*(${currencyPattern()})?$`,
    'iu',
  );
  return amountPattern.exec(text)?.slice(1) ?? [];
}

const LONGEST_PRICE = 60;

const notAPrice = (text: string): InputError => new InputError(`${quote(text)} is not a price, such as 1200 or €1,200`);

export interface Money {
  amount: number;
  /** The code of the currency that the text names, or its sign where that is not known. */
  currency?: string;
}

/** `EUR` for `€` and `eur`. Any other sign stays as it is. */
export function currencyCode(written: string): string {
  if (/^euros?$/i.test(written)) return 'EUR';
  return currencyOfSign[written] ?? (/^[a-z]{3}$/i.test(written) ? written.toUpperCase() : written);
}

/** The currency that a header's unit names, as in `EUR` or `€/month`. */
export function currencyIn(unit = ''): string | undefined {
  const [, written] = new RegExp(String.raw`^(${currencyPattern()})(?!\p{L})`, 'iu').exec(unit.trim()) ?? [];
  return written && currencyCode(written);
}

/** Whether `written` can stand for `currency`. A dollar sign fits any dollar, and `kr` any crown. */
export function isCurrency(written: string, currency: string): boolean {
  const code = currencyCode(currency);
  const parts = /^[A-Z]{3}$/.test(code)
    ? new Intl.NumberFormat('en', {
        style: 'currency',
        currency: code,
        currencyDisplay: 'narrowSymbol',
      }).formatToParts()
    : [];
  const sign = parts.find(({ type }) => type === 'currency')?.value;
  return currencyCode(written) === code || (sign !== undefined && currencyCode(written) === currencyCode(sign));
}

/**
 * The last mark is the decimal one, unless it repeats, or is a lone comma before three digits. A lone point before
 * three digits groups thousands only beside a currency, as in `1.200 €`.
 */
function readDigits(digits: string, pointMayGroup: boolean): number {
  const compact = digits.replace(/['’\s]/g, '');
  const marks: string[] = compact.match(/[.,]/g) ?? [];
  const last = marks.at(-1);
  const isLoneGroup = /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) && (last === ',' || pointMayGroup);
  const hasDecimals = last !== undefined && !isLoneGroup && marks.indexOf(last) === marks.length - 1;
  const split = hasDecimals ? compact.lastIndexOf(last) : compact.length;
  const whole = compact.slice(0, split);
  if (!/^(\d*|\d{1,3}([.,]\d{2,3})*[.,]\d{3})$/.test(whole)) return NaN;
  return Number(`${whole.replace(/[.,]/g, '')}.${compact.slice(split + 1)}`);
}

/** Reads a price as people write it: `€1,200`, `1.200,50 €`, `USD 12k`, `1 200`. */
export function parseMoney(given: string): Money {
  const text = given.trim();
  if (text.length > LONGEST_PRICE) throw notAPrice(text);
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return { amount: Number(text) };
  const [before, digits = '', scale, after] = partsOf(text);
  const amount = readDigits(digits.trim(), (before ?? after) !== undefined && scale === undefined);
  if (Number.isNaN(amount) || (before && after)) throw notAPrice(text);
  const written = before ?? after;
  return {
    amount: Number((amount * (scale ? scales[scale.toLowerCase()] : 1)).toPrecision(15)),
    currency: written && currencyCode(written),
  };
}
