import { factorise, type Solve } from '../numeric/linear-system';
import { ClassHistory, type StepFlows } from './class-history';
import { cohortStep, type Cohort } from './cohorts';
import type { FluidModel } from './fluid-model';

export interface Step {
  /** The clock at its two ends. */
  from: number;
  to: number;
  /** Four Legendre coefficients a class: its discounted flows over the step, cohorts apart. */
  shapes: Float64Array;
  /** The bits sent to cohorts. */
  cohortBits: number;
}

/**
 * Steps the fluid model along its clock, by a discontinuous Galerkin method with a level and a slope on each cell.
 * It conserves flows and work, and stays stable on cells far wider than a flow. Whenever the grid is full its cells
 * are joined two by two, so that mice, elephants and heavy tails cost only the logarithm of their spread.
 * In overload everything is discounted by exp(−θ clock), which turns growth into a plateau.
 */
export class Stepper {
  private readonly histories: ClassHistory[];
  /** Each class's discounted flows where the last step ended. */
  private readonly lastFlows: Float64Array;
  private width: number;
  private cell = 0;
  /** Unknowns: a level and a slope of arrivals for each class, then those of the seconds per unit of clock. */
  private solve: Solve;

  constructor(
    private readonly model: FluidModel,
    private readonly cohorts: readonly Cohort[],
    private readonly exponent: number,
    private readonly cells: number,
  ) {
    const smallest = model.classes.map(
      ({ tail, backlogTail, weight }) => Math.min(tail.small, backlogTail.small) / weight,
    );
    this.width = (4 * Math.min(...smallest, 1 / exponent)) / cells;
    this.histories = model.classes.map(
      ({ tail, weight }) => new ClassHistory(tail, weight, exponent, cells, this.width),
    );
    this.lastFlows = new Float64Array(model.classes.length);
    this.solve = this.cellSystem();
  }

  /** How many times over the link works off a disturbance within one cell. */
  get stiffness(): number {
    const unit = new Float64Array(2 * this.histories.length + 2);
    unit[unit.length - 2] = 1;
    return Math.abs(this.solve(unit)[unit.length - 2]);
  }

  /** The level and slope of departures less arrivals, −Z′ − θ Z, for flows Z that stood at `before` when the cell began. */
  private netDepartures([level, slope, end]: StepFlows, before: number): [level: number, slope: number] {
    const { width, exponent } = this;
    return [(before - end) / width - exponent * level, (3 * (2 * level - before - end)) / width - exponent * slope];
  }

  /**
   * The equations of one cell, each taken as a level and a slope (docs/models/overload.md):
   *   arrivals_k − fresh_k × pace − Σ_j P_jk departures_j = 0
   *   pace − Σ_k weight_k flows_k ÷ capacity = 0
   * The matrix holds the flows and departures that the cell's own arrivals bring; `next` supplies the rest.
   */
  private cellSystem(): Solve {
    const { classes, followUps, capacity } = this.model;
    const pace = 2 * classes.length;
    return factorise(pace + 2, (add) => {
      // The columns of the levels (part 0), then of the slopes (part 1).
      for (const part of [0, 1]) {
        const brought = this.histories.map((history) => history.broughtBy(1 - part, part));
        add(pace + part, pace + part, 1);
        classes.forEach(({ fresh, weight }, index) => {
          add(2 * index + part, 2 * index + part, 1);
          add(2 * index + part, pace + part, -fresh);
          for (const row of [0, 1]) add(pace + row, 2 * index + part, (-weight * brought[index][row]) / capacity);
        });
        // departures = arrivals + net departures.
        for (const { from, to, chance } of followUps) {
          const net = this.netDepartures(brought[from], 0);
          for (const row of [0, 1]) add(2 * to + row, 2 * from + part, -chance * (net[row] + Number(row === part)));
        }
      }
    });
  }

  next(): Step {
    if (this.cell === this.cells) {
      for (const history of this.histories) history.coarsen();
      this.width *= 2;
      this.cell /= 2;
      this.solve = this.cellSystem();
    }
    const { histories, lastFlows, cell } = this;
    const { classes, followUps, capacity } = this.model;
    const from = cell * this.width;
    const to = (cell + 1) * this.width;
    const pace = 2 * classes.length;

    // The right-hand side: the pace and the follow-ups that are due to earlier cells and to cohorts.
    const known = new Float64Array(pace + 2);
    const carried = histories.map((history) => history.carriedInto(cell));
    const finishing = carried.map((flows, index) => this.netDepartures(flows, lastFlows[index]));
    const occupy = (weight: number, flows: readonly number[]): void => {
      known[pace] += (weight * flows[0]) / capacity;
      known[pace + 1] += (weight * flows[1]) / capacity;
    };
    carried.forEach((flows, index) => occupy(classes[index].weight, flows));
    let cohortBits = 0;
    for (const cohort of this.cohorts) {
      const step = cohortStep(cohort, from, to, this.exponent);
      if (!step) continue;
      cohortBits += step.bits;
      occupy(cohort.weight, step.flows);
      finishing[cohort.classIndex][0] += step.finishing[0];
      finishing[cohort.classIndex][1] += step.finishing[1];
    }
    for (const { from: source, to: follower, chance } of followUps) {
      known[2 * follower] += chance * finishing[source][0];
      known[2 * follower + 1] += chance * finishing[source][1];
    }

    // Solve for the cell's arrivals, and add the flows that they bring to those carried in.
    const arrivals = this.solve(known);
    const shapes = new Float64Array(4 * classes.length);
    histories.forEach((history, index) => {
      history.record(cell, arrivals[2 * index], arrivals[2 * index + 1]);
      const brought = history.broughtBy(arrivals[2 * index], arrivals[2 * index + 1]);
      const level = brought[0] + carried[index][0];
      const slope = brought[1] + carried[index][1];
      const end = brought[2] + carried[index][2];
      // The cubic with this level and slope that also meets the flows at both ends.
      shapes[4 * index] = level;
      shapes[4 * index + 1] = slope;
      shapes[4 * index + 2] = (end + lastFlows[index]) / 2 - level;
      shapes[4 * index + 3] = (end - lastFlows[index]) / 2 - slope;
      lastFlows[index] = end;
    });
    this.cell++;
    return { from, to, shapes, cohortBits };
  }
}
