import { InvalidArgumentError } from 'commander';
import type { z } from 'zod';
import { messageOf } from '../../api/reply';
import { validate } from '../../model/validate';

/** Reads a flag's value by one of the model's own fields: `flagOf(positive('rate'))`. */
export function flagOf<Value>(field: z.ZodType<Value, unknown>): (text: string) => Value {
  return (text) => {
    try {
      return validate(field, text);
    } catch (error) {
      const message = messageOf(error);
      throw new InvalidArgumentError(/^(is|must|cannot) /.test(message) ? `It ${message}.` : `${message}.`);
    }
  };
}

/** Reads a flag that lists values between commas. */
export function listOf<Value>(field: z.ZodType<Value, unknown>): (text: string) => Value[] {
  return (text) => text.split(',').map((part) => flagOf(field)(part.trim()));
}
