import {
  formatCost,
  formatCount,
  formatDuration,
  formatNumber,
  formatPercent,
  formatRate,
  formatSize,
  NO_VALUE,
} from './format';
import type { Mood, Certainty } from './verdict';

export type CellValue = string | number | boolean | null;

const numberKinds = {
  rate: { format: formatRate, unit: 'bit/s' },
  size: { format: formatSize, unit: 'bit' },
  time: { format: formatDuration, unit: 's' },
  share: { format: formatPercent, unit: undefined },
  count: { format: formatCount, unit: undefined },
  cost: { format: formatCost, unit: undefined },
  number: { format: formatNumber, unit: undefined },
};

/** One definition serves the terminal, CSV and xlsx, the window and the PDF. */
export interface Column<Row> {
  /** What logic knows it by. The header is only for people. */
  id: string;
  header: string;
  /** How a number is shown. Text columns have none. */
  kind?: keyof typeof numberKinds;
  /** For an export's header, in place of the unit of its kind: a currency. */
  unit?: string;
  /** The plain value, for sorting and for export. */
  value(row: Row): CellValue | undefined;
  /** Replaces the text that `kind` would give. */
  text?(row: Row): string;
  certainty?: Certainty;
  /** For a status: an icon in the window, and a colour on paper. */
  mood?(row: Row): Mood | undefined;
  /** A tooltip for the header. */
  hint?: string;
}

export interface Table<Row = unknown> {
  columns: Column<Row>[];
  rows: readonly Row[];
}

export function cellText<Row>(column: Column<Row>, row: Row): string {
  if (column.text) return column.text(row);
  const value = column.value(row);
  if (value === null || value === undefined) return NO_VALUE;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' ? numberKinds[column.kind ?? 'number'].format(value) : value;
}

/** A table as plain values, with units in its headers: what CSV and xlsx hold. */
export interface Sheet {
  headers: string[];
  rows: CellValue[][];
}

/** A sheet whose rows are made when they are asked for, since all of them at once may not fit in memory. */
export interface LazySheet {
  headers: string[];
  rows: Pick<Sheet['rows'], 'length' | 'slice'>;
}

export function lazySheetOf<Row>({ columns, rows }: Table<Row>): LazySheet {
  const cellsOf = (row: Row): CellValue[] => columns.map((column) => column.value(row) ?? null);
  return {
    headers: columns.map(({ header, kind, unit: own }) => {
      const unit = own ?? (kind && numberKinds[kind].unit);
      return unit ? `${header} (${unit})` : header;
    }),
    rows: { length: rows.length, slice: (first, end) => rows.slice(first, end).map(cellsOf) },
  };
}

export function sheetOf<Row>(table: Table<Row>): Sheet {
  const { headers, rows } = lazySheetOf(table);
  return { headers, rows: rows.slice() };
}

/** A string holds 512 MB at most, and a large scenario's rows come to more. */
const ROWS_PER_BATCH = 2000;

export function* batchesOf<Row>(rows: Pick<readonly Row[], 'length' | 'slice'>): Generator<Row[]> {
  for (let first = 0; first < rows.length; first += ROWS_PER_BATCH) yield rows.slice(first, first + ROWS_PER_BATCH);
}
