const PRECISION = 1e-16;

/** Stirling's series, taken from 20 up, where it is good to the last digit. */
function logGamma(shape: number): number {
  let shift = 0;
  for (; shape < 20; shape++) shift += Math.log(shape);
  const square = 1 / (shape * shape);
  const series = (1 / 12 - square * (1 / 360 - square * (1 / 1260 - square / 1680))) / shape;
  return (shape - 0.5) * Math.log(shape) - shape + Math.log(2 * Math.PI) / 2 + series - shift;
}

/** Σ_n xⁿ ÷ (a (a + 1) … (a + n)), for shape a and point x. */
function lowerSeries(shape: number, point: number): number {
  let term = 1 / shape;
  let sum = term;
  for (let index = 1; term > sum * PRECISION; index++) {
    term *= point / (shape + index);
    sum += term;
  }
  return sum;
}

/** Legendre's 1 ÷ (x + 1 − a + 1 (a − 1) ÷ (x + 3 − a + 2 (a − 2) ÷ …)), by Lentz's method. */
function upperFraction(shape: number, point: number): number {
  let denominator = point + 1 - shape;
  let upper = Infinity;
  let lower = 1 / denominator;
  let fraction = lower;
  let change = 0;
  for (let index = 1; Math.abs(change - 1) > 4 * PRECISION; index++) {
    const numerator = index * (shape - index);
    denominator += 2;
    lower = 1 / (denominator + numerator * lower);
    upper = denominator + numerator / upper;
    change = upper * lower;
    fraction *= change;
  }
  return fraction;
}

/** The chance that a gamma variable of this shape and of scale 1 is above a point. */
export function gammaTail(shape: number): (point: number) => number {
  const logNorm = logGamma(shape);
  return (point) => {
    if (point <= 0) return 1;
    // xᵃ exp(−x) ÷ Γ(a) times the series is the chance below x, and times the fraction the chance above it.
    const front = Math.exp(shape * Math.log(point) - point - logNorm);
    if (point < shape + 4) return 1 - front * lowerSeries(shape, point);
    return front === 0 ? 0 : front * upperFraction(shape, point);
  };
}
