/** The percentiles that are reported, by name. */
export const percentileShares = { p1: 0.01, p5: 0.05, p50: 0.5, p95: 0.95, p99: 0.99 } as const;
export type Percentiles = Record<keyof typeof percentileShares, number | null>;

/** A percentile needs this many flows beyond it. */
const FEWEST_BEYOND = 2;

/** A value's bucket is the top of its 32-bit float: 64 buckets to each doubling, from 2^−24 to 2^24 units. */
const DROPPED_BITS = 17;
const FIRST_BUCKET = (127 - 24) << 6;
const BUCKETS = 48 << 6;
const HALF_BUCKET = 1 << (DROPPED_BITS - 1);
const CENTRES = Float64Array.from(
  new Float32Array(Int32Array.from({ length: BUCKETS }, (_, at) => (at + FIRST_BUCKET) << DROPPED_BITS).buffer),
);

/** Of rising values, each counted so many times. */
function percentilesOf(counts: Float64Array, values: Float64Array, unit: number): Percentiles {
  let total = 0;
  let below = 0;
  let next = 0;
  for (let at = 0; at < counts.length; at++) total += counts[at];
  const entries = Object.entries(percentileShares).map(([name, share]) => {
    if (total * Math.min(share, 1 - share) < FEWEST_BEYOND) return [name, null];
    while (below < share * total) below += counts[next++];
    return [name, values[next - 1] * unit];
  });
  return Object.fromEntries(entries);
}

/** A histogram for each row, of fixed size. A value is rounded by at most 0.8 %, and the row's unit itself not at all. */
export class Histograms {
  /** Bucket by bucket, since the rows all crowd into the same few. */
  private readonly counts: Uint32Array;

  constructor(private readonly units: ArrayLike<number>) {
    this.counts = new Uint32Array(units.length * BUCKETS);
  }

  /** Counts the first `length` values, each in the unit of its row. NaN is left out. */
  add(values: Float32Array, rows: Int32Array, length: number): void {
    const { counts } = this;
    const rowCount = this.units.length;
    const bits = new Int32Array(values.buffer);
    for (let at = 0; at < length; at++) {
      let bucket = ((bits[at] + HALF_BUCKET) >> DROPPED_BITS) - FIRST_BUCKET;
      if (bucket < 0 || bucket >= BUCKETS) {
        if (Number.isNaN(values[at])) continue;
        bucket = bucket < 0 ? 0 : BUCKETS - 1;
      }
      counts[bucket * rowCount + rows[at]]++;
    }
  }

  /** Each row's percentiles, and last those of all rows together. */
  percentiles(): Percentiles[] {
    const { counts, units } = this;
    const rowCount = units.length;
    const used = [...CENTRES.keys()].filter((bucket) => this.isUsed(bucket));
    const own = new Float64Array(BUCKETS);
    const rows = new Array<Percentiles>();
    const byUnit = new Map<number, Float64Array>();
    for (let row = 0; row < rowCount; row++) {
      const sum = byUnit.get(units[row]) ?? new Float64Array(BUCKETS);
      for (const bucket of used) {
        own[bucket] = counts[bucket * rowCount + row];
        sum[bucket] += own[bucket];
      }
      byUnit.set(units[row], sum);
      rows.push(percentilesOf(own, CENTRES, units[row]));
    }
    const all = [...byUnit]
      .flatMap(([unit, sum]) => [...sum.keys()].filter((at) => sum[at] > 0).map((at) => [sum[at], CENTRES[at] * unit]))
      .sort((a, b) => a[1] - b[1]);
    const allCounts = Float64Array.from(all, ([count]) => count);
    const allValues = Float64Array.from(all, ([, value]) => value);
    return [...rows, percentilesOf(allCounts, allValues, 1)];
  }

  private isUsed(bucket: number): boolean {
    const rowCount = this.units.length;
    for (let at = bucket * rowCount; at < (bucket + 1) * rowCount; at++) if (this.counts[at] > 0) return true;
    return false;
  }
}

/** The mean of independent runs' percentiles, each weighing as much as its flows. */
export function meanPercentiles(runs: [percentiles: Percentiles | undefined, flows: number][]): Percentiles | null {
  const entries = (Object.keys(percentileShares) as (keyof Percentiles)[]).map((name) => {
    let mean = 0;
    let weight = 0;
    for (const [percentiles, flows] of runs) {
      const value = percentiles?.[name] ?? null;
      if (value === null) continue;
      weight += flows;
      mean += (value - mean) * (flows / weight);
    }
    return [name, weight > 0 ? mean : null];
  });
  return entries.some(([, value]) => value !== null) ? Object.fromEntries(entries) : null;
}
