import { InputError } from '../../model/input-error';
import { exactDelays, worstDelay } from '../network/link-delay';
import { boundaryBetween } from '../numeric/boundary';
import type { Basis } from '../sizing/design';

export const linkFigures = ['capacity', 'load', 'accessRate', 'target'] as const;
export type LinkFigure = (typeof linkFigures)[number];

/** An access rate of Infinity stands for no cap. */
export type LinkInputs = Record<LinkFigure, number>;

export interface LinkAnswer {
  solvedFor: LinkFigure;
  basis: Basis;
  /** The one that was solved for is null if no value will do; an access rate is also null where there is no cap. */
  capacity: number | null;
  load: number | null;
  accessRate: number | null;
  target: number | null;
  utilisation: number | null;
  guaranteed: number | null;
  expected: number | null;
  /** Of a transfer of the given size, at the basis's throughput. */
  transferTime: number | null;
  notes: string[];
}

/** One flow's mean throughput on a link that is alone on its path; 0 in overload. */
export function linkThroughput({ capacity, load, accessRate }: Omit<LinkInputs, 'target'>, basis: Basis): number {
  const delay =
    basis === 'guaranteed'
      ? worstDelay(capacity, load)
      : exactDelays(capacity, [{ cap: accessRate, load }], [accessRate])[0];
  return 1 / (1 / Math.min(accessRate, capacity) + delay);
}

/** The missing figure, or why there is none. */
function solve(unknown: LinkFigure, given: LinkInputs, basis: Basis): number | string {
  const { capacity, load, accessRate, target } = given;
  const holds = (value: number): boolean => linkThroughput({ ...given, [unknown]: value }, basis) >= target;
  if (unknown === 'target') return linkThroughput(given, basis);
  if (unknown !== 'accessRate' && target > accessRate) return 'No flow can go faster than its access rate.';
  if (unknown === 'load') {
    if (target > capacity) return 'No flow can go faster than the link.';
    return target === Math.min(accessRate, capacity) ? 0 : boundaryBetween(holds, 0, capacity);
  }
  if (unknown === 'accessRate') {
    if (target > (capacity - load) * (1 + 1e-12))
      return 'No flow gets more than the link’s headroom, whatever its access rate.';
    return load === 0 ? target : boundaryBetween(holds, capacity, target);
  }
  if (load === 0) return target;
  if (target === accessRate) return 'Only an idle link gives flows their whole access rate.';
  // The store-and-forward bound gives a capacity that is enough.
  return boundaryBetween(holds, load + 1 / (1 / target - 1 / accessRate), load + target);
}

/**
 * From any three of a link's capacity, its load, the flows' access rate and their target, the fourth.
 * From two of the others, the third for flows with no cap.
 */
export function calculateLink(given: Partial<LinkInputs>, basis: Basis = 'guaranteed', size?: number): LinkAnswer {
  const missing = linkFigures.filter((figure) => given[figure] === undefined);
  const unknowns = missing.length > 1 ? missing.filter((figure) => figure !== 'accessRate') : missing;
  if (unknowns.length !== 1)
    throw new InputError('give three of capacity, load, access rate and target, and leave out the one to find');
  const [solvedFor] = unknowns;
  const known = { ...given, accessRate: given.accessRate ?? Infinity } as LinkInputs;
  const found = solve(solvedFor, known, basis);
  const link = { ...known, [solvedFor]: typeof found === 'string' ? NaN : Number(found.toPrecision(13)) };

  const figure = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const speedBy = (by: Basis): number => (typeof found === 'string' ? NaN : linkThroughput(link, by));
  const notes = typeof found === 'string' ? [found] : [];
  if (found === 0 && solvedFor === 'target') notes.push('The link is overloaded: transfers pile up without end.');
  return {
    solvedFor,
    basis,
    capacity: figure(link.capacity),
    load: figure(link.load),
    accessRate: figure(link.accessRate),
    target: figure(link.target),
    utilisation: figure(link.load / link.capacity),
    guaranteed: figure(speedBy('guaranteed')),
    expected: figure(speedBy('expected')),
    transferTime: figure((size ?? NaN) / speedBy(basis)),
    notes,
  };
}
