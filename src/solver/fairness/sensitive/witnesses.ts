import type { FillingPolicy } from '../allocation/allocator';
import { fillingAllocator } from '../allocation/max-min';
import { crowdedFrom, highestCapacity, lowestCapacity, subModel, type SharingModel } from '../model';
import { Lattice } from '../states/lattice';

/** A state, and what two of its classes do to each other in it. Classes are those of the model that was searched. */
export interface Witness {
  flows: [flowClass: number, flows: number][];
  affected: number;
  leaving: number;
  /** The rate of one `affected` flow, and the factor by which it changes when one `leaving` flow ends. */
  rate: number;
  gain: number;
  /** The same factor with the two classes swapped. */
  reverseGain: number;
}

export const SEARCH_DEPTH = 14;
const SLACK = 1e-12;
/** Rounding grows with the crowd. */
const CROWD_SLACK = 1e-9;

/** Looks through states for what would refute balance, monotonicity and bias, and keeps the first of each that it meets. */
export class Witnesses {
  slowed?: Witness;
  unbalanced?: Witness;
  /** `outgains.get(i).get(j)` shows i gaining more from j than j from i, so that a biased numbering has i before j. */
  readonly outgains = new Map<number, Map<number, Witness>>();

  constructor(
    private readonly model: SharingModel,
    private readonly policy: FillingPolicy,
  ) {}

  /** Every state of these classes with at most `SEARCH_DEPTH` flows. */
  searchAll(chosen: number[]): void {
    const width = chosen.length;
    const allocate = fillingAllocator(this.restricted(chosen), this.policy);
    const lattice = new Lattice(chosen.map(() => Infinity));
    for (let level = 0; level < SEARCH_DEPTH; level++) lattice.addLevel();
    const { counts, below, size } = lattice;
    const known = new Float64Array(size * width);
    const rates = new Float64Array(width);
    const state = new Float64Array(width);
    let at = 2;
    const rateWithout = (leaving: number, affected: number): number =>
      known[below[at * width + leaving] * width + affected];
    for (; at < size; at++) {
      for (let index = 0; index < width; index++) state[index] = counts[at * width + index];
      allocate(state, rates);
      for (let index = 0; index < width; index++) known[at * width + index] = rates[index];
      this.inspect(chosen, state, rates, rateWithout, SLACK, true);
    }
  }

  /** Random states of these classes, with crowds large enough to fill the links: low caps hide everything from a few flows. */
  searchCrowds(chosen: number[], count: number, random: () => number, forBias: boolean): void {
    const model = this.restricted(chosen);
    const allocate = fillingAllocator(model, this.policy);
    const widest = Math.max(...model.links.map(highestCapacity));
    const most = Math.min(1e7, 4 * Math.max(crowdedFrom(model), widest / Math.min(...model.links.map(lowestCapacity))));
    const knots = model.links.flatMap(({ curve = [] }) => curve.map(([flows]) => Math.floor(flows) + 1));
    const rates = new Float64Array(chosen.length);
    const without = chosen.map(() => new Float64Array(chosen.length));
    for (let probe = 0; probe < count; probe++) {
      const scale = (most + 4) ** Math.sqrt(random());
      const state = Float64Array.from(chosen, () => Math.ceil(scale * random() ** 2));
      // Every other probe stands just past a corner of an efficiency curve, where one flow changes the capacity.
      if (knots.length > 0 && probe % 2 === 0) {
        const total = knots[Math.floor(random() * knots.length)];
        state.fill(1);
        state[Math.floor(random() * chosen.length)] = Math.max(1, total - chosen.length + 1);
      }
      allocate(state, rates);
      without.forEach((lower, leaving) => allocate(state.with(leaving, Math.max(0, state[leaving] - 1)), lower));
      this.inspect(chosen, state, rates, (leaving, affected) => without[leaving][affected], CROWD_SLACK, forBias);
    }
  }

  private restricted(chosen: number[]): SharingModel {
    return subModel(
      this.model,
      chosen.map((index) => this.model.classes[index]),
    );
  }

  private inspect(
    chosen: number[],
    state: Float64Array,
    rates: Float64Array,
    rateWithout: (leaving: number, affected: number) => number,
    slack: number,
    forBias: boolean,
  ): void {
    for (let affected = 0; affected < state.length; affected++)
      for (let leaving = 0; leaving < state.length; leaving++) {
        const staying = state[affected] - Number(leaving === affected);
        if (staying <= 0 || state[leaving] === 0) continue;
        const rate = rates[affected] / state[affected];
        const gain = rateWithout(leaving, affected) / staying / rate;
        const reverseGain = leaving === affected ? gain : rateWithout(affected, leaving) / rates[leaving];
        const slows = !this.slowed && gain < 1 - slack;
        const outgains = gain > reverseGain * (1 + slack) && !this.outgains.get(chosen[affected])?.has(chosen[leaving]);
        if (!slows && !(outgains && (forBias || !this.unbalanced))) continue;

        const flows = chosen.map((index, at): [number, number] => [index, state[at]]).filter(([, count]) => count > 0);
        const witness = { flows, affected: chosen[affected], leaving: chosen[leaving], rate, gain, reverseGain };
        if (slows) this.slowed = witness;
        if (outgains) this.unbalanced ??= witness;
        if (outgains && forBias)
          this.outgains.set(
            witness.affected,
            (this.outgains.get(witness.affected) ?? new Map()).set(witness.leaving, witness),
          );
      }
  }
}
