/** Bisects between a value where `holds` is true and one where it is false, and gives the last value where it holds. */
export function boundaryBetween(
  holds: (value: number) => boolean,
  inside: number,
  outside: number,
  steps = 60,
): number {
  for (let step = 0; step < steps; step++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
