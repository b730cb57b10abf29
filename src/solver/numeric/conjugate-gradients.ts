export interface PositiveSystem {
  /** Writes A × vector into `product`. A is symmetric and positive definite. */
  times(vector: Float64Array, product: Float64Array): void;
  /** Near A's diagonal. An unknown whose entry is 0 stays at 0. */
  diagonal: Float64Array;
}

export function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

/** Solves A x = constants, until the residual has shrunk by the factor `tolerance`. */
export function conjugateGradients(
  { times, diagonal }: PositiveSystem,
  constants: Float64Array,
  tolerance: number,
  mostSteps: number,
): Float64Array {
  const scaledDown = (vector: Float64Array): Float64Array =>
    vector.map((value, at) => (diagonal[at] > 0 ? value / diagonal[at] : 0));
  const solution = new Float64Array(constants.length);
  const product = new Float64Array(constants.length);
  const residual = constants.slice();
  const direction = scaledDown(residual);
  let size = dot(residual, direction);
  const enough = size * tolerance ** 2;
  for (let step = 0; step < mostSteps && size > enough; step++) {
    times(direction, product);
    const length = size / dot(direction, product);
    if (!(length > 0 && length < Infinity)) break;
    for (let at = 0; at < solution.length; at++) {
      solution[at] += length * direction[at];
      residual[at] -= length * product[at];
    }
    const scaled = scaledDown(residual);
    const nextSize = dot(residual, scaled);
    for (let at = 0; at < solution.length; at++) direction[at] = scaled[at] + (nextSize / size) * direction[at];
    size = nextSize;
  }
  return solution;
}
