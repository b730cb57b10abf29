import { InputError } from '../../../model/input-error';
import { LARGEST_QUANTITY } from '../../../model/limits';
import type { Amount, DraftLink } from '../draft';

/** Rounding to 15 digits keeps 1.1 × 1G a whole number. */
export function times(value: number, factor: number): number {
  const product = value * factor;
  if (factor === 1) return product;
  const whole = Math.round(product);
  return Math.abs(product - whole) <= 4e-16 * whole ? whole : Number(product.toPrecision(15));
}

export const isBare = (amount: Amount | undefined): boolean => typeof amount === 'number' && amount !== 0;

export const hasBareCapacity = ({ capacity, reverseCapacity, totalCapacity }: DraftLink): boolean =>
  [capacity, reverseCapacity, totalCapacity].some(isBare);

export const bitsPerSecond = (amount: Amount, unit: number): number =>
  typeof amount === 'number' ? times(amount, unit) : amount.bitsPerSecond;

/** What is wrong with an amount, in the file's own figures. */
export function checkAmount(amount: Amount | undefined, unit: number, field: string, place: () => string): void {
  const given = typeof amount === 'object' ? amount.bitsPerSecond : (amount ?? 0);
  if (given < 0) throw new InputError(`${place()}: ${field} cannot be negative (it is ${given})`);
  if (!(given * (typeof amount === 'object' ? 1 : unit) <= LARGEST_QUANTITY))
    throw new InputError(`${place()}: ${field} is too large (it is ${given})`);
}
