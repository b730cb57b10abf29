import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detailOf } from '../../src/solver/fairness/detail';
import { Effort } from '../../src/solver/fairness/effort';
import { fairnessOf } from '../../src/solver/fairness/fairness';
import { solveChain } from '../../src/solver/fairness/sensitive/exponential';
import { insensitiveBound, sumBound } from '../../src/solver/fairness/sensitive/insensitive-bounds';
import { lightTraffic, regime } from '../../src/solver/fairness/sensitive/regimes';
import { weightedFlowsExponential } from '../../src/solver/fairness/sensitive/weighted-link';
import { studyOf } from '../support/scenarios';
import { modelOf, relativeError } from './models';

const effort = () => new Effort(30);
const linkOf = (loads, weights, more = []) =>
  modelOf(
    [1],
    loads.map((load, at) => [load, [0], { weight: weights[at], ...more[at] }]),
  );
function near(got, wanted, within) {
  expect(relativeError(got, wanted)).toBeLessThan(within);
}

/** A cap that never binds keeps the closed forms out of the way. */
const general = (model) => ({ ...model, classes: model.classes.map((one) => ({ ...one, cap: 2 })) });

const anyWeightedLink = fc
  .array(fc.tuple(fc.constantFrom(0, 0.03, 0.08, 0.12), fc.constantFrom(1, 1.5, 2)), { minLength: 2, maxLength: 3 })
  .map((classes) =>
    linkOf(
      classes.map(([load]) => load),
      classes.map(([, weight]) => weight),
    ),
  );

describe('weighted flows', () => {
  // Section 5.1 with w = (2, 1). Summing out class 2 leaves class 1 geometric with ratio r = ρ1/(1 − ρ2)² = 4/9,
  // so E x1 = 4/5; and E x2 = ρ2/(1 − ρ2) × (1 + 2 E x1) = 13/15.
  it('have the lower bound of the product form', () =>
    near(insensitiveBound(linkOf([0.25, 0.25], [2, 1]), 'dps', 'lower', effort()), [0.25 / 0.8, 3.75 / 13], 1e-12));

  it('have product forms that equal the recursion over states', () =>
    fc.assert(
      fc.property(anyWeightedLink, fc.constantFrom('lower', 'upper'), (model, bound) =>
        near(sumBound(model, 'dps', bound, effort()).throughput, insensitiveBound(model, 'dps', bound, effort()), 1e-6),
      ),
      { numRuns: 30 },
    ));

  it.each([
    [0.37, true],
    [0.35, false],
  ])('have a lower series that diverges from ρ1 = (1 − ρ2)² = 0.36: at %d it is %s', (load, diverges) => {
    const model = linkOf([load, 0.4], [2, 1]);
    for (const version of [model, general(model)])
      expect(insensitiveBound(version, 'dps', 'lower', effort()).every((value) => value === 0)).toBe(diverges);
  });

  // Section 5.1: the slow class gets 1 − ρ, and the other (1 − ρ2) / (1 + w1 ρ1 / (w2 (1 − ρ))).
  it('have the closed-form regimes, by formula and by nested chains', () => {
    const model = linkOf([0.3, 0.4], [3, 1]);
    for (const version of [model, general(model)])
      near(regime(version, 'dps', 0, effort()), [0.3, 0.6 / (1 + 0.9 / 0.3)], 1e-6);
    const three = linkOf([0.2, 0.1, 0.3], [1, 4, 2]);
    near(regime(general(three), 'dps', 1, effort()), regime(three, 'dps', 1, effort()), 1e-6);
  });

  // For equal mean sizes and two classes, T1 = (1 + ρ2 (w2 − w1) / (w1 (1 − ρ1) + w2 (1 − ρ2))) / (1 − ρ).
  it('follow the two-class formula for exponential sizes', () =>
    near(weightedFlowsExponential(linkOf([0.3, 0.4], [3, 1])).slice(0, 1), [0.3 / (1 - 0.8 / 2.7)], 1e-12));

  it.each([
    [
      [0.5, 0.4],
      [1, 5],
    ],
    [
      [0.3, 0, 0.4],
      [1, 3, 1],
    ],
    [
      [0.2, 0.25, 0.2],
      [1, 1, 1e6],
    ],
    [
      [0.2, 0.25, 0.2],
      [1, 1e3, 1e6],
    ],
  ])('get the linear system’s answer from the Markov chain, at loads %j and sizes %j', (loads, sizes) => {
    const model = linkOf(
      loads,
      [1, 4, 2],
      sizes.map((meanSize) => ({ meanSize })),
    );
    near(solveChain(model, 'dps', effort()).throughput, weightedFlowsExponential(model), 3e-5);
  });
});

