import { gaussNodes } from '../numeric/quadrature';
import { firstWhere, rootOf } from '../numeric/search';
import { sumOf } from '../numeric/sum';
import { cohortBits, cohortFlows, cohortsOf, type Cohort } from './cohorts';
import { drainTimeOf, type FluidModel } from './fluid-model';
import type { Growth } from './long-run';
import { Stepper, type Step } from './stepper';

export interface Moment {
  time: number;
  flows: number[];
}

/** The fluid model's solution. */
export interface FluidPath {
  flowsAt(time: number): number[];
  /** The seconds that pass, from `start`, while a flow of weight 1 is sent `bits`; Infinity past the range of numbers. */
  duration(start: number, bits: number): number;
  /** Moments before `horizon`, close enough to draw the path, and on both sides of each jump. */
  moments(horizon: number): Moment[];
}

/** With no backlog the link stays empty, or fills at a constant rate: time then grows as exp(θ clock). */
export function pathFromEmpty({ classes }: FluidModel, growth: Growth | undefined): FluidPath {
  const flowsAt = (time: number): number[] => classes.map((_, index) => (growth?.piling[index] ?? 0) * time);
  return {
    flowsAt,
    duration: (start, bits) => (growth && start > 0 ? start * Math.expm1(growth.exponent * bits) : 0),
    moments: (horizon) =>
      Array.from({ length: 200 }, (_, index) => (horizon * index) / 200).map((time) => ({
        time,
        flows: flowsAt(time),
      })),
  };
}

interface TimedStep extends Step {
  startTime: number;
  endTime: number;
  /** The classes' shapes, weighted and added up. */
  crowd: Float64Array;
}

/** The share of the backlog at which a draining link counts as empty. */
const EMPTY = 1e-13;
/** Past this stiffness the discounted flows have long been level, and rounding would start to move them. */
const SETTLED = 1e7;
const LARGEST_CLOCK = 1e280;
const LARGEST_LOG_GROWTH = 600;

/** Σ_n shapes[at + n] P_n(x) for the first four Legendre polynomials, with x running from −1 to 1 across the step. */
function legendre(shapes: Float64Array, at: number, { from, to }: Step, clock: number): number {
  const x = Math.min(1, (2 * (clock - from)) / (to - from) - 1);
  return (
    shapes[at] + shapes[at + 1] * x + (shapes[at + 2] * (3 * x * x - 1) + shapes[at + 3] * x * (5 * x * x - 3)) / 2
  );
}

/** The path from a backlog. It is stepped only as far as it is asked about. */
export class SteppedPath implements FluidPath {
  private readonly cohorts: Cohort[];
  private readonly stepper: Stepper;
  private readonly steps: TimedStep[] = [];
  private readonly drainTime: number;
  private ended = false;

  constructor(
    private readonly model: FluidModel,
    private readonly exponent: number,
    cells: number,
    private readonly onStep: () => void = () => {},
  ) {
    this.cohorts = cohortsOf(model);
    this.stepper = new Stepper(model, this.cohorts, exponent, cells);
    this.drainTime = drainTimeOf(model);
    this.advance();
  }

  get stepCount(): number {
    return this.steps.length;
  }

  private get last(): TimedStep {
    return this.steps[this.steps.length - 1];
  }

  private advance(): void {
    const { classes, capacity, regime } = this.model;
    const next = this.stepper.next();
    const crowd = new Float64Array(4).map((_, part) =>
      sumOf(classes, ({ weight }, index) => weight * next.shapes[4 * index + part]),
    );

    // The link is always full, so the step lasts as long as its bits take.
    const startTime = this.steps.at(-1)?.endTime ?? 0;
    const step = { ...next, crowd, startTime, endTime: startTime };
    step.endTime += Math.max(0, this.looseBits(step, step.to) + step.cohortBits) / capacity;
    this.steps.push(step);
    this.onStep();

    // The path ends when it leaves the range of numbers, settles, or empties.
    if (step.to > LARGEST_CLOCK || this.exponent * step.to > LARGEST_LOG_GROWTH) this.ended = true;
    else if (this.steps.length % 8 > 0) return;
    else if (regime !== 'draining') this.ended = this.stepper.stiffness > SETTLED;
    else {
      const left = sumOf(this.flowsAtClock(step.to), (flows) => flows) + Math.abs(crowd[0]) / classes[0].weight;
      this.ended = left < EMPTY * sumOf(classes, ({ backlog }) => backlog);
    }
  }

