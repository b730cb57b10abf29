import { meanSize } from '../../model/size';
import type { StudyClass } from '../../model/study';
import { solveLinear } from '../numeric/linear-system';

/** Entry [k][l] is the chance that a finished flow of class k is followed by one of class l. */
export function followUpMatrix(classes: readonly StudyClass[]): number[][] {
  return classes.map(({ next = {} }) => classes.map(({ id }) => (Object.hasOwn(next, id) ? next[id] : 0)));
}

/** Each class's traffic in bit/s, follow-ups included: λ = (I − Pᵀ)⁻¹ α, times the mean size. */
export function totalRates(classes: readonly StudyClass[]): number[] {
  if (classes.every(({ next }) => !next)) return classes.map(({ rate }) => rate);
  const follow = followUpMatrix(classes);
  const flowsPerSecond = solveLinear(
    classes.map((_, row) => classes.map((_, column) => Number(row === column) - follow[column][row])),
    classes.map(({ rate, size }) => rate / meanSize(size)),
  );
  return classes.map(({ size }, index) => flowsPerSecond[index] * meanSize(size));
}
