import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculateCalls, erlangB } from '../../src/solver/calculator/erlang';
import { calculateLink, linkFigures } from '../../src/solver/calculator/one-link';

test('1 MB takes 8 s on an idle 1 Mbit/s link, and 1 MiB takes 8.389 s', () => {
  const idle = { capacity: 1e6, load: 0 };
  expect(calculateLink(idle, 'guaranteed', 8e6).transferTime).toBeCloseTo(8, 9);
  expect(calculateLink(idle, 'guaranteed', 8 * 2 ** 20).transferTime).toBeCloseTo(8.389, 3);
});

test('two flows to a link wait by Erlang’s delay formula', () => {
  // C = 2, a = 1, A = 1: the chance of delay is 1/3, so T = 1 + (1/3) ÷ 1. The guarantee is T = 1 + 1/(2 × 1).
  const answer = calculateLink({ capacity: 2e9, accessRate: 1e9, load: 1e9 });
  expect([answer.expected / 1e9, answer.guaranteed / 1e9]).toEqual([
    expect.closeTo(3 / 4, 9),
    expect.closeTo(2 / 3, 9),
  ]);
});

test('each of the four figures is found again from the other three', () => {
  const share = fc.integer({ min: 5, max: 90 }).map((percent) => percent / 100);
  fc.assert(
    fc.property(share, share, fc.constantFrom('guaranteed', 'expected'), (loaded, capped, basis) => {
      const given = { capacity: 1e10, load: loaded * 1e10, accessRate: capped * 1e10 };
      const all = { ...given, target: calculateLink(given, basis).target };
      fc.pre(all.target < 0.99 * all.accessRate);
      for (const figure of linkFigures)
        expect(calculateLink({ ...all, [figure]: undefined }, basis)[figure] / all[figure]).toBeCloseTo(1, 2);
    }),
    { numRuns: 30 },
  );
});

test.each([
  [{ load: 1e9, accessRate: 1e8, target: 2e8 }, 'capacity', /access rate/],
  [{ load: 1e9, accessRate: 1e8, target: 1e8 }, 'capacity', /idle link/],
  [{ capacity: 1e9, load: 9e8, target: 2e8 }, 'accessRate', /headroom/],
  [{ capacity: 1e9, target: 2e9 }, 'load', /faster than the link/],
])('%j has no answer, and says why', (given, figure, reason) => {
  expect(calculateLink(given)).toMatchObject({ [figure]: null, notes: [expect.stringMatching(reason)] });
});

test('Erlang’s loss formula matches its definition, and its asymptote at 100,000 circuits', () => {
  expect(erlangB(2, 3)).toBeCloseTo(8 / 6 / (1 + 2 + 4 / 2 + 8 / 6), 14);
  // 1 ÷ B(n, n) = √(πn/2) + 2/3 + √(π/2n)/12 + O(1/n).
  const n = 100_000;
  expect(1 / erlangB(n, n)).toBeCloseTo(Math.sqrt((Math.PI * n) / 2) + 2 / 3 + Math.sqrt(Math.PI / 2 / n) / 12, 5);
});

test('finds the fewest circuits, and the most traffic, for a share of blocked calls', () => {
  const { circuits } = calculateCalls({ erlangs: 100, blocking: 0.01 });
  expect([erlangB(100, circuits) <= 0.01, erlangB(100, circuits - 1) <= 0.01]).toEqual([true, false]);
  // One circuit blocks A ÷ (1 + A).
  expect(calculateCalls({ circuits: 1, blocking: 0.2 }).erlangs).toBeCloseTo(0.25, 12);
  expect(() => calculateCalls({ erlangs: 1e12, blocking: 0.01 })).toThrow(/limit/);
});
