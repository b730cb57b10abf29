/** The largest step that divides every value, to within rounding; 0 if it would be below `finest`. */
export function commonStep(values: Iterable<number>, finest: number): number {
  const all = [...values];
  let step = 0;
  for (const value of all) {
    let larger = Math.max(step, value);
    let smaller = Math.min(step, value);
    // Euclid's algorithm, with a remainder far below the finest step taken for rounding.
    while (smaller > finest * 1e-3) {
      const remainder = Math.abs(larger - Math.round(larger / smaller) * smaller);
      larger = smaller;
      smaller = remainder;
    }
    step = value / Math.round(value / larger);
    if (!(step >= finest)) return 0;
  }
  return all.every((value) => Math.abs(value - Math.round(value / step) * step) <= value * 1e-12) ? step : 0;
}
