const PRECISION = 1e-16;

/** Stirling's series, taken from 20 up, where it is good to the last digit. */
function logGamma(shape: number): number {
  let shift = 0;
  for (; shape < 20; shape++) shift += Math.log(shape);
  const square = 1 / (shape * shape);
  const series = (1 / 12 - square * (1 / 360 - square * (1 / 1260 - square / 1680))) / shape;
  return (shape - 0.5) * Math.log(shape) - shape + Math.log(2 * Math.PI) / 2 + series - shift;
}

/** The chance that a gamma variable of this shape and of scale 1 is above a point. */
export function gammaTail(shape: number): (point: number) => number {
  const logNorm = logGamma(shape);
  return (point) => {
    if (point <= 0) return 1;
    const front = Math.exp(shape * Math.log(point) - point - logNorm);
    if (point < shape + 4) {
      let sum = 1 / shape;
      for (let term = sum, index = 1; term > sum * PRECISION; index++) sum += term *= point / (shape + index);
      return 1 - front * sum;
    }
    if (front === 0) return 0;
    // Legendre's continued fraction, by Lentz's method.
    let denominator = point + 1 - shape;
    let upper = Infinity;
    let lower = 1 / denominator;
    let fraction = lower;
    for (let index = 1, change = 0; Math.abs(change - 1) > 4 * PRECISION; index++) {
      const numerator = index * (shape - index);
      denominator += 2;
      lower = 1 / (denominator + numerator * lower);
      upper = denominator + numerator / upper;
      fraction *= change = upper * lower;
    }
    return front * fraction;
  };
}
