import fc from 'fast-check';
import { parseScenario } from '../../src/model/scenario-schema';
import { parseStudy } from '../../src/model/study-schema';

/** A scenario from its fields. Nodes default to those that the links and demands name. */
export function scenarioOf({ links = [], demands = [], ...rest }) {
  const ids = new Set([...links, ...demands].flatMap(({ from, to }) => [from, to]));
  return parseScenario({
    format: 'headroom-scenario/1',
    nodes: [...ids].map((id) => ({ id })),
    links,
    demands,
    ...rest,
  });
}

export const studyOf = (fields) => parseStudy({ format: 'headroom-study/1', ...fields });

/** `link('AB', '10G')` joins A and B. */
export const link = (id, capacity, more = {}) => ({ id, from: id[0], to: id[1], capacity, ...more });

/** `demand('AC', '1G')` runs from A to C. */
export const demand = (id, rate, more = {}) => ({ id, from: id[0], to: id[1], rate, ...more });

const twoNodes = (count) =>
  fc.tuple(fc.nat(count - 1), fc.nat(count - 2)).map(([a, b]) => ({ from: `n${a}`, to: `n${(a + 1 + b) % count}` }));

/** Small networks with ties, bundles, one-way links, caps and targets; some are overloaded or in pieces. */
export const anyScenario = fc.integer({ min: 2, max: 7 }).chain((count) => {
  const linkFields = fc.record(
    {
      capacity: fc.constantFrom(1e9, 2.5e9, 1e10),
      members: fc.integer({ min: 1, max: 3 }),
      metric: fc.integer({ min: 1, max: 2 }),
      oneWay: fc.constantFrom(false, false, true),
      reverseCapacity: fc.constantFrom(1e9, 4e9),
      efficiency: fc.constantFrom(0.9, [
        [1, 1],
        [10, 0.7],
      ]),
    },
    { requiredKeys: ['capacity'], noNullPrototype: true },
  );
  const demandFields = fc.record(
    { rate: fc.nat(60).map((steps) => steps * 1e7), profile: fc.constantFrom('slow', 'fast', 'windowed') },
    { requiredKeys: ['rate'], noNullPrototype: true },
  );
  const items = (prefix, fields, minLength) =>
    fc
      .array(fc.tuple(twoNodes(count), fields), { minLength, maxLength: 12 })
      .map((list) => list.map(([ends, rest], index) => ({ id: `${prefix}${index}`, ...ends, ...rest })));
  return fc.tuple(items('l', linkFields, count - 1), items('d', demandFields, 1)).map(([links, demands]) =>
    scenarioOf({
      nodes: Array.from({ length: count }, (_, index) => ({ id: `n${index}` })),
      profiles: [
        { id: 'slow', accessRate: 1e8, target: 8e7 },
        { id: 'fast', accessRate: 2.5e9, target: 5e8 },
        { id: 'windowed', window: '4 MiB', rtt: '70 ms' },
      ],
      links,
      demands,
    }),
  );
});
