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

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function with one dip is least, by golden section on the logarithm of the distance from `low`. */
export function lowestPoint(valueOf: (at: number) => number, low: number, high: number): { at: number; value: number } {
  const pointAt = (log: number): { log: number; at: number; value: number } => {
    const at = low + (high - low) * Math.exp(log);
    return { log, at, value: valueOf(at) };
  };
  let left = -30;
  let right = 0;
  let near = pointAt(right - GOLDEN * (right - left));
  let far = pointAt(left + GOLDEN * (right - left));
  while (right - left > 1e-8) {
    if (near.value < far.value) {
      right = far.log;
      far = near;
      near = pointAt(right - GOLDEN * (right - left));
    } else {
      left = near.log;
      near = far;
      far = pointAt(left + GOLDEN * (right - left));
    }
  }
  const value = valueOf(low);
  return value <= near.value ? { at: low, value } : near;
}
