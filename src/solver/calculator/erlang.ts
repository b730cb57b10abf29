import { InputError } from '../../model/input-error';
import { nonNegative, quantity, wholeNumber } from '../../model/rules';
import { boundaryBetween } from '../numeric/boundary';

export const MOST_CIRCUITS = 1_000_000;

export const callFields = {
  erlangs: nonNegative('number'),
  circuits: wholeNumber(1, MOST_CIRCUITS),
  blocking: quantity('number', (share) => !(share > 0 && share < 1) && 'must be between 0 and 1, such as 0.01 or 1 %'),
};

export const callFigures = ['blocking', 'circuits', 'erlangs'] as const;
export type CallFigure = (typeof callFigures)[number];
export type CallInputs = Record<CallFigure, number>;

export interface CallAnswer extends CallInputs {
  solvedFor: CallFigure;
  /** The traffic that gets through, in erlangs. */
  carried: number;
  notes: string[];
}

/** Every term of B(n) = A B(n−1) ÷ (n + A B(n−1)) lies in [0, 1], so no power or factorial can overflow. */
const withOneMore = (blocking: number, erlangs: number, circuits: number): number =>
  (erlangs * blocking) / (circuits + erlangs * blocking);

/** Erlang's loss formula: the share of calls that find every circuit busy. */
export function erlangB(erlangs: number, circuits: number): number {
  let blocking = 1;
  for (let count = 1; count <= circuits && blocking > 0; count++) blocking = withOneMore(blocking, erlangs, count);
  return blocking;
}

function fewestCircuits(erlangs: number, allowed: number): number {
  if (erlangs === 0) return 0;
  let blocking = 1;
  for (let circuits = 1; circuits <= MOST_CIRCUITS; circuits++) {
    blocking = withOneMore(blocking, erlangs, circuits);
    if (blocking <= allowed * (1 + 1e-12)) return circuits;
  }
  throw new InputError(`this needs more than the limit of ${MOST_CIRCUITS.toLocaleString('en')} circuits`);
}

/** The carried traffic is below the number of circuits, which bounds the offered traffic. */
function mostErlangs(circuits: number, allowed: number): number {
  return boundaryBetween((erlangs) => erlangB(erlangs, circuits) <= allowed, 0, circuits / (1 - allowed));
}

/** From any two of offered traffic, circuits and blocking, the third. With circuits found, blocking is what they give. */
export function calculateCalls(given: Partial<CallInputs>): CallAnswer {
  const missing = callFigures.filter((figure) => given[figure] === undefined);
  if (missing.length !== 1)
    throw new InputError('give two of erlangs, circuits and blocking, and leave out the one to find');
  const erlangs = given.erlangs ?? mostErlangs(given.circuits!, given.blocking!);
  const circuits = given.circuits ?? fewestCircuits(erlangs, given.blocking!);
  const blocking = erlangs === 0 ? 0 : erlangB(erlangs, circuits);
  return { solvedFor: missing[0], erlangs, circuits, blocking, carried: erlangs * (1 - blocking), notes: [] };
}
