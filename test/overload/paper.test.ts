import { describe, expect, test } from 'vitest';
import { solveOverload } from '../../src/solver/overload/overload';
import { studyOf } from '../support/scenarios';
import { expectNear, exponential, paperStudy } from './support';

const timeFromStart = (study, size) => solveOverload(study, { flow: { class: 'a', size } }).responseTime;

describe('the worked example of section 4.1', () => {
  test('a stable link follows the closed form, and is empty at 5 / (1 − 1/2)', () => {
    const { regime, drainTime, points } = solveOverload(paperStudy(0.5), { at: [0.001, 1, 5, 9.9] });
    expect([regime, drainTime]).toEqual(['draining', 10]);
    for (const { time, flows } of points) {
      const first = 4 / 3 - Math.sqrt(4 + 6 * time) / 6;
      expectNear(flows.a, first);
      expectNear(flows.b, 3 * first * (1 - first));
    }
  });

  test('its second class peaks at 3/4, when the first is at 1/2, which is at time 3.5', () => {
    const { peak } = solveOverload(paperStudy(0.5)).classes[1];
    expectNear(peak.flows, 0.75);
    expectNear(peak.time, 3.5, 2e-3);
  });

  test.each([1, 2, 7])('with a weight of %d, a flow of size u from the start ends at the inverse of (21)', (weight) => {
    const [first, second, rate] = [0.25, 1, 0.5];
    const gap = first + weight * (rate - second);
    for (const size of [0.1, 2, 15])
      expectNear(
        timeFromStart(paperStudy(rate, weight), size),
        (first + second) / (first * (second - rate)) +
          ((first * (weight - 1) + weight * second) * Math.exp(-first * size)) / (first * gap) +
          ((rate + first) * Math.exp(weight * (rate - second) * size)) / ((rate - second) * gap),
      );
  });

  test('an overloaded link has T(u) = 12 exp(u/4) + 8 exp(−u/4) − 20, however far it is followed', () => {
    const result = solveOverload(paperStudy(1.25), { at: [2, 20, 1e4, 1e15] });
    for (const { time, flows } of result.points) {
      // Za = exp(−u/4), from the quadratic in it; written so that nothing cancels.
      const first = 24 / (20 + time + Math.sqrt(16 + 40 * time + time ** 2));
      expectNear(flows.a, first);
      expectNear(flows.b, 3 * (1 / first - first));
    }
    expectNear(result.classes[1].growth, 0.25, 1e-9);
    expectNear(result.classes[1].doublingSize, 4 * Math.LN2, 1e-9);
    expectNear(result.growthFactor, 12);
    expect(result.classes[0].growth).toBe(0);
    for (const size of [1, 300])
      expectNear(timeFromStart(paperStudy(1.25), size), 12 * Math.exp(size / 4) + 8 * Math.exp(-size / 4) - 20);
  });

  test.each([1, 3])('a full link with a weight of %d has T(u) = 5 G u − (20 G − 4)(1 − exp(−u/4))', (weight) => {
    const study = paperStudy(1, weight);
    const { regime, classes, points } = solveOverload(study, { at: [1e3, 1e20] });
    expect(regime).toBe('critical');
    expectNear(classes[1].limit, 5, 1e-12);
    expectNear(classes[0].plateauRate, 1 / (5 * weight), 1e-12);
    for (const { flows } of points) expectNear(flows.b, 5);
    expectNear(timeFromStart(study, 3), 15 * weight - (20 * weight - 4) * (1 - Math.exp(-3 / 4)));
  });

  test('a flow of the first class needs 4 + 1 in all (lemma 1), and in the end all of the backlog has passed', () => {
    const { classes, points } = solveOverload(paperStudy(0.5), { at: [40] });
    expect(classes.map(({ totalSize }) => totalSize)).toEqual([5, 1]);
    expect(points[0]).toMatchObject({ work: 0, flows: { a: 0, b: 0 }, completed: { a: 1, b: 21 } });
  });
});

