import type { Effort } from '../effort';
import type { SharingModel } from '../model';
import type { Extent } from './extent';
import { Lattice, stateCount } from './lattice';

/** A product-form law, π(x) ∝ Φ(x) Π load^x, given by how Φ follows from the level below. */
export interface Series {
  /** π(x) from `lower[k]` = load_k π(x − e_k), in any unit. */
  step(state: Int32Array, lower: Float64Array): number;
  /** Whether `step` takes and gives logarithms. A minimum needs them: one underflow would spread to every later state. */
  logarithmic: boolean;
  secondsPerState: number;
  tolerance: number;
  /** Sees each level's sum over the one before it, and may declare that the series diverges. */
  diverges?(ratios: readonly number[]): boolean;
}

/** The steady state of a model. */
export interface SteadyState {
  /** By class; 0 where its flows pile up without end. */
  throughput: number[];
  emptyChance?: number;
  /** The chance of each number of flows of the watched class. */
  law?: number[];
}

const MOST_BYTES = 600e6;
const SECONDS_PER_LEVEL = 2e-6;

const widestOf = (limits: number[]): number =>
  limits.reduce((best, limit, at) => (limit > limits[best] ? at : best), 0);

export function seriesSeconds({ limits, depth }: Extent, secondsPerState: number): number {
  const held = stateCount(limits.toSpliced(widestOf(limits), 1), depth);
  if (held * 12 * limits.length > MOST_BYTES) return Infinity;
  const levels = Math.min(
    depth,
    limits.reduce((sum, limit) => sum + limit),
  );
  return stateCount(limits, depth) * secondsPerState + levels * SECONDS_PER_LEVEL;
}

/**
 * One level of the series. A state is known by the flows of all classes but the widest, whose own follow from the level.
 * Going through them from the highest down, each can overwrite its value of the level before.
 */
class Level {
  number = 0;
  /** This level's sum over the last one's, and the same with each term times the flows of each class. */
  ratio = 1;
  readonly moments: Float64Array;
  private readonly widest: number;
  private readonly others: Int32Array;
  private readonly mostOthers: number;
  private readonly lattice: Lattice;
  private values: Float64Array;

  constructor(
    private readonly loads: Float64Array,
    private readonly limits: number[],
    private readonly series: Series,
  ) {
    this.widest = widestOf(limits);
    this.others = Int32Array.from(limits.keys()).filter((index) => index !== this.widest);
    this.mostOthers = this.others.reduce((sum, index) => sum + limits[index], 0);
    this.lattice = new Lattice(limits.toSpliced(this.widest, 1));
    this.moments = new Float64Array(limits.length);
    this.values = series.logarithmic ? Float64Array.of(-Infinity, 0) : Float64Array.of(0, 1);
  }

  /** Moves to the next level, tells `watch` of each term, and returns how many there were. */
  advance(watch?: (state: Int32Array, term: number) => void): number {
    const { lattice, widest, others, moments, series } = this;
    const { logarithmic } = series;
    this.number++;
    const level = this.number;

    // Make the level's states, and room for their values.
    lattice.addLevel();
    if (lattice.size > this.values.length) {
      const larger = new Float64Array(Math.ceil(1.5 * lattice.size)).fill(this.values[0]);
      larger.set(this.values);
      this.values = larger;
    }

    // Dividing the loads by the last level's sum keeps the values near 1.
    const { values } = this;
    const { counts, below, levelStart } = lattice;
    const factors = this.loads.map((load) => (logarithmic ? Math.log(load / this.ratio) : load / this.ratio));
    const state = new Int32Array(factors.length);
    const lower = new Float64Array(factors.length);
    const width = others.length;
    const lowest = Math.max(0, level - this.limits[widest]);
    let sum = 0;
    moments.fill(0);
    for (let rest = Math.min(level, this.mostOthers); rest >= lowest; rest--) {
      state[widest] = level - rest;
      for (let at = levelStart[rest]; at < levelStart[rest + 1]; at++) {
        // Gather load_k π(x − e_k) for each class, and take the series' step.
        lower[widest] = logarithmic ? factors[widest] + values[at] : factors[widest] * values[at];
        for (let other = 0; other < width; other++) {
          const index = others[other];
          const value = values[below[at * width + other]];
          state[index] = counts[at * width + other];
          lower[index] = logarithmic ? factors[index] + value : factors[index] * value;
        }
        const value = series.step(state, lower);
        // Numbers near the bottom of the range are slow to compute with, and add nothing.
        const term = logarithmic ? (value > -200 ? Math.exp(value) : 0) : value > 1e-250 ? value : 0;
        values[at] = logarithmic ? value : term;
        sum += term;
        for (let index = 0; index <= width; index++) moments[index] += term * state[index];
        watch?.(state, term);
      }
    }
    this.ratio = sum;
    return lattice.size - levelStart[lowest];
  }
}

/**
 * Sums the series level by level until its tail is below the tolerance, for throughput_k = load_k ÷ E[x_k].
 * Every class must have some load.
 */
export function sumLevels(
  { classes }: SharingModel,
  extent: Extent,
  series: Series,
  effort: Effort,
  watched?: number,
): SteadyState {
  effort.require(seriesSeconds(extent, series.secondsPerState));
  const loads = Float64Array.from(classes, ({ load }) => load);
  const level = new Level(loads, extent.limits, series);
  const ratios = [1];
  // Totals are in units of exp(logUnit), which grows to keep them in range.
  let total = 1;
  let logUnit = 0;
  let logLastLevel = 0;
  let flows = loads.map(() => 0);
  let added = loads.map(() => 0);
  let law = [1];

  for (let done = false; !done;) {
    if (logLastLevel - logUnit > 200) {
      const shrink = Math.exp(logUnit - logLastLevel);
      flows = flows.map((value) => value * shrink);
      added = added.map((value) => value * shrink);
      law = law.map((value) => value * shrink);
      total *= shrink;
      logUnit = logLastLevel;
    }

    // Add the next level to Σ π(x).
    const weight = Math.exp(logLastLevel - logUnit);
    if (watched !== undefined && law.length <= extent.limits[watched]) law.push(0);
    const terms = level.advance(
      watched === undefined ? undefined : (state, term) => (law[state[watched]] += weight * term),
    );
    effort.spend(terms * series.secondsPerState + SECONDS_PER_LEVEL);
    ratios.push(level.ratio);
    logLastLevel += Math.log(level.ratio);
    total += weight * level.ratio;
    if (series.diverges?.(ratios)) return { throughput: classes.map(() => 0) };

    // Add it to each Σ x_k π(x). The sum is done when a geometric tail would move none of them by the tolerance.
    done = level.number > extent.leastDepth;
    level.moments.forEach((moment, index) => {
      const term = weight * moment;
      const decay = Math.max(extent.decay, term / added[index]);
      added[index] = term;
      flows[index] += term;
      if (term > 0 && !(term * decay <= series.tolerance * flows[index] * (1 - decay))) done = false;
    });
    done ||= level.ratio === 0;
  }
  return {
    throughput: Array.from(loads, (load, index) => Math.min(classes[index].cap, (load * total) / flows[index])),
    emptyChance: Math.exp(-logUnit) / total,
    law: watched === undefined ? undefined : law.map((value) => value / total),
  };
}