  /** The bits sent, from a step's start up to `clock`, to the flows that are in no cohort. */
  private looseBits(step: TimedStep, clock: number): number {
    const { exponent } = this;
    const pieces = 1 + Math.floor(exponent * (clock - step.from));
    const width = (clock - step.from) / pieces;
    let bits = 0;
    for (let piece = 0; piece < pieces; piece++)
      gaussNodes(step.from + piece * width, step.from + (piece + 1) * width, (at, weight) => {
        bits += weight * Math.exp(exponent * at) * legendre(step.crowd, 0, step, at);
      });
    return bits;
  }

  /** The step that holds `clock`, or the last one if the path ends before it. */
  private stepAt(clock: number): TimedStep {
    while (!this.ended && this.last.to < clock) this.advance();
    return this.steps[firstWhere(this.steps.length - 1, (index) => this.steps[index].to >= clock)];
  }

  private flowsAtClock(clock: number): number[] {
    const step = this.stepAt(clock);
    const scale = Math.exp(this.exponent * clock);
    const flows = this.model.classes.map((_, index) =>
      Math.max(0, scale * legendre(step.shapes, 4 * index, step, clock)),
    );
    for (const cohort of this.cohorts) flows[cohort.classIndex] += cohortFlows(cohort, clock);
    return flows;
  }

  /** Seconds per unit of clock. */
  private paceAt(clock: number): number {
    const { classes, capacity } = this.model;
    return sumOf(this.flowsAtClock(clock), (flows, index) => flows * classes[index].weight) / capacity;
  }

  private timeAt(clock: number): number {
    const step = this.stepAt(clock);
    if (clock === step.to) return step.endTime;
    if (clock < step.to) {
      const bits = this.looseBits(step, clock) + sumOf(this.cohorts, (cohort) => cohortBits(cohort, step.from, clock));
      return step.startTime + bits / this.model.capacity;
    }
    // Past the last step the pace grows as exp(θ clock).
    const beyond = clock - step.to;
    const { exponent } = this;
    const stretch = exponent > 0 ? Math.expm1(exponent * beyond) / exponent : beyond;
    return Math.min(this.drainTime, step.endTime + this.paceAt(step.to) * stretch);
  }

  /** Infinity once the link is empty: a flow is then served at once. */
  private clockAt(time: number): number {
    if (time <= 0) return 0;
    if (time >= this.drainTime) return Infinity;
    while (!this.ended && this.last.endTime < time) this.advance();
    const step = this.steps[firstWhere(this.steps.length - 1, (index) => this.steps[index].endTime >= time)];
    if (time <= step.endTime) return rootOf((clock) => this.timeAt(clock) / time - 1, step.from, step.to);
    if (this.model.regime === 'draining') return Infinity;
    const stretch = (time - step.endTime) / this.paceAt(step.to);
    const { exponent } = this;
    return step.to + (exponent > 0 ? Math.log1p(exponent * stretch) / exponent : stretch);
  }

  flowsAt(time: number): number[] {
    if (time <= 0) return this.model.classes.map(({ backlog }) => backlog);
    const clock = this.clockAt(time);
    return clock < Infinity ? this.flowsAtClock(clock) : this.model.classes.map(() => 0);
  }

  duration(start: number, bits: number): number {
    const clock = this.clockAt(start);
    if (clock === Infinity) return 0;
    // A difference of two times would lose the digits of a very small flow.
    if (bits < 1e-7 * clock) return bits * this.paceAt(clock + bits / 2);
    return Math.max(0, Math.min(this.drainTime, this.timeAt(clock + bits)) - start);
  }

  moments(horizon: number): Moment[] {
    const end = this.clockAt(Math.min(horizon, this.drainTime * (1 - 5e-4)));
    const jumps = this.cohorts.flatMap(({ start, tail, weight }) =>
      tail.atoms.map(({ size }) => start + size / weight),
    );
    const clocks = [
      ...this.steps.map(({ to }) => to),
      ...jumps.slice(0, 1000).flatMap((clock) => [clock * (1 - 1e-9), clock * (1 + 1e-9)]),
    ];
    const later = clocks
      .filter((clock) => clock < end && clock <= this.last.to)
      .sort((a, b) => a - b)
      .map((clock) => ({ time: this.timeAt(clock), flows: this.flowsAtClock(clock) }));
    return [{ time: 0, flows: this.flowsAt(0) }, ...later];
  }
}
