export type Visit = (point: number, weight: number) => void;

// The roots of the fifth Legendre polynomial, as distances from the middle of [0, 1], and their weights.
const inner = Math.sqrt(5 - 2 * Math.sqrt(10 / 7)) / 6;
const outer = Math.sqrt(5 + 2 * Math.sqrt(10 / 7)) / 6;
const innerWeight = (322 + 13 * Math.sqrt(70)) / 1800;
const outerWeight = (322 - 13 * Math.sqrt(70)) / 1800;
const places = [0.5 - outer, 0.5 - inner, 0.5, 0.5 + inner, 0.5 + outer];
const weights = [outerWeight, innerWeight, 64 / 225, innerWeight, outerWeight];

/** Visits the nodes of the five-point Gauss rule, which is exact up to degree nine. */
export function gaussNodes(from: number, to: number, visit: Visit): void {
  const width = to - from;
  for (let node = 0; node < 5; node++) visit(from + width * places[node], width * weights[node]);
}
