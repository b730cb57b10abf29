/** The percentiles that are reported, by name. */
export const percentileShares = { p1: 0.01, p5: 0.05, p50: 0.5, p95: 0.95, p99: 0.99 } as const;
export type Percentiles = Record<keyof typeof percentileShares, number | null>;

/** A percentile needs this many flows beyond it. */
const FEWEST_BEYOND = 2;

/** A value's bucket is the top of its 32-bit float: 64 buckets to each doubling, from 2^−24 to 2^24 units. */
const DROPPED_BITS = 17;
const FIRST_BUCKET = (127 - 24) << 6;
const BUCKETS = 48 << 6;

/** Weighted values, in rising order. */
type Tally = [value: number, count: number][];

function percentilesOf(tally: Tally): Percentiles {
  const total = tally.reduce((sum, [, count]) => sum + count, 0);
  const entries = Object.entries(percentileShares).map(([name, share]) => {
    let below = 0;
    const isKnown = total * Math.min(share, 1 - share) >= FEWEST_BEYOND;
    return [name, isKnown ? tally.find((entry) => (below += entry[1]) >= share * total)![0] : null];
  });
  return Object.fromEntries(entries);
}

/** A histogram for each row, of fixed size. A value is rounded by at most 0.8 %, and the row's unit itself not at all. */
export class Histograms {
  /** Write a value here, in its row's unit, and then call `add`. */
  readonly value = new Float32Array(1);
  private readonly bits = new Int32Array(this.value.buffer);
  private readonly counts: Uint32Array;

  constructor(private readonly units: ArrayLike<number>) {
    this.counts = new Uint32Array(units.length * BUCKETS);
  }

  add(row: number): void {
    const bucket = ((this.bits[0] + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS) - FIRST_BUCKET;
    this.counts[row * BUCKETS + Math.max(0, Math.min(BUCKETS - 1, bucket))]++;
  }

  /** Each row's percentiles, and last those of all rows together. */
  percentiles(): Percentiles[] {
    const { counts, units } = this;
    const rows: Percentiles[] = [];
    const byUnit = new Map<number, Float64Array>();
    for (let row = 0; row < units.length; row++) {
      const own = counts.subarray(row * BUCKETS, (row + 1) * BUCKETS);
      const sum = byUnit.get(units[row]) ?? new Float64Array(BUCKETS);
      for (let bucket = 0; bucket < BUCKETS; bucket++) sum[bucket] += own[bucket];
      byUnit.set(units[row], sum);
      rows.push(percentilesOf(this.tallyOf(own, units[row])));
    }
    const all = [...byUnit].flatMap(([unit, sum]) => this.tallyOf(sum, unit));
    return [...rows, percentilesOf(all.sort((a, b) => a[0] - b[0]))];
  }

  private tallyOf(counts: ArrayLike<number>, unit: number): Tally {
    const tally: Tally = [];
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      if (counts[bucket] === 0) continue;
      this.bits[0] = (bucket + FIRST_BUCKET) << DROPPED_BITS;
      tally.push([this.value[0] * unit, counts[bucket]]);
    }
    return tally;
  }
}

/** The mean of independent runs' percentiles, each weighing as much as its flows. */
export function meanPercentiles(runs: [percentiles: Percentiles | undefined, flows: number][]): Percentiles | null {
  const entries = (Object.keys(percentileShares) as (keyof Percentiles)[]).map((name) => {
    let [mean, weight] = [0, 0];
    for (const [percentiles, flows] of runs) {
      const value = percentiles?.[name] ?? null;
      if (value !== null) mean += (value - mean) * (flows / (weight += flows));
    }
    return [name, weight > 0 ? mean : null];
  });
  return entries.some(([, value]) => value !== null) ? Object.fromEntries(entries) : null;
}
