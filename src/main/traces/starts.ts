import type { DateOrder } from '../../analyses/replay/options';
import { InputError, quote } from '../../model/input-error';
import { LARGEST_QUANTITY } from '../../model/limits';
import { looksLikeTimestamp, Timestamps } from '../formats/syntax/timestamps';
import type { CellNumbers } from '../formats/tables/cell-numbers';
import type { Cell } from '../formats/tables/grid';
import type { TraceColumns } from './columns';

/** The days of the years 2000 to 2060, as spreadsheets count them. */
const FIRST_SERIAL = 36_526;
const LAST_SERIAL = 58_806;
/** In seconds, this would be past the year 5000. */
const HUGE_START = 1e11;

function* columnOf({ grid, start }: TraceColumns): Iterable<string> {
  for (const rows of grid.slices()) for (const cells of rows) yield String(cells[start]);
}

/** Collects the start column. Its first cell says whether it holds seconds or timestamps. */
export class Starts {
  private count = 0;
  private readonly seconds: Float64Array;
  private timestamps?: Timestamps;
  /** The whole seconds of the first timestamp, which the others are counted from. */
  private base = 0;
  private hasOwnUnits = false;

  constructor(
    private readonly columns: TraceColumns,
    private readonly numbers: CellNumbers,
    private readonly dates?: DateOrder,
  ) {
    this.seconds = new Float64Array(columns.grid.rowCount);
  }

  add(cell: Cell): void {
    const { startUnit } = this.columns;
    if (this.count === 0 && looksLikeTimestamp(String(cell))) {
      this.timestamps = new Timestamps(() => columnOf(this.columns), this.dates);
      this.base = this.timestamps.read(String(cell));
    }
    if (this.count === 0) this.hasOwnUnits = /\p{L}$/u.test(String(cell));
    const seconds = this.timestamps
      ? this.timestamps.read(String(cell)) - this.base + this.timestamps.fraction
      : this.numbers.quantity(cell, 'time', startUnit);
    if (!(Math.abs(seconds) <= LARGEST_QUANTITY)) throw new InputError(`${quote(String(cell))} is too large`);
    this.seconds[this.count++] = seconds;
  }

  /** Timestamps become seconds from the earliest, which is `origin`. */
  finish(): { starts: Float64Array; origin: string | null; notes: string[] } {
    const starts = this.seconds.slice(0, this.count);
    const earliest = starts.reduce((least, start) => Math.min(least, start));
    if (!this.timestamps) return { starts, origin: null, notes: this.doubts(starts, earliest) };
    const { hasDates, hasZones } = this.timestamps;
    const instant = new Date(Math.round((this.base + earliest) * 1000)).toISOString();
    const origin = instant.slice(hasDates ? 0 : 11, hasZones ? undefined : -1);
    // Rounding to nanoseconds takes off what the subtraction adds to a decimal fraction.
    return {
      starts: starts.map((start) => Math.round((start - earliest) * 1e9) / 1e9),
      origin,
      notes: [
        `Times are in seconds from the earliest start, ${origin}${hasDates ? '' : ', all taken to be on one day'}.`,
      ],
    };
  }

  private doubts(starts: Float64Array, earliest: number): string[] {
    if (this.columns.startUnit !== undefined || this.hasOwnUnits) return [];
    const isSerial = (start: number): boolean =>
      start >= FIRST_SERIAL && start < LAST_SERIAL && Math.abs(start * 86_400 - Math.round(start * 86_400)) < 0.05;
    if (starts.every(isSerial) && starts.some((start) => Math.abs(start * 100 - Math.round(start * 100)) > 1e-6))
      throw new InputError(
        `the starts, such as ${earliest}, look like a spreadsheet's serial dates; ` +
          'name the column "start (days)" if they are, or "start (s)" if they are seconds',
      );
    return earliest > HUGE_START
      ? ['The starts were read as seconds. If they are milliseconds, name the column "start (ms)".']
      : [];
  }
}
