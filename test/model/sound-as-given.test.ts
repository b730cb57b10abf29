import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scenarioItemSchemas } from '../../src/model/scenario-schema';
import { soundAsGiven } from '../../src/model/sound-as-given';

const items = {
  demands: { id: 'd', from: 'A', to: 'B', rate: 5, profile: 'web' },
  profiles: { id: 'p', accessRate: 5 },
};
const odd = fc.constantFrom(undefined, null, '', ' ', 'A', '1G', -1, 0, 0.5, 7, 1e30, NaN, Infinity, true, [], {});

test.each(Object.keys(items))('%s skip their schema only where it would change nothing', (list) => {
  const schema = scenarioItemSchemas[list];
  const isSound = soundAsGiven(schema);
  expect(isSound(items[list])).toBe(true);
  const key = fc.constantFrom(...Object.keys(schema.shape), 'colour', 'constructor');
  const change = fc.oneof(
    fc.tuple(key, odd).map(
      ([name, value]) =>
        (entries) =>
          Object.entries({ ...Object.fromEntries(entries), [name]: value }),
    ),
    key.map((name) => (entries) => entries.filter(([each]) => each !== name)),
    fc.constant((entries) => entries.toReversed()),
  );
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 2 }), (changes) => {
      const item = Object.fromEntries(changes.reduce((entries, apply) => apply(entries), Object.entries(items[list])));
      if (isSound(item)) expect(Object.entries(schema.parse(item))).toEqual(Object.entries(item));
    }),
    { numRuns: 3000 },
  );
});
