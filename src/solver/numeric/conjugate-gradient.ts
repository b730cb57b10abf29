/** Writes the image of a vector under a linear map. */
export type LinearMap = (vector: Float64Array, image: Float64Array) => void;

interface Limits {
  /** It stops once the residual's scaled square, rᵀ D⁻¹ r, is this share of the first one. */
  reduction: number;
  mostRounds: number;
}

/**
 * Solves A x = b for a symmetric, positive definite map, by conjugate gradients scaled by A's diagonal D.
 * An unknown whose diagonal entry is 0 stays at 0. After `mostRounds` it returns the best so far.
 */
export function conjugateGradient(
  map: LinearMap,
  diagonal: Float64Array,
  constants: Float64Array,
  { reduction, mostRounds }: Limits,
): Float64Array {
  const { length } = constants;
  const solution = new Float64Array(length);
  const residual = constants.slice();
  const scaled = new Float64Array(length);
  const image = new Float64Array(length);

  /** Sets z = D⁻¹ r, and returns r·z. */
  function scaleResidual(): number {
    let size = 0;
    for (let at = 0; at < length; at++) {
      scaled[at] = diagonal[at] > 0 ? residual[at] / diagonal[at] : 0;
      size += residual[at] * scaled[at];
    }
    return size;
  }

  let size = scaleResidual();
  const enough = size * reduction;
  const direction = scaled.slice();
  for (let round = 0; round < mostRounds && size > enough; round++) {
    // Go along p to the least error: α = r·z ÷ p·Ap.
    map(direction, image);
    let curvature = 0;
    for (let at = 0; at < length; at++) curvature += image[at] * direction[at];
    const stride = size / curvature;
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
