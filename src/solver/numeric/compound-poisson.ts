/** Chances below this are dropped: products of two of them would be slow to compute with. */
export const NEGLIGIBLE_CHANCE = 1e-150;
const RESCALE_ABOVE = 1e100;

/** A law up to a factor: the true terms, with p(0) = 1, are `terms` × exp(`logScale`). */
export interface ScaledLaw {
  terms: Float64Array;
  logScale: number;
  /** The terms before this one have been rescaled down to zero. */
  firstLive: number;
}

/**
 * The first `length` terms of the law of Σ width_k × Poisson(load_k ÷ width_k), for whole widths of 1 or more.
 * The Kaufman-Roberts recursion: c p(c) = Σ_k load_k p(c − width_k).
 */
export function compoundPoisson(widths: Int32Array, loads: Float64Array, length: number): ScaledLaw {
  const terms = new Float64Array(length);
  terms[0] = 1;
  let logScale = 0;
  let firstLive = 0;
  for (let point = 1; point < length; point++) {
    let sum = 0;
    for (let at = 0; at < widths.length; at++) if (widths[at] <= point) sum += loads[at] * terms[point - widths[at]];
    terms[point] = sum > NEGLIGIBLE_CHANCE ? sum / point : 0;
    if (terms[point] < RESCALE_ABOVE) continue;
    for (let at = firstLive; at <= point; at++) terms[at] /= RESCALE_ABOVE;
    while (terms[firstLive] === 0) firstLive++;
    logScale += Math.log(RESCALE_ABOVE);
  }
  return { terms, logScale, firstLive };
}
