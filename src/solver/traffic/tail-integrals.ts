import { gaussNodes, type Visit } from '../numeric/quadrature';
import { firstWhere } from '../numeric/search';
import type { Tail } from './tail';

/** On a piece whose ends are within this ratio, the rule is good to 1e-13 for every tail. */
const PIECE_RATIO = 1.2;

/** Visits nodes that integrate the tail, times a polynomial and exp(−decay × size), between two sizes. */
export function tailNodes(tail: Tail, from: number, to: number, decay: number, visit: Visit): void {
  const { knots } = tail;
  const firstPiece = Math.min(tail.smoothBelow, 0.25 / decay);
  const last = Math.min(to, tail.largest);
  let knot = knots.length > 0 ? firstWhere(knots.length, (index) => knots[index] > from) : 0;
  for (let start = from; start < last;) {
    while (knot < knots.length && knots[knot] <= start) knot++;
    const end = Math.min(last, Math.max(firstPiece, start * PIECE_RATIO), knot < knots.length ? knots[knot] : last);
    gaussNodes(start, end, visit);
    start = end;
  }
}

/** ∫ P(size > v) exp(−decay (v − from)) dv. With no decay, the bits that a mean flow sends between the two marks. */
export function tailArea(tail: Tail, from: number, to: number, decay = 0): number {
  let area = 0;
  const add: Visit = (size, weight) => (area += weight * tail.above(size) * Math.exp(-decay * (size - from)));
  // Far from zero, the tail's own pieces are too wide for the exponential.
  const stride = 4 / decay;
  const last = Math.min(to, tail.largest, from + 40 / decay);
  for (let start = from; start < last && start + stride > start; start += stride)
    tailNodes(tail, start, Math.min(last, start + stride), decay, add);
  return area;
}