describe('weighted queues', () => {
  // Section 5.2 gives the normalising constant; E x = ρ ∂ log G / ∂ρ.
  it('have the lower bound that follows from the paper’s constant', () => {
    const constant = (a, b) => 1 + a / (1 - a) + b / (1 - b) + (0.7 * a * b) / ((0.7 - a) * (0.3 - b));
    const slope = (da, db) => Math.log(constant(0.35 + da, 0.2 + db) / constant(0.35 - da, 0.2 - db)) / 2e-6;
    near(
      insensitiveBound(linkOf([0.35, 0.2], [7, 3]), 'gps', 'lower', effort()),
      [1 / slope(1e-6, 0), 1 / slope(0, 1e-6)],
      1e-8,
    );
  });

  it('have a sum over busy sets that equals the recursion over states', () =>
    fc.assert(
      fc.property(anyWeightedLink, (model) =>
        near(
          sumBound(model, 'gps', 'lower', effort()).throughput,
          insensitiveBound(model, 'gps', 'lower', effort()),
          1e-6,
        ),
      ),
      { numRuns: 30 },
    ));

  it('lose the lower bound once a load reaches its weight’s share, but not to an idle queue', () => {
    expect(insensitiveBound(linkOf([0.3, 0.1], [3, 7]), 'gps', 'lower', effort())).toEqual([0, 0]);
    expect(insensitiveBound(linkOf([0.3, 0], [3, 7]), 'gps', 'lower', effort())).toEqual([expect.closeTo(0.7, 9), 0]);
  });

  // Section 5.2: the fast class gets (1 − ρ2) / (1 + w1 ρ1 / ((1 − ρ2)(w2 − ρ2))).
  it('have the closed-form regimes', () =>
    near(
      regime(linkOf([0.15, 0.35], [0.3, 0.7]), 'gps', 0, effort()),
      [0.5, 0.65 / (1 + 0.045 / (0.65 * 0.35))],
      1e-12,
    ));

  // The fast queue is then never empty while the slow one is busy, which so has exactly its weight's share.
  it('stall a fast queue that exceeds its share', () =>
    expect(regime(linkOf([0.4, 0.2], [3, 7]), 'gps', 1, effort())).toEqual([0, expect.closeTo(0.5, 9)]));

  // As below, the total is an M/M/1 queue, here of 99 flows; the first queue never gets less than half the link.
  it('have exponential figures at 99 % load, where one queue stays short', () => {
    const loads = [0.1, 0.89];
    const { throughput } = solveChain(linkOf(loads, [1, 1]), 'gps', new Effort(5));
    near([loads[0] / throughput[0] + loads[1] / throughput[1]], [99], 2e-5);
    expect(throughput[0]).toBeGreaterThan(0.4);
  });

  it('have a lower bound for four queues of which one is close to its share', () => {
    const model = linkOf([0.097, 0.02, 0.03, 0.04], [1, 2, 3, 4]);
    near(
      sumBound(model, 'gps', 'lower', new Effort(5)).throughput,
      insensitiveBound(model, 'gps', 'lower', effort()),
      1e-6,
    );
  });

  // The link works at full speed whenever it is busy, so with equal sizes the total is an M/M/1 queue.
  it('conserve work in the Markov chain', () => {
    const loads = [0.2, 0.3, 0.25];
    const { throughput } = solveChain(linkOf(loads, [1, 2, 6]), 'gps', effort());
    near([loads.reduce((flows, load, at) => flows + load / throughput[at], 0)], [3], 2e-5);
  });
});

describe('two access rates', () => {
  // Section 5.3, with n = 100 and ρ = 0.9: 1 − ρ when the idle class is slow, and by the paper's sum 0.028435 when it is fast.
  it('have regimes that differ severalfold', () => {
    const model = linkOf([0, 0.9], [1, 1], [{}, { cap: 0.01 }]);
    near(
      [0, 1].map((slow) => regime(model, 'fair', slow, effort())[0]),
      [0.1, 0.028435],
      2e-5,
    );
  });

  // Section 4.3: the limit is that of the lower bound where the loaded class is the favoured one, else of the upper.
  it.each([
    [0, 1, 'lower'],
    [1, 0, 'upper'],
  ])('give class %d, in the light traffic beside class %d, its %s bound', (own, dominant, bound) => {
    const model = linkOf([0.5, 0.5], [1, 1], [{}, { cap: 0.2 }]);
    const { throughput, tight } = lightTraffic(model, 'fair', own, dominant, effort());
    model.classes[own].load = 0;
    expect(tight).toBe(bound);
    near([throughput], [insensitiveBound(model, 'fair', bound, effort())[own]], 1e-6);
  });
});

const anyStudy = fc
  .record({
    sharing: fc.constantFrom('fair', 'dps', 'gps'),
    efficiency: fc.constantFrom(1, 0.9, [
      [1, 1],
      [6, 0.8],
    ]),
    classes: fc.array(
      fc.record({
        rate: fc.constantFrom(0, 0.05, 0.1, 0.2),
        weight: fc.constantFrom(1, 2, 5),
        accessRate: fc.constantFrom(0.1, 0.35, 1),
        size: fc.constantFrom({ mean: 1 }, { mean: 20 }),
      }),
      { minLength: 1, maxLength: 3 },
    ),
  })
  .map(({ classes, ...rest }) =>
    studyOf({ ...rest, capacity: 1, classes: classes.map((one, at) => ({ ...one, id: `c${at}` })) }),
  );

describe('on any link', () => {
  it('the regimes and the exponential figure lie between the bounds', () =>
    fc.assert(
      fc.property(anyStudy, (study) => {
        for (const { lower, upper, regimes, exponential } of fairnessOf(study).classes) {
          expect([lower, upper, exponential]).not.toContain(null);
          for (const figure of [exponential, ...Object.values(regimes)].filter((value) => value !== null)) {
            expect(figure).toBeGreaterThanOrEqual(lower * (1 - 3e-5));
            expect(figure).toBeLessThanOrEqual(upper * (1 + 3e-5));
          }
        }
      }),
      { numRuns: 40 },
    ));

  // Theorems 1 and 2.
  it('the whole law of a class’s flows lies between the laws of the bounds', () => {
    const classes = [
      { id: 'a', rate: 0.25, weight: 2 },
      { id: 'b', rate: 0.3, accessRate: 0.5 },
    ];
    const { lower, exponential, upper } = detailOf(studyOf({ capacity: 1, sharing: 'dps', classes }), 'b').moreThan;
    expect(upper.length).toBeGreaterThan(5);
    upper.forEach((chance, flows) => {
      expect(exponential[flows]).toBeGreaterThan(chance);
      expect(exponential[flows]).toBeLessThan(lower[flows]);
    });
  });
});
