import { unitValue } from '../../../model/quantity';
import { childOf, childrenOf, type XmlElement } from '../syntax/xml';

/** What a cell's style says of its meaning. */
export interface CellStyle {
  isDate: boolean;
  isStruck: boolean;
  /** A number is shown times `scale`, with this unit after it. */
  shown?: { unit: string; scale: number };
}

const builtInCodes: Record<string, string> = { 9: '0%', 10: '0.00%' };

const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

const isUnit = (text: string): boolean =>
  /^(km|mi|miles|%)$/.test(text) ||
  (['rate', 'size', 'time'] as const).some((kind) => unitValue(text, kind) !== undefined);

/** In `0.0,, "Mbps"` each comma after the digits divides by a thousand. */
function shownUnit(code: string, digits: string): CellStyle['shown'] {
  if (digits.includes('%')) return { unit: '%', scale: 100 };
  const unit = [...code.matchAll(/"([^"]*)"|\\(.)|(\/)/g)]
    .map((match) => match[1] ?? match[2] ?? match[3])
    .join('')
    .trim();
  const thousands = /[0#?](,+)(?![0#?,])/.exec(digits)?.[1].length ?? 0;
  return unit && isUnit(unit) ? { unit, scale: 1000 ** -thousands } : undefined;
}

function formatOf(id: string, codes: Map<string | undefined, string | undefined>): Omit<CellStyle, 'isStruck'> {
  const code = codes.get(id) ?? builtInCodes[id];
  if (code === undefined) return { isDate: isBuiltInDate(Number(id)) };
  // Brackets hold colours and conditions, but [h], [mm] and [ss] are elapsed times.
  const digits = code.replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*].|General/gi, '');
  if (/[ymdhs]/i.test(digits) && !/[#?]|^0/.test(digits)) return { isDate: true };
  return { isDate: false, shown: shownUnit(code.split(';')[0], digits.split(';')[0]) };
}

const isStruck = (font: XmlElement | undefined): boolean =>
  childrenOf(font, 'strike').some(({ attributes: { val = '1' } }) => val === '1' || val === 'true');

/** By style number. */
export function cellStyles(styles: XmlElement | undefined): CellStyle[] {
  const formats = childrenOf(childOf(styles, 'numFmts'), 'numFmt');
  const codes = new Map(formats.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  const fonts = childrenOf(childOf(styles, 'fonts'), 'font');
  return childrenOf(childOf(styles, 'cellXfs'), 'xf').map(({ attributes: { numFmtId = '0', fontId } }) => ({
    ...formatOf(numFmtId, codes),
    isStruck: isStruck(fonts[Number(fontId)]),
  }));
}

/** A number with the unit that its format shows. Three decimals would pass for thousands, so they get a fourth. */
export function withShownUnit(value: number, { unit, scale }: NonNullable<CellStyle['shown']>): string {
  const digits = String(Number((value * scale).toPrecision(15))).replace(/\.\d{3}$/, '$&0');
  return unit === '%' ? `${digits}%` : `${digits} ${unit}`;
}
