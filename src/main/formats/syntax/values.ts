import { InputError, quote } from '../../../model/input-error';

const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export const isPlainNumber = (text: string): boolean => PLAIN_NUMBER.test(text);

/** `place` names the line and the item, as in `line 7: link "L1"`. */
export function required(text: string | undefined, place: string, field: string): string {
  if (text === undefined || text.trim() === '') throw new InputError(`${place}: ${field} is missing`);
  return text.trim();
}

export function numberOf(text: string | undefined, place: string, field: string): number {
  const digits = required(text, place, field);
  if (!isPlainNumber(digits)) throw new InputError(`${place}: ${field} ${quote(digits)} is not a number`);
  return Number(digits);
}

export function optionalNumber(text: string | undefined, place: string, field: string): number | undefined {
  return text === undefined || text.trim() === '' ? undefined : numberOf(text, place, field);
}
