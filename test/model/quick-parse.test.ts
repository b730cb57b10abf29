import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quickParser } from '../../src/model/quick-parse';
import { scenarioItemSchemas } from '../../src/model/scenario-schema';

const items = {
  demands: { id: 'd', from: 'A', to: 'B', rate: 5, profile: 'web' },
  nodes: { id: 'A', name: 'Aachen', x: 1, y: 2, transit: true },
  links: { id: 'l', from: 'A', to: 'B', metric: 2, capacity: 5, members: 2 },
  profiles: { id: 'p', accessRate: 5 },
};
const odd = fc.constantFrom(undefined, null, '', ' ', 'A', '1G', -1, 0, 0.5, 7, 1e30, NaN, Infinity, true, [], {});

test.each(Object.keys(items))('%s skip their schema only where it would give the same', (list) => {
  const schema = scenarioItemSchemas[list];
  const quickly = quickParser(schema);
  expect(quickly(items[list])).toEqual(items[list]);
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
      if (quickly(item)) expect(Object.entries(quickly(item))).toEqual(Object.entries(schema.parse(item)));
    }),
    { numRuns: 3000 },
  );
});
