/**
 * A list of JSON values as columns. Numbers become typed arrays, and each key is named once, so that 100,000 rows cross
 * between threads and to the window several times faster.
 */
export type Columnar =
  { numbers: Float64Array } | { isPresent: Uint8Array; fields: Record<string, Columnar> } | { values: unknown[] };

type Row = Record<string, unknown>;

const isRow = (value: unknown): value is Row => typeof value === 'object' && value !== null && !Array.isArray(value);

const keysOf = (row: Row): string[] => Object.keys(row).filter((key) => row[key] !== undefined);

function hasKeys(row: Row, keys: string[]): boolean {
  let count = 0;
  for (const key in row) if (row[key] !== undefined && key !== keys[count++]) return false;
  return count === keys.length;
}

export function toColumns(values: unknown[]): Columnar {
  if (values.every((value) => value === null || typeof value === 'number'))
    return { numbers: new Float64Array(values.map((value) => value ?? NaN)) };
  const rows = values.filter(isRow);
  const keys = rows.length > 0 ? keysOf(rows[0]) : [];
  if (!values.every((value) => value === null || (isRow(value) && hasKeys(value, keys)))) return { values };
  return {
    isPresent: new Uint8Array(values.map((value) => Number(value !== null))),
    fields: Object.fromEntries(keys.map((key) => [key, toColumns(rows.map((row) => row[key]))])),
  };
}

export function fromColumns(columns: Columnar): unknown[] {
  if ('values' in columns) return columns.values;
  if ('numbers' in columns) return Array.from(columns.numbers, (number) => (Number.isNaN(number) ? null : number));
  const fields = Object.entries(columns.fields);
  // Copies of one blank row share its shape, which keeps them quick to make and to read.
  const blank: Row = Object.fromEntries(fields.map(([key]) => [key, null]));
  const all = Array.from(columns.isPresent, (isPresent) => (isPresent ? { ...blank } : null));
  const rows = all.filter(isRow);
  for (const [key, column] of fields) fromColumns(column).forEach((value, at) => (rows[at][key] = value));
  return all;
}
