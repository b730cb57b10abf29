/** No class gets more than this many times the weight of another. */
export const WIDEST_WEIGHTS = 1000;

/** Each class's throughput ÷ its target under these weights; Infinity for a class with no target. */
export type Ratios = (weights: number[]) => number[];

export interface Weighting {
  weights: number[];
  /** The least of its ratios: 1 or more where every target is met. */
  worst: number;
}

const MOST_ROUNDS = 60;
const FINEST_STEP = 0.004;
/** Of the room above the targets, the weights are asked for half, and no more than this. */
const ENOUGH_ROOM = 0.05;

const leastOf = (values: number[]): number => values.reduce((least, value) => Math.min(least, value), Infinity);
const mostOf = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), -Infinity);

/**
 * The weights that bring the worst-off class nearest to its target. More weight speeds a class and slows the others, so
 * they are where all ratios are equal, but for classes that do better even at the least weight.
 */
function bestWeights(count: number, ratiosOf: Ratios): Weighting {
  const widest = Math.log(WIDEST_WEIGHTS);
  let logWeights = new Array<number>(count).fill(widest);
  const steps = new Array<number>(count).fill(0.5);
  const lastMoves = new Array<number>(count).fill(0);
  let best: Weighting = { weights: logWeights.map(Math.exp), worst: -1 };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const weights = logWeights.map(Math.exp);
    const ratios = ratiosOf(weights);
    const worst = leastOf(ratios);
    if (worst > best.worst) best = { weights, worst };
    if (worst >= 1 + 2 * ENOUGH_ROOM) break;

    // Classes below the middle of the ratios go up, and the others down. One at the least weight has nothing to give.
    const top = mostOf(ratios.filter((_, index) => logWeights[index] > 0));
    if (top <= worst * (1 + 1e-4)) break;
    const middle = (worst + mostOf(ratios.filter((ratio, index) => logWeights[index] > 0 && ratio < Infinity))) / 2;
    const moves = ratios.map((ratio) => (ratio <= Math.max(worst, middle) ? 1 : -1));

    // A class that goes on in one direction speeds up, and one that turns halves its step.
    moves.forEach((move, index) => {
      if (move * lastMoves[index] !== 0)
        steps[index] = Math.min(1.5, steps[index] * (move === lastMoves[index] ? 1.2 : 0.5));
      lastMoves[index] = move;
    });
    const moved = logWeights.map((value, index) => value + moves[index] * steps[index]);
    const excess = mostOf(moved) - widest;
    const next = moved.map((value) => Math.max(0, value - excess));
    if (next.every((value, index) => Math.abs(value - logWeights[index]) < FINEST_STEP)) break;
    logWeights = next;
  }
  return best;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** The weights to the power `strength`, as whole numbers, the least being near `unit`. */
function wholeWeights(weights: number[], strength: number, unit: number): number[] {
  const least = leastOf(weights);
  const whole = weights.map((weight) => Math.round(unit * (weight / least) ** strength));
  const divisor = whole.reduce(commonDivisor);
  return whole.map((weight) => weight / divisor);
}

/**
 * Whole weights that meet every target with a little room and are as even as that allows, the simplest first.
 * If there are none, those that come nearest.
 */
export function searchWeights(count: number, ratiosOf: Ratios): Weighting {
  const tried = new Map<string, Weighting>();
  const weightingOf = (weights: number[]): Weighting => {
    const key = weights.join();
    if (!tried.has(key)) tried.set(key, { weights, worst: leastOf(ratiosOf(weights)) });
    return tried.get(key)!;
  };
  const best = bestWeights(count, ratiosOf);
  const enough = best.worst >= 1 ? 1 + Math.min(ENOUGH_ROOM, (best.worst - 1) / 2) : 0.995 * best.worst;

  // Draw the best weights toward equal ones, for as long as they are enough.
  let weak = 0;
  let strong = weightingOf(wholeWeights(best.weights, 0, 1)).worst >= enough ? 0 : 1;
  while (strong - weak > 0.04) {
    const middle = (weak + strong) / 2;
    if (weightingOf(wholeWeights(best.weights, middle, 100)).worst >= enough) strong = middle;
    else weak = middle;
  }

  // Round them as coarsely as will do.
  for (const unit of [1, 2, 3, 5, 10, 100]) {
    const rounded = weightingOf(wholeWeights(best.weights, strong, unit));
    if (rounded.worst >= enough) return rounded;
  }
  return weightingOf(wholeWeights(best.weights, 1, 1000));
}
