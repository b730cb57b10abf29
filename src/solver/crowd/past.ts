import { InputError } from '../../model/input-error';
import { resolveSize, type SizeLaw } from '../../model/size';
import type { Study } from '../../model/study';
import { Random } from '../numeric/random';
import { firstWhere } from '../numeric/search';
import { totalRates } from '../traffic/follow-ups';
import { drawSize } from '../traffic/sizes';
import { tailOf, type Tail } from '../traffic/tail';
import { tailArea } from '../traffic/tail-integrals';
import type { Trace } from './replay';

/** The chance that is left for the past beyond the last arrival drawn to change the present. */
const RISK = 1e-3;

/** Poisson arrivals before time zero, drawn from the latest backwards, so that looking further changes none of them. */
export class Past {
  readonly ages: number[] = [];
  readonly sizes: number[] = [];
  readonly classes: number[] = [];
  /** Bit/s, by class and in all. */
  private readonly rates: number[];
  readonly rate: number;
  private readonly laws: SizeLaw[];
  private readonly tails: Tail[];
  /** Flows a second of the classes up to each. */
  private readonly cumulative: number[] = [];
  private readonly random: Random;

  constructor(study: Study, seed: number) {
    this.random = new Random(seed);
    this.rates = totalRates(study.classes);
    this.rate = this.rates.reduce((sum, rate) => sum + rate, 0);
    this.laws = study.classes.map(({ size }) => resolveSize(size));
    this.tails = study.classes.map(({ size }) => tailOf(size));
    this.rates.forEach((rate, index) =>
      this.cumulative.push((this.cumulative.at(-1) ?? 0) + rate / this.laws[index].mean),
    );
  }

  extendTo(arrivals: number): void {
    const { ages, cumulative, random } = this;
    const total = cumulative[cumulative.length - 1];
    while (ages.length < arrivals) {
      ages.push((ages.at(-1) ?? 0) + random.exponential() / total);
      const pick = random.uniform() * total;
      const classIndex = firstWhere(cumulative.length - 1, (index) => cumulative[index] > pick);
      this.classes.push(classIndex);
      this.sizes.push(drawSize(this.laws[classIndex], random));
    }
  }

  /** The bit/s that flows of a class bring beyond their first `size` bits. */
  private rateBeyond(classIndex: number, size: number): number {
    const tail = this.tails[classIndex];
    return this.rates[classIndex] * Math.max(0, 1 - tailArea(tail, 0, size) / tail.mean);
  }

  /**
   * The work at time zero of a queue served at `speed`: the most by which any stretch of the past brought more than
   * it could send. It is final once the past has fallen so far below that mark that it is unlikely to climb back.
   */
  workAt(speed: number): { work: number; isFinal: boolean } {
    let brought = 0;
    let work = 0;
    for (let at = 0; at < this.sizes.length; at++) {
      brought += this.sizes[at];
      work = Math.max(work, brought - speed * this.ages[at]);
    }
    const gap = work - (brought - speed * this.ages[this.ages.length - 1]);
    const spare = speed - this.rate;
    // It climbs back by many flows, on the scale of the mean work, or by a single huge one.
    let scale = 0;
    let byOne = 0;
    this.tails.forEach(({ mean, meanSquare }, index) => {
      const residual = Number.isFinite(meanSquare) ? meanSquare / (2 * mean) : mean;
      scale += ((this.rates[index] / this.rate) * residual * speed) / spare;
      byOne += this.rateBeyond(index, gap) / spare;
    });
    return { work, isFinal: spare > 0 && byOne + Math.exp(-gap / scale) < RISK };
  }

  /** Whether any earlier flow would, in all likelihood, have ended by now at these rates. */
  outlasts(flowRates: number[]): boolean {
    const age = this.ages[this.ages.length - 1];
    return flowRates.reduce((sum, rate, index) => sum + this.rateBeyond(index, rate * age) / rate, 0) < RISK;
  }
}

/** A made-up trace of the study's own traffic, from time zero. */
export function sampleTrace(study: Study, seed: number, transfers: number): Trace {
  const past = new Past(study, seed);
  if (past.rate === 0) throw new InputError('the study has no traffic to make a trace of; give a class a rate');
  past.extendTo(transfers);
  const { ages, sizes, classes } = past;
  return { starts: Float64Array.from(ages), sizes: Float64Array.from(sizes), classes: Uint16Array.from(classes) };
}
