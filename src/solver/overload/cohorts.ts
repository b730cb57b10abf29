import type { Tail } from '../traffic/tail';
import { tailNodes, tailArea } from '../traffic/tail-integrals';
import type { FluidModel } from './fluid-model';

/**
 * Flows that start at the same instant: the backlog, and the follow-ups of flows that all end at once because
 * they have the same size. They are followed exactly, so that the grid never has to smear a jump.
 */
export interface Cohort {
  classIndex: number;
  /** The clock at which they start. */
  start: number;
  flows: number;
  tail: Tail;
  weight: number;
  /** Whether the follow-ups of its tail's atoms are cohorts too. */
  hasHeirs: boolean;
}

const MOST_HEIRS = 400;
const NEGLIGIBLE = 1e-8;

/** The backlog's cohorts and their heirs, in the order that they start. */
export function cohortsOf({ classes, followUps }: FluidModel): Cohort[] {
  const waiting = classes.flatMap(({ backlog, backlogTail, weight }, classIndex): Cohort[] =>
    backlog > 0 ? [{ classIndex, start: 0, flows: backlog, tail: backlogTail, weight, hasHeirs: false }] : [],
  );
  const least = NEGLIGIBLE * Math.min(...waiting.map(({ flows }) => flows));
  const most = waiting.length + MOST_HEIRS;
  const cohorts: Cohort[] = [];
  while (waiting.length > 0) {
    const cohort = waiting.sort((a, b) => b.start - a.start).pop()!;
    cohorts.push(cohort);
    const routes = followUps.filter(({ from }) => from === cohort.classIndex);
    const heirCount = routes.length * cohort.tail.atoms.length;
    cohort.hasHeirs = heirCount > 0 && cohort.flows > least && cohorts.length + waiting.length + heirCount <= most;
    if (!cohort.hasHeirs) continue;
    for (const { size, share } of cohort.tail.atoms)
      for (const { to, chance } of routes) {
        const { tail, weight } = classes[to];
        const start = cohort.start + size / cohort.weight;
        const flows = cohort.flows * share * chance;
        const twin = waiting.find(
          (other) => other.classIndex === to && other.tail === tail && Math.abs(other.start - start) <= 1e-12 * start,
        );
        if (twin) twin.flows += flows;
        else waiting.push({ classIndex: to, start, flows, tail, weight, hasHeirs: false });
      }
  }
  return cohorts;
}

export const cohortFlows = ({ start, flows, tail, weight }: Cohort, clock: number): number =>
  clock < start ? 0 : flows * tail.above(weight * (clock - start));

/** The bits that a cohort is sent between two readings of the clock. */
export const cohortBits = ({ start, flows, tail, weight }: Cohort, from: number, to: number): number =>
  to <= start ? 0 : flows * tailArea(tail, weight * Math.max(0, from - start), weight * (to - start));

/** What a cohort does during one step. Each pair is a level and a slope over the step, discounted by exp(−θ clock). */
interface CohortStep {
  bits: number;
  flows: [level: number, slope: number];
  /** Flows that finish per unit of clock, less those whose follow-ups are cohorts. */
  finishing: [level: number, slope: number];
}

export function cohortStep(cohort: Cohort, from: number, to: number, exponent: number): CohortStep | undefined {
  const { start, flows, tail, weight, hasHeirs } = cohort;
  const first = weight * Math.max(0, from - start);
  const last = weight * (to - start);
  const width = to - from;
  if (to <= start || first > tail.largest) return undefined;
  const inAtoms = (size: number): number =>
    hasHeirs ? tail.atoms.reduce((sum, atom) => (atom.size > size ? sum + atom.share : sum), 0) : 0;
  const tilt = (clock: number): number => (2 * (clock - from)) / width - 1;

  // Integrate P(size > weight × (clock − start)) over the step: as it is for the bits, and discounted against 1 and
  // `tilt` for the level and the slope. The loose part leaves out the atoms whose follow-ups are cohorts.
  let area = 0;
  let level = 0;
  let slope = 0;
  let looseLevel = 0;
  let looseSlope = 0;
  tailNodes(tail, first, last, exponent / weight, (size, nodeWeight) => {
    const clock = start + size / weight;
    const above = tail.above(size);
    const discounted = (nodeWeight * Math.exp(-exponent * clock)) / (weight * width);
    const loose = discounted * (above - inAtoms(size));
    area += nodeWeight * above;
    level += discounted * above;
    slope += 3 * discounted * above * tilt(clock);
    looseLevel += loose;
    looseSlope += 3 * loose * tilt(clock);
  });

  // The rate of finishing is minus the derivative of what is left, so its moments come by parts.
  const entry = Math.max(from, start);
  const before = (start >= from ? 1 - inAtoms(-1) : tail.above(first) - inAtoms(first)) * Math.exp(-exponent * entry);
  const after = (tail.above(last) - inAtoms(last)) * Math.exp(-exponent * to);
  return {
    bits: flows * area,
    flows: [flows * level, flows * slope],
    finishing: [
      flows * ((before - after) / width - exponent * looseLevel),
      flows * ((3 * (before * tilt(entry) - after + 2 * looseLevel)) / width - exponent * looseSlope),
    ],
  };
}
