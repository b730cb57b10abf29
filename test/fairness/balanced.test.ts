import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Effort } from '../../src/solver/fairness/effort';
import { solveBalanced, sumBalanced } from '../../src/solver/fairness/exact/balanced';
import { exactThroughput } from '../../src/solver/fairness/exact/exact-throughput';
import { independentParts, withoutSlack } from '../../src/solver/fairness/reduce';
import { analyze } from '../../src/solver/network/analyze';
import { anyScenario, demand, link, scenarioOf } from '../support/scenarios';
import { anyTree, modelOf, relativeError } from './models';

function solve(model, seconds = 60) {
  const result = solveBalanced(independentParts(withoutSlack(model))[0].model, new Effort(seconds));
  return { ...result, throughput: result.figures.map((figure) => figure?.throughput) };
}
const bySum = (model, watched) => sumBalanced(model, new Effort(60), watched);

/** Erlang's C formula, from the recursion for his B. */
function erlangC(servers, offered) {
  let blocked = 1;
  for (let count = 1; count <= servers; count++) blocked = (offered * blocked) / (count + offered * blocked);
  return blocked / (1 - (offered / servers) * (1 - blocked));
}

describe('closed forms', () => {
  // Section 6.1: T = 1/(1 − ρ0) + Σ (1/(C − ρ − ρ0) − 1/(C − ρ0)), and a one-link route gets its link's headroom.
  it('a line has the same figures by its formula and by the sum over states', () => {
    const model = modelOf(
      [1, 1.5, 2],
      [
        [0.2, [0, 1, 2]],
        [0.3, [0]],
        [0.6, [1]],
        [0.5, [2]],
      ],
    );
    const time = 1 / 0.8 + (1 / 0.5 - 1 / 0.8) + (1 / 0.7 - 1 / 1.3) + (1 / 1.3 - 1 / 1.8);
    const [line, sum] = [solve(model), bySum(model)];
    expect(line.method).toBe('line');
    expect(relativeError(line.throughput, [1 / time, 0.5, 0.7, 1.3])).toBeLessThan(1e-12);
    expect(relativeError([...sum.throughput, sum.emptyChance], [...line.throughput, line.emptyChance])).toBeLessThan(
      1e-8,
    );
  });

  // Section 6.2, with a trunk of 1.
  it.each([
    [0.1, 1, 0, 0.6],
    [0.7, 0.5, 0.3, 0.2],
    [0.8, 0.6, 0.6, 0.39],
  ])('a tree with branches of %d and %d follows the two-branch formula', (first, second, load, other) => {
    const shared = (1 - first) * (second - other);
    const time =
      1 / (1 - load - other) +
      (first * shared) / (first - load) / (load * shared + second * (first - load) * (1 - other));
    const { method, throughput } = solve(
      modelOf(
        [1, first, second],
        [
          [load, [0, 1]],
          [other, [0, 2]],
        ],
      ),
    );
    expect(method).toBe('tree');
    expect(throughput[0] * time).toBeCloseTo(1, 10);
  });

  // With C/a servers this is the M/M/n queue: T = 1/a + P(wait)/(C − A).
  it.each([10, 1000, 100_000])('a link of %d access rates at 99 % load follows Erlang’s delay formula', (servers) => {
    const model = modelOf([servers * 1e6], [[0.99 * servers * 1e6, [0], { cap: 1e6 }]]);
    const wanted = 1 / (1e-6 + erlangC(servers, 0.99 * servers) / (0.01 * servers * 1e6));
    expect(relativeError([solve(model).throughput[0], bySum(model).throughput[0]], [wanted, wanted])).toBeLessThan(
      1e-8,
    );
  });

  // On a shared link a class's count is geometric, with ratio ρ / (C − A + ρ).
  it('gives the law of one class’s flows', () => {
    const { law, emptyChance } = bySum(
      modelOf(
        [1],
        [
          [0.2, [0]],
          [0.4, [0]],
        ],
      ),
      0,
    );
    expect(relativeError([...law.slice(0, 3), emptyChance], [2 / 3, 2 / 9, 2 / 27, 0.4])).toBeLessThan(1e-8);
  });
});