describe('overload', () => {
  const competing = (size) =>
    studyOf({
      capacity: 1,
      classes: [
        { id: 'plain', rate: 1, size: exponential(1) },
        { id: 'other', rate: 1, size: { ...size, mean: 1 } },
      ],
    });

  test('a size cut into equal phases finishes at α f exp(−k θ) in its k-th phase (section 4.2)', () => {
    // Sizes 1, 2 and 3 with chances 1/2, 1/4 and 1/4, so the shares that reach each phase are 1, 1/2 and 1/4.
    const size = { law: 'deterministic', mean: 1 };
    const { classes } = solveOverload(
      studyOf({
        capacity: 1,
        classes: [
          { id: '1', rate: 2, size, next: { 2: 0.5 } },
          { id: '2', rate: 0, size, next: { 3: 0.5 } },
          { id: '3', rate: 0, size },
        ],
      }),
    );
    let theta = 2;
    for (let round = 0; round < 200; round++)
      theta = 2 * (1 - Math.exp(-theta) / 2 - Math.exp(-2 * theta) / 4 - Math.exp(-3 * theta) / 4);
    classes.forEach(({ growth, completions }, phase) => {
      expectNear(growth, 2 * 0.5 ** phase * (1 - Math.exp(-theta)) * Math.exp(-phase * theta), 1e-9);
      expectNear(completions, 2 * 0.5 ** phase * Math.exp(-(phase + 1) * theta), 1e-9);
    });
  });

  test('exponential sizes pile up faster than Pareto and slower than equal ones; in order of arrival, alike (4.3)', () => {
    const [plain, heavy] = solveOverload(competing({ law: 'pareto', shape: 1.5 })).classes;
    expect(plain.growth).toBeGreaterThan(heavy.growth);
    const [again, equal] = solveOverload(competing({ law: 'deterministic' })).classes;
    expect(again.growth).toBeLessThan(equal.growth);
    for (const { fifoGrowth, fifoCompletions } of [plain, heavy, equal])
      expect([fifoGrowth, fifoCompletions]).toEqual([0.5, 0.5]);
  });

  test('waiting flows of exponential size have as much left as new ones, and equal ones follow (12)', () => {
    const { classes, residuals } = solveOverload(competing({ law: 'deterministic' }), { charts: true });
    const theta = classes[0].growth + classes[1].growth;
    expectNear(classes[0].residualSize, 1, 1e-9);
    // The density on (0, 1) is in proportion to exp(θ x).
    expectNear(classes[1].residualSize, 1 / (1 - Math.exp(-theta)) - 1 / theta, 1e-9);
    residuals[0].sizes.slice(0, 18).forEach((size, at) => expectNear(residuals[0].shares[at], Math.exp(-size), 1e-6));
    expectNear(residuals[1].shares[6], (Math.exp(theta) - Math.exp(theta / 10)) / Math.expm1(theta), 1e-9);
  });

  test('from empty the flows grow in a straight line, and a flow that starts at s ends at s exp(θ size) (theorem 5)', () => {
    const study = studyOf({ capacity: 1, classes: [{ id: 'a', rate: 1.5, size: exponential(1) }] });
    const { points, responseTime } = solveOverload(study, { at: [8], flow: { size: 2, start: 3 } });
    expectNear(points[0].flows.a, 4, 1e-9);
    expectNear(responseTime, 3 * Math.E - 3, 1e-9);
  });
});

describe('in order of arrival', () => {
  const retried = (rate, backlog) =>
    studyOf({ capacity: 1, classes: [{ id: 'a', rate, size: exponential(1), backlog, next: { a: 0.5 } }] });

  test.each([0.25, 0.5, 0.8])(
    'with retries at a rate of %d, a flow waits for a queue of 10 + (rate − 1/2) t',
    (rate) => {
      // One flow a second finishes and half of them come back.
      const { flow } = solveOverload(retried(rate, 10), { flow: { size: 2, start: 27 } });
      expectNear(flow.fifoTime, 10 + (rate - 0.5) * 27 + 2, 1e-9);
    },
  );

  test('an overloaded link still finishes one flow a second', () => {
    const { classes, flow } = solveOverload(retried(0.8, 0), { flow: { size: 2, start: 10 } });
    expectNear(classes[0].fifoCompletions, 1, 1e-9);
    expectNear(flow.fifoTime, 5, 1e-9);
  });
});
