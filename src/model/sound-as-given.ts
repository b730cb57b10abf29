import { z } from 'zod';
import { quickTests } from './rules';

/**
 * A test of whether a record's schema would give an item back just as it is: the same values, in the same order.
 * Most items of a large file are such, and need neither the schema nor a copy. It may say no where the answer is yes.
 */
export function soundAsGiven(schema: z.ZodType): (item: unknown) => boolean {
  if (!(schema instanceof z.ZodObject) || schema.def.checks?.length) return () => false;
  const fields = Object.entries<z.ZodType>(schema.shape).map(([key, rule]) => {
    const isOptional = rule instanceof z.ZodOptional && !rule.def.checks?.length;
    return { key, isOptional, passes: quickTests.get(isOptional ? (rule.unwrap() as z.ZodType) : rule) };
  });
  const lastRequired = fields.findLastIndex(({ isOptional }) => !isOptional);

  return (item) => {
    if ((item as object | null)?.constructor !== Object) return false;
    const given = item as Record<string, unknown>;
    let next = 0;
    for (const key in given) {
      while (next < fields.length && fields[next].key !== key && fields[next].isOptional) next++;
      if (fields[next]?.key !== key || !fields[next].passes?.(given[key])) return false;
      next++;
    }
    return next > lastRequired;
  };
}
