import { InputError } from '../../model/input-error';
import type { Basis } from '../../model/policy';
import { exactDelays, worstDelay } from '../network/link-delay';
import { boundaryBetween } from '../numeric/boundary';
import { PAYLOAD_SHARE, Transfers } from '../tcp/transfer';

export const linkFigures = ['capacity', 'load', 'accessRate', 'target'] as const;
export type LinkFigure = (typeof linkFigures)[number];

/** An access rate of Infinity stands for no cap. */
export type LinkInputs = Record<LinkFigure, number>;

/** One transfer of exactly this size. Real TCP's figures need its round trip. */
export interface Transfer {
  size?: number;
  rtt?: number;
  warm?: boolean;
}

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
  /** Null without a size and a round trip. */
  tcp: number | null;
  /** Of a transfer of the given size, at the basis's throughput. */
  transferTime: number | null;
  notes: string[];
}

/** One flow's mean throughput on a link that is alone on its path; 0 in overload. */
export function linkThroughput(
  { capacity, load, accessRate }: Omit<LinkInputs, 'target'>,
  basis: Basis,
  { size, rtt, warm }: Transfer = {},
): number {
  const delay =
    basis === 'guaranteed'
      ? worstDelay(capacity, load)
      : exactDelays(capacity, [{ cap: accessRate, load }], [accessRate])[0];
  if (basis !== 'tcp') return 1 / (1 / Math.min(accessRate, capacity) + delay);
  if (size === undefined || rtt === undefined) return NaN;
  const transfers = new Transfers({ size: { law: 'deterministic', mean: size }, warm });
  return size / transfers.time({ rtt, cap: accessRate, floor: 1 / (capacity * PAYLOAD_SHARE) }, delay / PAYLOAD_SHARE);
}

/** How far a search doubles a rate before it gives up. */
const MOST_DOUBLINGS = 60;

/** As `solve`, for real TCP. Round trips leave no closed form for where to search. */
function solveForTcp(unknown: LinkFigure, given: LinkInputs, transfer: Transfer): number | string {
  const { capacity, load, target } = given;
  const speedWith = (changes: Partial<LinkInputs>): number => linkThroughput({ ...given, ...changes }, 'tcp', transfer);
  const holds = (value: number): boolean => speedWith({ [unknown]: value }) >= target;
  if (unknown === 'target') return speedWith({});
  if (speedWith({ capacity: Infinity, load: 0, accessRate: Infinity }) < target)
    return 'Round trips and slow start alone take longer than the target allows, whatever the capacity.';
  if (unknown !== 'accessRate' && speedWith({ capacity: Infinity, load: 0 }) < target)
    return 'With this round trip, the access rate is too low for the target, whatever the capacity.';
  if (unknown === 'load')
    return holds(0) ? boundaryBetween(holds, 0, capacity) : 'Even idle, the link is too slow for the target.';

  let tooLow = unknown === 'capacity' ? Math.max(load, target) : target;
  for (let doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
    if (holds(2 * tooLow)) return boundaryBetween(holds, 2 * tooLow, tooLow);
    tooLow *= 2;
  }
  return unknown === 'capacity'
    ? 'Only an idle link meets this target.'
    : 'The link is too slow or too busy for the target, whatever the access rate.';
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
export function calculateLink(
  given: Partial<LinkInputs>,
  basis: Basis = 'guaranteed',
  size?: number,
  connection: Omit<Transfer, 'size'> = {},
): LinkAnswer {
  const transfer = { ...connection, size };
  if (basis === 'tcp' && (size === undefined || transfer.rtt === undefined))
    throw new InputError('the basis tcp needs the size of a transfer and its round trip');
  const missing = linkFigures.filter((figure) => given[figure] === undefined);
  const unknowns = missing.length > 1 ? missing.filter((figure) => figure !== 'accessRate') : missing;
  if (unknowns.length !== 1)
    throw new InputError('give three of capacity, load, access rate and target, and leave out the one to find');
  const [solvedFor] = unknowns;
  const known = { ...given, accessRate: given.accessRate ?? Infinity } as LinkInputs;
  const found = basis === 'tcp' ? solveForTcp(solvedFor, known, transfer) : solve(solvedFor, known, basis);
  const link = { ...known, [solvedFor]: typeof found === 'string' ? NaN : Number(found.toPrecision(13)) };

  const figure = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const speedBy = (by: Basis): number => (typeof found === 'string' ? NaN : linkThroughput(link, by, transfer));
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
    tcp: figure(speedBy('tcp')),
    transferTime: figure((size ?? NaN) / speedBy(basis)),
    notes,
  };
}
