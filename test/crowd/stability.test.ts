import { describe, expect, test } from 'vitest';
import { stabilityWords } from '../../src/analyses/crowd/words';
import { crowdLaw, timeToTip } from '../../src/solver/crowd/birth-death';
import { stabilityOf } from '../../src/solver/crowd/stability';
import { drawSteadyState } from '../../src/solver/crowd/steady-state';
import { expectNear, exponential } from '../overload/support';
import { studyOf } from '../support/scenarios';

const cell = (efficiency, rate, more = {}) =>
  studyOf({ capacity: 1, efficiency, classes: [{ id: 'a', rate, size: exponential(1), ...more }] });
// prettier-ignore
const [falling, dipping, halving] = [[[1, 1], [11, 0.5]], [[1, 1], [3, 0.6], [20, 0.9]], [[1, 1], [2, 0.5]]];

describe('the verdict', () => {
  test.each([
    [falling, 0.49, 'stable'],
    [falling, 0.5, 'unstable'],
    [dipping, 0.6, 'stable-if-poisson'],
    [dipping, 0.9, 'unstable'],
    [0.8, 0.79, 'stable'],
    [undefined, 1, 'unstable'],
  ])('on %j at a load of %d is %s', (efficiency, rate, verdict) => {
    expect(stabilityOf(cell(efficiency, rate)).verdict).toBe(verdict);
  });

  test('counts follow-ups, and not access rates', () => {
    const { load, margin, floor } = stabilityOf(cell(falling, 0.2, { next: { a: 0.5 }, accessRate: 0.01 }));
    expect([load, floor]).toEqual([0.4, 0.5]);
    expect(margin).toBeCloseTo(0.1, 12);
  });

  test('names the last crowd that the link keeps up with', () => {
    // e(6) = 0.75 and e(7) = 0.7.
    const stability = stabilityOf(cell(falling, 0.72));
    expect(stability.tippingPoint).toBe(6);
    expect(stabilityWords(stability, 1).detail).toMatch(/look healthy.*passes 6 flows/);
    expect(stabilityOf(cell(falling, 1.1)).tippingPoint).toBeNull();
  });

  test('times the climb to two flows at 1/λ + (1/λ + μ/λ²)', () => {
    expectNear(timeToTip(cell(halving, 0.8)), 2 / 0.8 + 1 / 0.64, 1e-12);
  });
});

describe('the law of the crowd', () => {
  test('is geometric on a plain link, whose flows get the headroom', () => {
    const { balanced, chances } = crowdLaw(cell(0.8, 0.6));
    expectNear(balanced, 0.2, 1e-12);
    expectNear(chances[3], 0.25 * 0.75 ** 3, 1e-12);
  });

  test("halves its speed from two flows on, in Moyal's example", () => {
    // π(n) ∝ ρ (2ρ)^(n − 1) for n ≥ 1. With ρ = 1/4 the sum is 1 + 1/2, and Σ n π(n) ∝ 1.
    expectNear(crowdLaw(cell(halving, 0.25)).meanFlows, 2 / 3, 1e-12);
  });

  test("is Erlang's delay system under an access rate", () => {
    // Two servers at half load hold 2ρ / (1 − ρ²) flows.
    expectNear(crowdLaw(cell(undefined, 0.5, { accessRate: 0.5 })).meanFlows, 4 / 3, 1e-12);
  });

  test('survives a dip so long that its terms overflow', () => {
    // prettier-ignore
    const { meanFlows } = crowdLaw(cell([[1, 0.1], [5000, 0.1], [5001, 1]], 0.5));
    // Around 5,000 flows the terms fall by 1/5 a step downwards and 1/2 upwards.
    expectNear(meanFlows, 5000 + (2 - 5 / 16) / (1 + 1 + 1 / 4), 1e-9);
  });
});

describe('a draw from the steady state', () => {
  const draws = (study, count) => Array.from({ length: count }, (_, seed) => drawSteadyState(study, seed));
  const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

  test.each([
    ['a falling curve and equal sizes', cell(falling, 0.4, { size: { law: 'deterministic', mean: 1 } }), 'floor'],
    ['an access rate', cell(undefined, 0.6, { accessRate: 0.2 }), 'repeated'],
    ['a dip below the load', cell(dipping, 0.65), 'repeated'],
  ])('has the law of the crowd, with %s', (_, study, coupling) => {
    const [found, law] = [draws(study, 1500), crowdLaw(study)];
    expectNear(meanOf(found.map(({ flows }) => flows.length)), law.meanFlows, 0.08);
    expect(meanOf(found.map(({ flows }) => Number(flows.length === 0)))).toBeCloseTo(law.chances[0], 1);
    expect(new Set(found.map((draw) => draw.coupling))).toEqual(new Set([coupling]));
  });

  test('only grows as it looks further back, up to the work at the floor, whose mean is that of M/M/1', () => {
    const found = draws(cell(falling, 0.25), 2000);
    for (const { lookBacks, work, workBound } of found) {
      lookBacks.slice(1).forEach((look, at) => expect(look.work).toBeGreaterThanOrEqual(lookBacks[at].work - 1e-9));
      expect(work).toBeLessThanOrEqual(workBound + 1e-9);
    }
    expectNear(meanOf(found.map(({ workBound }) => workBound)), 0.25 / (0.5 - 0.25), 0.1);
  });

  test('in pure delay has a longest residual with P(L ≤ x) = exp(−ρ exp(−x))', () => {
    const longest = draws(cell(undefined, 0.5), 2000).map(({ pureDelay }) => pureDelay.longestResidual);
    for (const limit of [0, 1])
      expectNear(meanOf(longest.map((time) => Number(time <= limit))), Math.exp(-0.5 * Math.exp(-limit)), 0.04);
  });

  test('is refused on an unstable link, and is idle with no traffic', () => {
    expect(() => drawSteadyState(cell(falling, 0.7), 1)).toThrow(/unstable/);
    expect(drawSteadyState(cell(falling, 0), 1)).toMatchObject({ flows: [], work: 0 });
  });
});
