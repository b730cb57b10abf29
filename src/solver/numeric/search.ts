/** The first index below `count` that passes a test which, once passed, stays passed; `count` if none does. */
export function firstWhere(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

const MOST_ROUNDS = 200;

/** Where a rising function crosses zero between two points, or the nearer end if it does not (the Illinois method). */
export function rootOf(rising: (point: number) => number, low: number, high: number): number {
  let below = rising(low);
  let above = rising(high);
  if (below >= 0) return low;
  if (above <= 0) return high;
  let point = low;
  let lastSide = 0;
  for (let round = 0; round < MOST_ROUNDS && high - low > 4e-16 * Math.abs(point); round++) {
    // Where the chord between the two ends crosses zero.
    point = low + (high - low) * (below / (below - above));
    if (!(point > low && point < high)) point = (low + high) / 2;
    const value = rising(point);
    if (Math.abs(value) < 1e-15) break;
    // An end that stays twice running has its value halved, so that the chord swings past the root.
    if (value < 0) {
      low = point;
      below = value;
      if (lastSide < 0) above /= 2;
    } else {
      high = point;
      above = value;
      if (lastSide > 0) below /= 2;
    }
    lastSide = Math.sign(value);
  }
  return point;
}
