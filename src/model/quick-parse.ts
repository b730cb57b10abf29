import { z } from 'zod';
import { quickTests } from './rules';

type Fields = Record<string, unknown>;
type Test = (given: unknown) => boolean;

function quickTestOf(rule: z.ZodType): Test | undefined {
  if (quickTests.has(rule) || rule.def.checks?.length) return quickTests.get(rule);
  if (rule instanceof z.ZodOptional || rule instanceof z.ZodDefault) return quickTestOf(rule.unwrap() as z.ZodType);
  if (rule instanceof z.ZodString) return (given) => typeof given === 'string';
  return rule instanceof z.ZodBoolean ? (given) => typeof given === 'boolean' : undefined;
}

/**
 * Gives what a record's schema would, where that leaves every value as it is. Most items of a large file are such, and
 * this is many times quicker. For any other item it gives undefined, and the schema must be asked.
 */
export function quickParser<Item>(schema: z.ZodType<Item, unknown>): (item: unknown) => Item | undefined {
  if (!(schema instanceof z.ZodObject)) return () => undefined;
  const rules = Object.entries<z.ZodType>(schema.shape);
  const fields = new Map(
    rules.map(([key, rule], place) => {
      const isRequired = !(rule instanceof z.ZodOptional) || rule.unwrap() instanceof z.ZodDefault;
      return [key, { place, isRequired, passes: quickTestOf(rule) }];
    }),
  );
  const requiredCount = [...fields.values()].filter(({ isRequired }) => isRequired).length;
  const refinements = (schema.def.checks ?? []).map((check) => (check._zod.def as { fn?: Test }).fn ?? (() => false));

  function inOrder(given: Fields): Fields {
    const ordered: Fields = {};
    for (const [key] of rules) if (given[key] !== undefined) ordered[key] = given[key];
    return ordered;
  }

  return (item) => {
    if ((item as object | null)?.constructor !== Object) return undefined;
    const given = item as Fields;
    let required = 0;
    let isOrdered = true;
    let lastPlace = -1;
    for (const key in given) {
      const field = fields.get(key);
      if (!field?.passes?.(given[key])) return undefined;
      if (field.isRequired) required++;
      isOrdered &&= field.place > lastPlace;
      lastPlace = field.place;
    }
    if (required < requiredCount) return undefined;
    for (const holds of refinements) if (!holds(given)) return undefined;
    return (isOrdered ? given : inOrder(given)) as Item;
  };
}
