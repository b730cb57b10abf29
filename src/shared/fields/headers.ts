import { unitValue } from '../../solver/model/quantity';
import type { Field, FieldTexts } from './field';

const keyOf = (header: string): string => header.toLowerCase().replace(/[\s_-]/g, '');

/** Splits `Rate (Mbit/s)` into its name and its unit. */
export function splitHeader(header: string): { name: string; unit: string } {
  const [, name = header, unit = ''] = /^(.*?)\s*[([](.+)[)\]]$/.exec(header) ?? [];
  return { name, unit };
}

export const isPlainNumber = (text: string): boolean => /^[\d.,]+(e[+-]?\d+)?$/i.test(text);

/** A bare number takes the unit of its header. */
const withUnit = (text: string, unit: string): string => (unit && isPlainNumber(text) ? `${text} ${unit}` : text);

/** Pasted rows as texts for fields, if their first row names at least two of them. Other columns are left out. */
export function rowsByHeader<Item>(cells: string[][], fields: Field<Item>[]): FieldTexts<Item>[] | undefined {
  const taken = new Set<Field<Item>>();
  const columns = cells[0].map((header) => {
    const { name, unit } = splitHeader(header);
    const field = fields.find(
      (known) => !taken.has(known) && [keyOf(known.header), ...(known.synonyms ?? [])].includes(keyOf(name)),
    );
    if (!field) return undefined;
    taken.add(field);
    const dimension = field.kind === 'rate' || field.kind === 'size' || field.kind === 'time' ? field.kind : undefined;
    return { field, unit: dimension && unitValue(unit, dimension) !== undefined ? unit : '' };
  });
  if (taken.size < 2) return undefined;
  return cells
    .slice(1)
    .filter((row) => row.some(Boolean))
    .map((row) =>
      columns.flatMap((column, at): FieldTexts<Item> =>
        column ? [[column.field, withUnit(row[at] ?? '', column.unit)]] : [],
      ),
    );
}
