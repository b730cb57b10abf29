/**
 * What is kept of a row's batches: its flows; the sums of their bits b and durations d; and the sums, over batches,
 * of b², bd and d². Sums of independent runs add up, which is all that merging takes.
 */
export const SUMS_PER_ROW = 6;

/** Below this many flows, an interval would be a guess. */
export const FEWEST_FLOWS = 30;
const FEWEST_BATCHES = 4;
/** Single flows are far from normal, so it takes several to earn a degree of freedom. */
const FLOWS_PER_DEGREE = 5;

export interface BatchSums {
  /** A row for each source, and a last one for all of them together. */
  rows: number[];
  batches: number;
  /** The sum of the squares of the batches' lengths, in flows. */
  squaredLengths: number;
}

export const emptySums = (sourceCount: number): BatchSums => ({
  rows: new Array<number>((sourceCount + 1) * SUMS_PER_ROW).fill(0),
  batches: 0,
  squaredLengths: 0,
});

export function addSums(one: BatchSums, other: BatchSums): BatchSums {
  return {
    rows: one.rows.map((sum, at) => sum + other.rows[at]),
    batches: one.batches + other.batches,
    squaredLengths: one.squaredLengths + other.squaredLengths,
  };
}

/** Adds a batch, given as each source's flows, bits and seconds. */
export function addBatch(sums: BatchSums, batch: Float64Array): void {
  const { rows } = sums;
  const add = (row: number, flows: number, bits: number, seconds: number): void => {
    const at = row * SUMS_PER_ROW;
    rows[at] += flows;
    rows[at + 1] += bits;
    rows[at + 2] += seconds;
    rows[at + 3] += bits * bits;
    rows[at + 4] += bits * seconds;
    rows[at + 5] += seconds * seconds;
  };
  const all = [0, 0, 0];
  for (let at = 0; at < batch.length; at += 3) {
    add(at / 3, batch[at], batch[at + 1], batch[at + 2]);
    for (let part = 0; part < 3; part++) all[part] += batch[at + part];
  }
  if (all[0] === 0) return;
  add(batch.length / 3, all[0], all[1], all[2]);
  sums.batches++;
  sums.squaredLengths += all[0] ** 2;
}

/** The 97.5 % point of Student's law, by its expansion about the normal: within 0.2 % from 3 degrees of freedom. */
export function studentQuantile(freedom: number): number {
  return [1.58953, 2.55585, 2.8225, 2.37227, 1.95996].reduce((sum, term) => sum / freedom + term);
}

export interface Estimate {
  flows: number;
  /** Bits ÷ durations, and its 95 % interval. */
  throughput: number | null;
  low: number | null;
  high: number | null;
}

/**
 * The batches are long enough to be independent, so the spread of b − throughput × d among them gives the error:
 *
 *     relative error = √(n ÷ (n − 1) × Σ (b − throughput × d)²) ÷ Σ b
 */
export function estimateOf({ rows, batches, squaredLengths }: BatchSums, row: number): Estimate {
  const [flows, bits, seconds, bitsSquared, product, secondsSquared] = rows.slice(
    row * SUMS_PER_ROW,
    (row + 1) * SUMS_PER_ROW,
  );
  if (!(seconds > 0 && bits > 0)) return { flows, throughput: null, low: null, high: null };
  const throughput = bits / seconds;
  // Batches of unequal lengths are worth fewer equal ones.
  const worth = Math.min(batches, rows[rows.length - SUMS_PER_ROW] ** 2 / squaredLengths);
  if (flows < FEWEST_FLOWS || worth < FEWEST_BATCHES) return { flows, throughput, low: null, high: null };
  const spread = Math.max(0, bitsSquared - 2 * throughput * product + throughput ** 2 * secondsSquared);
  const error = Math.sqrt((spread * worth) / (worth - 1)) / bits;
  // On a scale of logarithms, so that the interval of a ratio stays above 0.
  const factor = Math.exp(studentQuantile(Math.min(worth, flows / FLOWS_PER_DEGREE) - 1) * error);
  return { flows, throughput, low: throughput / factor, high: throughput * factor };
}
