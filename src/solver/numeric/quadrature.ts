export type Visit = (point: number, weight: number) => void;

const [inner, outer] = [-1, 1].map((sign) => Math.sqrt(5 + 2 * sign * Math.sqrt(10 / 7)) / 6);
const [innerWeight, outerWeight] = [1, -1].map((sign) => (322 + 13 * sign * Math.sqrt(70)) / 1800);
const places = [0.5 - outer, 0.5 - inner, 0.5, 0.5 + inner, 0.5 + outer];
const weights = [outerWeight, innerWeight, 64 / 225, innerWeight, outerWeight];

/** Visits the nodes of the five-point Gauss rule, which is exact up to degree nine. */
export function gaussNodes(from: number, to: number, visit: Visit): void {
  const width = to - from;
  for (let node = 0; node < 5; node++) visit(from + width * places[node], width * weights[node]);
}
