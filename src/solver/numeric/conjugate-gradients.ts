/** Writes the image of a vector under a linear map. */
export type LinearMap = (vector: Float64Array, image: Float64Array) => void;

export interface PositiveSystem {
  /** A, which is symmetric and positive definite. */
  times: LinearMap;
  /** D, near A's diagonal. An unknown whose entry is 0 stays at 0. */
  diagonal: Float64Array;
}

export function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

/** Solves A x = constants, until the residual r has shrunk by the factor `tolerance`, or for `mostRounds`. */
export function conjugateGradients(
  { times, diagonal }: PositiveSystem,
  constants: Float64Array,
  tolerance: number,
  mostRounds: number,
): Float64Array {
  const { length } = constants;
  const solution = new Float64Array(length);
  const residual = constants.slice();
  const scaled = new Float64Array(length);
  const image = new Float64Array(length);

  /** Sets z = D⁻¹ r, and returns r·z. */
  function scaleResidual(): number {
    for (let at = 0; at < length; at++) scaled[at] = diagonal[at] > 0 ? residual[at] / diagonal[at] : 0;
    return dot(residual, scaled);
  }

  let size = scaleResidual();
  const enough = size * tolerance ** 2;
  const direction = scaled.slice();
  for (let round = 0; round < mostRounds && size > enough; round++) {
    // Go along p to the least error: α = r·z ÷ p·Ap.
    times(direction, image);
    const stride = size / dot(direction, image);
    if (!(stride > 0 && stride < Infinity)) break;
    for (let at = 0; at < length; at++) {
      solution[at] += stride * direction[at];
      residual[at] -= stride * image[at];
    }

    // Turn to a direction conjugate to all before it: p = z + β p, β being the ratio of the new r·z to the old.
    const sizeBefore = size;
    size = scaleResidual();
    for (let at = 0; at < length; at++) direction[at] = scaled[at] + (size / sizeBefore) * direction[at];
  }
  return solution;
}
