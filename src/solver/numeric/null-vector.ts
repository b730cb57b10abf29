import type { LinearMap } from './conjugate-gradients';

const ROUNDS_PER_RESTART = 400;

/**
 * Moves `vector` into the map's null space by the stabilised biconjugate gradient method, until its image is at most
 * `tolerance` of its own size. Sizes are sums of squares with these weights. `onRound` may throw to stop it.
 */
export function nullVector(
  map: LinearMap,
  vector: Float64Array,
  weights: Float64Array,
  tolerance: number,
  onRound: () => void,
): void {
  const { length } = vector;
  const residual = new Float64Array(length);
  const shadow = new Float64Array(length);
  const direction = new Float64Array(length);
  const image = new Float64Array(length);
  const correction = new Float64Array(length);
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let at = 0; at < length; at++) sum += weights[at] * a[at] * b[at];
    return sum;
  };

  // The residual that the rounds carry along drifts from the true one, so each restart works it out afresh.
  for (;;) {
    onRound();
    map(vector, residual);
    const enough = tolerance ** 2 * dot(vector, vector);
    if (dot(residual, residual) <= enough) return;
    shadow.set(residual);
    direction.set(residual);
    let overlap = dot(shadow, residual);
    for (let round = 0; round < ROUNDS_PER_RESTART; round++) {
      onRound();

      // Along p, until the residual r is orthogonal to the shadow r₀: α = r₀·r ÷ r₀·Ap, and s = r − α Ap.
      map(direction, image);
      const stride = overlap / dot(shadow, image);
      if (!Number.isFinite(stride)) break;
      for (let at = 0; at < length; at++) residual[at] -= stride * image[at];

      // Along s, to the least residual: ω = As·s ÷ As·As, and r = s − ω As.
      map(residual, correction);
      const smoothing = dot(correction, residual) / dot(correction, correction) || 0;
      let size = 0;
      let nextOverlap = 0;
      for (let at = 0; at < length; at++) {
        vector[at] -= stride * direction[at] + smoothing * residual[at];
        residual[at] -= smoothing * correction[at];
        size += weights[at] * residual[at] * residual[at];
        nextOverlap += weights[at] * residual[at] * shadow[at];
      }

      // The next direction: p = r + β (p − ω Ap), with β = (r₀·r ÷ its last value) × α ÷ ω.
      const carried = (nextOverlap / overlap) * (stride / smoothing);
      if (size <= enough / 4 || !Number.isFinite(carried)) break;
      overlap = nextOverlap;
      for (let at = 0; at < length; at++)
        direction[at] = residual[at] + carried * (direction[at] - smoothing * image[at]);
    }
  }
}
