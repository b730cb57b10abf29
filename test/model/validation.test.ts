import { describe, expect, test } from 'vitest';
import { parseContent } from '../../src/model/content';
import { efficiencyAt, efficiencyRange } from '../../src/model/efficiency';
import { meanSize, resolveSize } from '../../src/model/size';
import { totalRates } from '../../src/solver/traffic/follow-ups';
import { demand, link, scenarioOf, studyOf } from '../support/scenarios';

const nodes = [{ id: 'A' }, { id: 'B' }, { id: 'C' }];
const line = [link('AB', '1G'), link('BC', '1G', { oneWay: true })];

describe('a bad scenario is refused with the item, its place and the fault', () => {
  test.each([
    [{ links: [link('AB', -1)] }, 'link "AB" (links[0]): capacity cannot be negative (it is -1)'],
    [{ links: [link('AB', 1, { metric: 0 })] }, 'link "AB" (links[0]): metric must be above 0'],
    [{ links: [link('AB', 1, { membres: 2 })] }, 'unknown field "membres"; did you mean "members"?'],
    [{ links: [link('AB', 1, { members: 1.5 })] }, 'members must be a whole number'],
    [{ links: [link('AB', 1, { efficiency: [[1, 2]] })] }, 'must be above 0 and at most 1'],
    [{ links: [link('AA', 1)] }, 'starts and ends at the same node'],
    [{ links: [link('AB', 1), link('AB', 2)] }, 'link "AB" (links[1]): this id is already used by links[0]'],
    [{ links: [7] }, 'link (links[0]): must be an object'],
    [{ demands: [demand('Ab', 1)] }, 'demand "Ab" (demands[0]): to: unknown node "b"; did you mean "B"?'],
    [{ demands: [{ id: 'd', from: 'A', to: 'B' }] }, 'rate is missing'],
    [{ demands: [demand('AB', 1, { profile: 'home' })] }, 'unknown profile "home"'],
    [{ links: line, demands: [demand('AC', 1, { path: ['AB'] })] }, 'path ends at "B", not at "C"'],
    [{ links: line, demands: [demand('AC', 1, { path: ['BC'] })] }, 'path[0]: link "BC" does not touch "A"'],
    [{ links: line, demands: [demand('CB', 1, { path: ['BC'] })] }, 'runs one way only'],
    [{ links: [{ id: 'l', from: 'A', to: 'B', delay: '-2 ms' }] }, 'delay cannot be negative'],
    [
      { profiles: [{ id: 'p', size: { law: 'pareto', shape: 1 } }] },
      'size.shape must be above 1, or the law has no mean',
    ],
    [{ profiles: [{ id: 'p', size: { law: 'lognormal' } }] }, 'the lognormal law needs "cv"'],
    [{ prots: [] }, 'unknown field "prots"; did you mean "ports"?'],
    [{ nodes: Array(50_001).fill({}) }, '50,001 nodes is past the limit of 50,000'],
  ])('case %#', (fields, message) => {
    expect(() => scenarioOf({ nodes, ...fields })).toThrow(message);
  });
});

test('a format from a later version says so', () => {
  expect(() => parseContent({ format: 'headroom-scenario/2' })).toThrow('newer version');
});

test('ids that are special in JavaScript are ordinary ids', () => {
  const scenario = scenarioOf({ links: [{ id: 'constructor', from: '__proto__', to: 'toString', capacity: 1 }] });
  expect(scenario.nodes.map(({ id }) => id)).toEqual(['__proto__', 'toString']);
});

test('follow-ups must add up to at most 1, and must let flows leave', () => {
  const study = (a, b) =>
    studyOf({
      capacity: 1,
      classes: [
        { id: 'a', rate: 1, next: a },
        { id: 'b', rate: 0, next: b },
      ],
    });
  expect(() => study({ a: 0.6, b: 0.6 }, {})).toThrow('class "a" (classes[0]): next: the chances add up to 1.2');
  expect(() => study({ b: 1 }, { a: 1 })).toThrow(/next: every flow is followed by another/);
  // λa = 1 + λb/2 and λb = λa, so both are 2.
  expect(totalRates(study({ b: 1 }, { a: 0.5 }).classes)).toEqual([2, 2]);
});

test('an efficiency curve is linear between its points and flat outside them', () => {
  const curve = [
    [2, 1],
    [4, 0.6],
    [8, 0.8],
  ];
  expect([1, 3, 6, 50].map((flows) => efficiencyAt(curve, flows))).toEqual([1, 0.8, 0.7, 0.8]);
  expect(efficiencyRange(curve)).toEqual({ lowest: 0.6, highest: 1 });
});

test('size laws get the mean and the spread that they state', () => {
  const { firstShare, firstMean, secondMean } = resolveSize({ law: 'hyperexponential', mean: 10, cv: 3 });
  expect(firstShare * firstMean + (1 - firstShare) * secondMean).toBeCloseTo(10);
  // The second moment of an exponential is twice its mean squared, and must come to (1 + cv²) mean².
  expect(2 * (firstShare * firstMean ** 2 + (1 - firstShare) * secondMean ** 2)).toBeCloseTo(1000);
  // Half are exactly 2, and half are uniform on 2 to 6.
  expect(
    meanSize({
      law: 'empirical',
      points: [
        [2, 0.5],
        [6, 1],
      ],
    }),
  ).toBe(3);
});
