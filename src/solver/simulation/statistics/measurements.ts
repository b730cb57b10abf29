import type { Flows } from '../flows';
import { topRate } from '../model/build';
import type { Model } from '../model/model';
import type { Recorder } from '../simulator';
import { addBatch, emptySums, type BatchSums } from './batch-sums';
import { Histograms, type Percentiles } from './histograms';

/** With more sources than this, percentiles are kept only for all of them together. */
export const MOST_SOURCES_WITH_PERCENTILES = 5000;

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
    [this.rates, this.times] = [new Histograms(rateUnits), new Histograms(timeUnits)];
    [this.perRateUnit, this.perTimeUnit] = [rateUnits, timeUnits].map((units) => units.map((unit) => 1 / unit));
  }

  record(flow: number): void {
    const { flows, batch, times, rates } = this;
    const source = flows.source[flow];
    const bits = flows.size[flow];
    const seconds = flows.now - flows.start[flow];
    batch[3 * source]++;
    batch[3 * source + 1] += bits;
    batch[3 * source + 2] += seconds;
    const row = source & this.rowMask;
    times.value[0] = seconds * this.perTimeUnit[row];
    times.add(row);
    if (seconds === 0) return;
    rates.value[0] = (bits / seconds) * this.perRateUnit[row];
    rates.add(row);
  }

  closeBatch(): void {
    addBatch(this.sums, this.batch);
    this.batch.fill(0);
  }

  /** Everything so far, with the open batch as a short one. */
  snapshot(): Measured {
    const sums = { ...this.sums, rows: [...this.sums.rows] };
    addBatch(sums, this.batch);
    const [transferTime, flowThroughput] = [this.times, this.rates].map((histograms) =>
      histograms.percentiles().slice(this.rowMask ? 0 : 1),
    );
    return { sums, transferTime, flowThroughput };
  }
}
