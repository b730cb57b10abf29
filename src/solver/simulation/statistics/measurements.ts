import type { Flows } from '../flows';
import { topRate } from '../model/build';
import type { Model } from '../model/model';
import type { Recorder } from '../simulator';
import { addBatch, emptySums, type BatchSums } from './batch-sums';
import { Histograms, type Percentiles } from './histograms';

/** With more sources than this, percentiles are kept only for all of them together. */
export const MOST_SOURCES_WITH_PERCENTILES = 5000;

/** Ended flows are counted this many at a time, so that the processor can wait for many counters at once. */
const BLOCK = 1024;

export interface Measured {
  sums: BatchSums;
  /** By source, where they are kept, and last for all flows. */
  transferTime: Percentiles[];
  flowThroughput: Percentiles[];
}

/** Gathers the flows as they end, in memory that does not grow with their number. */
export class Measurements implements Recorder {
  private readonly sums: BatchSums;
  /** By source, the flows, bits and seconds of the open batch. */
  private readonly batch: Float64Array;
  private readonly perRateUnit: Float64Array;
  private readonly perTimeUnit: Float64Array;
  private readonly times: Histograms;
  private readonly rates: Histograms;
  /** All ones if each source has a row of the histograms, 0 if they share the first. */
  private readonly rowMask: number;
  /** Each waiting flow's source, bits and seconds. */
  private readonly waiting = new Float64Array(3 * BLOCK);
  private waitingCount = 0;
  private readonly block = {
    rows: new Int32Array(BLOCK),
    times: new Float32Array(BLOCK),
    rates: new Float32Array(BLOCK),
  };

  constructor(
    model: Model,
    private readonly flows: Flows,
  ) {
    const { sources } = model;
    this.sums = emptySums(sources.length);
    this.batch = new Float64Array(3 * sources.length);
    this.rowMask = sources.length <= MOST_SOURCES_WITH_PERCENTILES ? -1 : 0;
    const busiest = sources.reduce((best, { totalRate }, at) => (totalRate > sources[best].totalRate ? at : best), 0);
    const rows = this.rowMask ? [...sources.keys()] : [busiest];
    const rateUnits = Float64Array.from(rows, (source) => topRate(model, source) || 1);
    const timeUnits = rateUnits.map((rate, row) => sources[rows[row]].behaviour.size.mean / rate);
    this.rates = new Histograms(rateUnits);
    this.times = new Histograms(timeUnits);
    this.perRateUnit = rateUnits.map((unit) => 1 / unit);
    this.perTimeUnit = timeUnits.map((unit) => 1 / unit);
  }

  record(flow: number): void {
    const { flows, waiting } = this;
    const at = 3 * this.waitingCount++;
    waiting[at] = flows.source[flow];
    waiting[at + 1] = flows.size[flow];
    waiting[at + 2] = flows.now - flows.start[flow];
    if (this.waitingCount === BLOCK) this.countWaiting();
  }

  closeBatch(): void {
    this.countWaiting();
    addBatch(this.sums, this.batch);
    this.batch.fill(0);
  }

  /** Everything so far, with the open batch as a short one. */
  snapshot(): Measured {
    this.countWaiting();
    const sums = { ...this.sums, rows: [...this.sums.rows] };
    addBatch(sums, this.batch);
    const [transferTime, flowThroughput] = [this.times, this.rates].map((histograms) =>
      histograms.percentiles().slice(this.rowMask ? 0 : 1),
    );
    return { sums, transferTime, flowThroughput };
  }

  private countWaiting(): void {
    const { waiting, waitingCount, batch, rowMask, perTimeUnit, perRateUnit } = this;
    const { rows, times, rates } = this.block;
    for (let at = 0; at < waitingCount; at++) {
      const source = waiting[3 * at] | 0;
      const bits = waiting[3 * at + 1];
      const seconds = waiting[3 * at + 2];
      batch[3 * source]++;
      batch[3 * source + 1] += bits;
      batch[3 * source + 2] += seconds;
      const row = source & rowMask;
      rows[at] = row;
      times[at] = seconds * perTimeUnit[row];
      rates[at] = seconds > 0 ? (bits / seconds) * perRateUnit[row] : NaN;
    }
    this.times.add(times, rows, waitingCount);
    this.rates.add(rates, rows, waitingCount);
    this.waitingCount = 0;
  }
}
