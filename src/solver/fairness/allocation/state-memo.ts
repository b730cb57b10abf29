import { grown } from '../../numeric/grown';
import { TooMuchWork } from '../model';

/** A recursion over states: a value f(x) > 0 that follows from the f(x − e_k), with any working figures kept beside it. */
export interface Recursion {
  /** The working figures of the empty state, where f is 1. */
  origin: Float64Array;
  /** Arithmetic for one state, in rough operations. */
  operations: number;
  /**
   * Returns f(x), given `lower[k]` = f(x − e_k), or 0 where x_k = 0; all are in units of exp(`logUnit`).
   * Writes the working figures, in that unit, at `figures[at]`. Those of x − e_k are at `lowerAt[k]`, in units of f(x − e_k).
   */
  step(
    state: Int32Array,
    lower: Float64Array,
    logUnit: number,
    figures: Float64Array,
    at: number,
    lowerAt: Int32Array,
  ): number;
}

export const bytesPerState = (classCount: number, { origin }: Recursion): number =>
  12 * classCount + 8 * (origin.length + 1);

/** Keeps a recursion's logarithm for every state met so far. States are linked to their neighbours, so none is looked up. */
export class StateMemo {
  private size = 1;
  private counts: Int32Array;
  private below: Int32Array;
  /** 0 where that state is not made yet. */
  private above: Int32Array;
  private logs = new Float64Array(1);
  private figures: Float64Array;
  private current = 0;
  private readonly state: Int32Array;
  private readonly lower: Float64Array;
  private readonly lowerAt: Int32Array;

  constructor(
    private readonly classCount: number,
    private readonly recursion: Recursion,
    private readonly mostStates: number,
  ) {
    this.counts = new Int32Array(classCount);
    this.below = new Int32Array(classCount);
    this.above = new Int32Array(classCount);
    this.state = new Int32Array(classCount);
    this.lowerAt = new Int32Array(classCount);
    this.lower = new Float64Array(classCount);
    this.figures = recursion.origin.slice();
  }

  /** Writes f(x − e_k) ÷ f(x) for each class. */
  ratios(flows: ArrayLike<number>, ratios: Float64Array): void {
    const { classCount } = this;
    // Walk from the last state asked for: down where it has too many flows, then up.
    let state = this.current;
    for (let index = 0; index < classCount; index++)
      while (this.counts[state * classCount + index] > flows[index]) state = this.below[state * classCount + index];
    for (let index = 0; index < classCount; index++)
      while (this.counts[state * classCount + index] < flows[index]) state = this.stepUp(state, index);
    this.current = state;
    for (let index = 0; index < classCount; index++)
      ratios[index] =
        flows[index] > 0 ? Math.exp(this.logs[this.below[state * classCount + index]] - this.logs[state]) : 0;
  }

  /** The state with one more flow of class `added`. Those below it are made first. */
  private stepUp(from: number, added: number): number {
    const { classCount } = this;
    for (const pending = [from]; this.above[from * classCount + added] === 0;) {
      const base = pending[pending.length - 1] * classCount;
      let missing = -1;
      for (let index = 0; index < classCount && missing < 0; index++)
        if (this.counts[base + index] > 0 && this.above[this.below[base + index] * classCount + added] === 0)
          missing = this.below[base + index];
      if (missing >= 0) pending.push(missing);
      else this.make(pending.pop()!, added);
    }
    return this.above[from * classCount + added];
  }

  private make(from: number, added: number): void {
    if (this.size === this.logs.length) this.grow();
    const { classCount, counts, below, above, logs, figures, state, lower, lowerAt } = this;
    const width = this.recursion.origin.length;
    const made = this.size++;
    const logUnit = logs[from];

    // Link the new state to each one below it, and read their values in units of f(from).
    for (let index = 0; index < classCount; index++) {
      state[index] = counts[from * classCount + index] + Number(index === added);
      counts[made * classCount + index] = state[index];
      lower[index] = 0;
      if (state[index] === 0) continue;
      const neighbour = index === added ? from : above[below[from * classCount + index] * classCount + added];
      below[made * classCount + index] = neighbour;
      above[neighbour * classCount + index] = made;
      lower[index] = index === added ? 1 : Math.exp(logs[neighbour] - logUnit);
      lowerAt[index] = neighbour * width;
    }

    // Take the recursion's step, and keep its figures in units of the new value.
    const value = this.recursion.step(state, lower, logUnit, figures, made * width, lowerAt);
    for (let at = made * width; at < (made + 1) * width; at++) figures[at] /= value;
    logs[made] = logUnit + Math.log(value);
  }

  private grow(): void {
    if (this.size >= this.mostStates)
      throw new TooMuchWork(`this policy needs more than ${this.mostStates.toLocaleString('en')} states in memory`);
    const room = Math.min(this.mostStates, Math.max(16, 2 * this.size));
    this.counts = grown(this.counts, room * this.classCount);
    this.below = grown(this.below, room * this.classCount);
    this.above = grown(this.above, room * this.classCount);
    this.logs = grown(this.logs, room);
    this.figures = grown(this.figures, room * this.recursion.origin.length);
  }
}
