import type { Tail } from '../traffic/tail';
import { tailNodes } from '../traffic/tail-integrals';

/** A class's flows over one step, as a level, a slope and the value at the step's end. */
export type StepFlows = [level: number, slope: number, end: number];

/**
 * When a class's flows started, as a level and a slope of arrivals on each cell of an even grid of the clock, with
 * the weights that turn them into the flows still present. All of it is discounted by exp(−θ clock).
 */
export class ClassHistory {
  private readonly arrivals: Float64Array;
  /** For each cell of the grid, ∫ yʳ × the discounted tail for r = 0 to 3, y running from 0 to 1 across the cell. */
  private readonly moments: Float64Array;
  /** For each lag: level on level, level on slope, slope on slope, level on end, slope on end. */
  private readonly weights: Float64Array;
  /** Flows older than this many cells have all finished. */
  private reach = 0;

  constructor(
    private readonly tail: Tail,
    private readonly weight: number,
    private readonly exponent: number,
    private readonly cells: number,
    private width: number,
  ) {
    this.arrivals = new Float64Array(2 * cells);
    this.moments = new Float64Array(4 * cells);
    this.weights = new Float64Array(5 * cells);
    this.weigh(0);
  }

  /**
   * The flows present are Z(u) = ∫ K(u − s) dA(s), with K(y) = P(size > weight × y) exp(−θ y). Between two cells
   * `lag` apart, u − s falls in the cells `lag` − 1 and `lag` of K, so each weight mixes the moments of those two.
   */
  private weigh(firstNewCell: number): void {
    const { tail, weight, moments, weights, cells } = this;
    const span = this.width * weight;
    const decay = this.exponent / weight;

    // The moments of K on each new cell.
    moments.fill(0, 4 * firstNewCell);
    for (let cell = firstNewCell; cell < cells; cell++)
      tailNodes(tail, cell * span, (cell + 1) * span, decay, (size, nodeWeight) => {
        const across = size / span - cell;
        let term = (nodeWeight * tail.above(size) * Math.exp(-decay * size)) / weight;
        for (let power = 0; power < 4; power++, term *= across) moments[4 * cell + power] += term;
      });

    // The weights: K integrated against 1 and 2y − 1 on both cells, and read at the later cell's end.
    let lastFirst = 0;
    let lastSecond = 0;
    let lastThird = 0;
    for (let lag = 0; lag < cells; lag++) {
      const zeroth = moments[4 * lag];
      const first = moments[4 * lag + 1];
      const second = moments[4 * lag + 2];
      const third = moments[4 * lag + 3];
      weights[5 * lag] = zeroth - first + lastFirst;
      weights[5 * lag + 1] = first - second - (lastFirst - lastSecond);
      weights[5 * lag + 2] = zeroth / 3 - first - lastFirst + 2 * lastSecond + (2 / 3) * (third - lastThird);
      weights[5 * lag + 3] = zeroth;
      weights[5 * lag + 4] = zeroth - 2 * first;
      lastFirst = first;
      lastSecond = second;
      lastThird = third;
    }
    this.reach = Math.ceil(tail.largest / span) + 1;
  }

  /** Joins the cells two by two, keeping each one's flows and their mean start, which frees half of the grid. */
  coarsen(): void {
    const { arrivals, moments } = this;
    for (let cell = 0; cell < this.cells / 2; cell++) {
      const [leftLevel, leftSlope, rightLevel, rightSlope] = arrivals.subarray(4 * cell, 4 * cell + 4);
      arrivals[2 * cell] = (leftLevel + rightLevel) / 2;
      arrivals[2 * cell + 1] = (3 * (rightLevel - leftLevel) + leftSlope + rightSlope) / 4;
      // On the joined cell y is y ÷ 2 on the left and (1 + y) ÷ 2 on the right; expand its powers.
      const [left0, left1, left2, left3, right0, right1, right2, right3] = moments.subarray(8 * cell, 8 * cell + 8);
      moments[4 * cell] = left0 + right0;
      moments[4 * cell + 1] = (left1 + right0 + right1) / 2;
      moments[4 * cell + 2] = (left2 + right0 + 2 * right1 + right2) / 4;
      moments[4 * cell + 3] = (left3 + right0 + 3 * right1 + 3 * right2 + right3) / 8;
    }
    this.width *= 2;
    this.weigh(this.cells / 2);
  }

  /** The flows during a cell that started in earlier ones. */
  carriedInto(cell: number): StepFlows {
    const { arrivals, weights } = this;
    let level = 0;
    let slope = 0;
    let end = 0;
    for (let lag = Math.min(cell, this.reach); lag > 0; lag--) {
      const arrivalLevel = arrivals[2 * (cell - lag)];
      const arrivalSlope = arrivals[2 * (cell - lag) + 1];
      const at = 5 * lag;
      level += weights[at] * arrivalLevel - weights[at + 1] * arrivalSlope;
      slope += weights[at + 1] * arrivalLevel + weights[at + 2] * arrivalSlope;
      end += weights[at + 3] * arrivalLevel + weights[at + 4] * arrivalSlope;
    }
    return [level, 3 * slope, end];
  }

  /** The flows during a cell that its own arrivals bring. */
  broughtBy(level: number, slope: number): StepFlows {
    const { weights } = this;
    return [
      weights[0] * level - weights[1] * slope,
      3 * (weights[1] * level + weights[2] * slope),
      weights[3] * level + weights[4] * slope,
    ];
  }

  record(cell: number, level: number, slope: number): void {
    this.arrivals[2 * cell] = level;
    this.arrivals[2 * cell + 1] = slope;
  }
}