describe('the tree method', () => {
  it('equals the sum over states, for idle classes too', () =>
    fc.assert(
      fc.property(anyTree, (model) => {
        const sum = bySum(model);
        let emptyChance = 1;
        for (const part of independentParts(withoutSlack(model))) {
          const tree = solveBalanced(part.model, new Effort(60));
          const wanted = part.sources.map(([source]) => sum.throughput[source]);
          expect(tree.method).toBe('tree');
          expect(
            relativeError(
              tree.figures.map(({ throughput }) => throughput),
              wanted,
            ),
          ).toBeLessThan(1e-7);
          emptyChance *= tree.emptyChance;
        }
        expect(emptyChance / sum.emptyChance).toBeCloseTo(1, 7);
      }),
    ));

  it('equals the sum over states at 99 % load, where the plain terms would overflow', () => {
    const model = modelOf(
      [1e11],
      [
        [5e10, [0], { cap: 5e7 }],
        [4.9e10, [0], { cap: 1e9 }],
      ],
    );
    expect(relativeError(solve(model).throughput, bySum(model).throughput)).toBeLessThan(1e-7);
  });

  it('rounds rates with no common step both ways, and the truth lies close to both', () => {
    const classes = [
      [0.3, [0], { cap: 0.1 * Math.SQRT2 }],
      [0.2, [0, 1], { cap: 0.1 * Math.PI }],
      [0.2, [0], { cap: 0.25 }],
    ];
    const model = modelOf([1, Math.LN2], [...classes, [0.2, [0]]]);
    const { method, figures } = solve(model, 0.05);
    const truth = bySum(model).throughput;
    expect(method).toBe('rounded-tree');
    expect(figures[0].spread[0]).toBeLessThan(truth[0]);
    expect(figures[0].spread[1]).toBeGreaterThan(truth[0]);
    expect(
      relativeError(
        figures.map(({ throughput }) => throughput),
        truth,
      ),
    ).toBeLessThan(1e-3);
  });
});

it('solves a million slow flows beside a few whose cap shares no step with theirs', () => {
  const model = modelOf(
    [1e11],
    [
      [5e10, [0], { cap: 64e3 }],
      [4.5e10, [0], { cap: 479349028.57 }],
    ],
  );
  const { method, figures } = solve(model, 1);
  expect(method).toBe('rounded-tree');
  expect(figures[1].spread[1] / figures[1].spread[0]).toBeLessThan(1.001);
});

it('refuses a sum that is too large, and still gives one-link routes their headroom', () => {
  const ring = [0, 1, 2, 3, 4, 5].map((at) => [0.4, [at, (at + 1) % 6]]);
  const { method, obstacle, throughput } = solve(modelOf([1, 1, 1, 1, 1, 1], [[0.1, [0]], ...ring]));
  expect([method, obstacle]).toEqual([null, expect.stringContaining('would take')]);
  expect(throughput.slice(0, 2)).toEqual([expect.closeTo(0.1, 12), undefined]);
});

describe('the quick exact figures of a scenario', () => {
  it('lie between the guarantee and the best case', () => {
    let compared = 0;
    fc.assert(
      fc.property(anyScenario, (scenario) => {
        const { demands } = analyze(scenario);
        exactThroughput(scenario).forEach((exact, at) => {
          if (exact === null) return;
          compared++;
          expect(exact).toBeGreaterThanOrEqual(demands[at].guaranteed * (1 - 1e-8));
          expect(exact).toBeLessThanOrEqual(demands[at].best * (1 + 1e-8));
        });
      }),
    );
    expect(compared).toBeGreaterThan(100);
  });

  it('take the worst of equal-cost paths and one member of a bundle, and leave out overload', () => {
    const links = [
      link('AB', 10),
      link('BD', 10),
      link('AC', 6),
      link('CD', 10),
      link('EF', 5, { members: 4 }),
      link('GH', 1),
    ];
    const demands = [demand('AD', 4), demand('EF', 8), demand('GH', 2), demand('AH', 1)];
    expect(exactThroughput(scenarioOf({ links, demands }))).toEqual([
      expect.closeTo(4, 9),
      expect.closeTo(3, 9),
      null,
      null,
    ]);
  });
});
