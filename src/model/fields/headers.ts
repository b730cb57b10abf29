import { InputError, quote } from '../input-error';
import { parseQuantity, unitValue, type Dimension } from '../quantity';

export interface Header {
  /** The name in lower case, without accents, spaces, marks or its unit: `Link capacity (Gbit/s)` is `linkcapacity`. */
  key: string;
  /** What stands in brackets, or a unit that ends the name. */
  unit?: string;
}

const ENDING_UNIT =
  /^(.*?)(?:[\s_-]in)?[\s_,/-]*((?:[kmgt]i?)(?:bit|b|byte)s?(?:\/s|_s|ps)|bps|(?:bits?|bytes|octets)\/s)$/i;
const ENDING_WORD =
  /^(.+?)(?:[\s_-]in)?[\s_,-]+([kmgt]bits?|[kmgt]i?b|bits|bytes|km|mi|miles|m|[mun]?s|sec|seconds|g)$/i;

export const keyOf = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .normalize();

export function parseHeader(cell: string | number): Header {
  const text = String(cell).slice(0, 200).normalize('NFKC').trim();
  const [, name = text, unit] =
    /^(.*?)[([]([^()[\]]*)[)\]]$/.exec(text) ?? ENDING_UNIT.exec(text) ?? ENDING_WORD.exec(text) ?? [];
  return { key: keyOf(name), unit: unit?.trim().replace(/^in /i, '').replace('_', '/') || undefined };
}

/** What a header's unit is worth. A header in capitals says MBPS for Mbps, so that one spelling is bits. */
export function headerUnit(unit: string | undefined, dimension: Dimension): number | undefined {
  if (!unit) return undefined;
  return unitValue(dimension === 'rate' && /^[KMGT]?BPS$/.test(unit) ? unit.toLowerCase() : unit, dimension);
}

/** Gives each role the free column whose key comes first among its names. Roles choose in their order. */
export function matchColumns<Role extends string>(
  keys: readonly string[],
  names: Record<Role, readonly string[]>,
): Partial<Record<Role, number>> {
  const columns: Partial<Record<Role, number>> = {};
  const taken = new Set<number>();
  for (const role of Object.keys(names) as Role[]) {
    const column = names[role].map((name) => keys.indexOf(name)).find((at) => at >= 0 && !taken.has(at));
    if (column === undefined) continue;
    columns[role] = column;
    taken.add(column);
  }
  return columns;
}

const kilometres: [RegExp, number][] = [
  [/^(km|kilomet(er|re)s?|)$/i, 1],
  [/^(m|met(er|re)s?)$/i, 0.001],
  [/^(mi|miles?)$/i, 1.609344],
  [/^(cm|centimet(er|re)s?)$/i, 1e-5],
  [/^(ft|feet|foot)$/i, 0.0003048],
  [/^(in|inch(es)?)$/i, 0.0000254],
];

/** A length in km, from a number with its own unit or its header's. */
export function kilometresIn(value: number | string, columnUnit = ''): number {
  const [, digits, unit] = /^(.*?\d\.?)\s*([a-z]*)$/i.exec(String(value)) ?? [];
  const scale = kilometres.find(([name]) => name.test(unit || columnUnit))?.[1];
  if (digits === undefined || scale === undefined)
    throw new InputError(`${quote(`${value} ${unit ? '' : columnUnit}`.trim())} is not a length in km, m or miles`);
  return parseQuantity(digits, 'number', scale);
}

/** Whether a column of links' delays, by its key, holds the time there and back. */
export const namesRoundTrip = (key: string): boolean => /rtt|roundtrip|^rtd$/.test(key);

export const isPlainNumber = (text: string): boolean => /^[\d.,]+(e[+-]?\d+)?$/i.test(text);
