import { meanSize } from '../../model/size';
import type { StudyClass } from '../../model/study';
import { factorise } from '../numeric/linear-system';

/** A finished flow of class `from` is followed by one of class `to` with this chance. */
export interface FollowUp {
  from: number;
  to: number;
  chance: number;
}

/** P: entry [k][l] is the chance that a finished flow of class k is followed by one of class l. */
export function followUpMatrix(classes: readonly StudyClass[]): number[][] {
  return classes.map(({ next = {} }) => classes.map(({ id }) => (Object.hasOwn(next, id) ? next[id] : 0)));
}

/** The entries of P that are not 0. */
export function followUpsOf(classes: readonly StudyClass[]): FollowUp[] {
  if (classes.every(({ next }) => !next)) return [];
  return followUpMatrix(classes).flatMap((row, from) =>
    row.flatMap((chance, to) => (chance > 0 ? [{ from, to, chance }] : [])),
  );
}

/**
 * Adds to `first` the follow-ups of all generations, when only the share `finishing` of each class's flows ends:
 * (I − Pᵀ L)⁻¹ first, where L holds those shares on its diagonal.
 */
export function withFollowUps(
  followUps: readonly FollowUp[],
  first: readonly number[],
  finishing: (classIndex: number) => number = () => 1,
): number[] {
  if (followUps.length === 0) return [...first];
  const solve = factorise(first.length, (add) => {
    first.forEach((_, index) => add(index, index, 1));
    for (const { from, to, chance } of followUps) add(to, from, -chance * finishing(from));
  });
  return [...solve(Float64Array.from(first))];
}

/** Pᵀ finished: the flows of each class that follow at once on these finished ones. */
export function nextGeneration(followUps: readonly FollowUp[], finished: readonly number[]): number[] {
  const next = finished.map(() => 0);
  for (const { from, to, chance } of followUps) next[to] += chance * finished[from];
  return next;
}

/** Each class's traffic in bit/s, follow-ups included: λ = (I − Pᵀ)⁻¹ α, times the mean size. */
export function totalRates(classes: readonly StudyClass[]): number[] {
  const followUps = followUpsOf(classes);
  if (followUps.length === 0) return classes.map(({ rate }) => rate);
  const means = classes.map(({ size }) => meanSize(size));
  const fresh = classes.map(({ rate }, index) => rate / means[index]);
  return withFollowUps(followUps, fresh).map((flowsPerSecond, index) => flowsPerSecond * means[index]);
}
