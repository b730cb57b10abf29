import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { overloadNotes } from '../../src/analyses/overload/notes';
import { fluidModelOf } from '../../src/solver/overload/fluid-model';
import { solveOverload } from '../../src/solver/overload/overload';
import { SteppedPath } from '../../src/solver/overload/path';
import { simulatedRun } from '../../src/solver/overload/simulated-run';
import { withStory } from '../../src/solver/overload/stories';
import { simulateTransient } from '../../src/solver/simulation/study-runs';
import { tailOf } from '../../src/solver/traffic/tail';
import { tailArea } from '../../src/solver/traffic/tail-integrals';
import { studyOf } from '../support/scenarios';
import { expectNear, exponential, mixedStudy, shapes } from './support';

const named = shapes.map((shape) => [`${shape.law} ${shape.shape ?? ''}`, shape]);
const oneClass = (fields, link = {}) => studyOf({ capacity: 1, classes: [{ id: 'a', rate: 0, ...fields }], ...link });

/** The model's equations by the trapezoid rule on an even grid, with each step found by iteration. */
function bruteForce(study, step, steps) {
  const { classes, followUps } = fluidModelOf(study);
  const tails = classes.map(({ tail, weight }) =>
    Array.from({ length: steps + 1 }, (_, lag) => tail.above(weight * (lag + 0.5) * step)),
  );
  const arrived = classes.map(() => [0]);
  const path = [{ time: 0, flows: classes.map(({ backlog }) => backlog) }];
  const pace = (flows) => flows.reduce((sum, count, k) => sum + count * classes[k].weight, 0) / study.capacity;
  for (let n = 1; n <= steps; n++) {
    const carried = classes.map(({ backlog, backlogTail, weight }, k) => {
      let flows = backlog * backlogTail.above(weight * n * step);
      for (let j = 1; j < n; j++) flows += (arrived[k][j] - arrived[k][j - 1]) * tails[k][n - j];
      return flows;
    });
    let [{ time, flows }, now] = [path[n - 1], arrived.map((counts) => counts[n - 1])];
    for (let round = 0; round < 12; round++) {
      flows = carried.map((count, k) => count + (now[k] - arrived[k][n - 1]) * tails[k][0]);
      time = path[n - 1].time + (step * (pace(path[n - 1].flows) + pace(flows))) / 2;
      const finished = classes.map(({ backlog }, k) => backlog + now[k] - flows[k]);
      now = classes.map(({ fresh }) => fresh * time);
      for (const { from, to, chance } of followUps) now[to] += chance * finished[from];
    }
    now.forEach((count, k) => arrived[k].push(count));
    path.push({ time, flows });
  }
  return path;
}

describe.each(named)('with %s sizes', (_, shape) => {
  test('the tail has the mean and the variance of its law', () => {
    const tail = tailOf({ ...shape, mean: 3 });
    expectNear(tailArea(tail, 0, 1e40), 3, 1e-10);
    if (tail.meanSquare === Infinity) return;
    // ∫ exp(−s v) P(size > v) dv = mean − s × meanSquare / 2 + …
    expectNear((2 * (3 - tailArea(tail, 0, Infinity, 1e-6))) / 1e-6, tail.meanSquare, 2e-3);
  });

  test.each([0.6, 1, 1.4])('the path at a load of %d is that of a plain fine grid', (load) => {
    const study = mixedStudy(shape, load);
    const path = bruteForce(study, 1e-3, 2500);
    const moments = [path[310], path[1130], path[2490]];
    const { points, error, responseTime } = solveOverload(study, {
      at: moments.map(({ time }) => time),
      flow: { class: 'a', size: 2.3 * 1.36, start: path[1130].time },
    });
    // The plain grid smears a jump over a step, so it is only good to first order where sizes have atoms.
    const within = tailOf({ ...shape, mean: 1 }).atoms.length > 0 ? 4e-3 : 1e-4;
    moments.forEach(({ flows }, at) =>
      ['a', 'b'].forEach((id, k) => expectNear(points[at].flows[id], flows[k], within)),
    );
    expectNear(responseTime, path[2490].time - path[1130].time, within);
    expect(error).toBeLessThan(1e-3);
  });

  test('the scaled simulator closes on the path', () => {
    const [study, times] = [mixedStudy(shape, 1.2), [2.1, 9.3, 21]];
    const { points } = solveOverload(study, { at: times });
    const distanceAt = (scale) => {
      const { flows } = simulateTransient(study, { times, scale, seed: 5 });
      return Math.max(
        ...points.flatMap((point, at) => ['a', 'b'].map((id, k) => Math.abs(flows[at][k] / point.flows[id] - 1))),
      );
    };
    expect(distanceAt(4000)).toBeLessThan(Math.min(0.05, distanceAt(10) / 3));
  });

  test('far out, the path reaches the plateau or the growth that the closed forms give', () => {
    const full = solveOverload(mixedStudy(shape, 1), { at: [1e9] });
    const over = solveOverload(mixedStudy(shape, 1.3), { at: [1e12] });
    ['a', 'b'].forEach((id, k) => {
      expect(full.points[0].flows[id]).toBeCloseTo(full.classes[k].limit, 3);
      expectNear(over.points[0].flows[id], 1e12 * over.classes[k].growth);
    });
  });
});

describe('work is conserved', () => {
  const anyClass = (size) =>
    fc.record({
      rate: fc.double({ min: 0, max: 0.6, noNaN: true }).map((rate) => Math.round(rate * 100) / 100),
      size,
      weight: fc.constantFrom(1, 0.2, 5),
      backlog: fc.constantFrom(1, 30),
      next: fc.record({ c0: fc.constantFrom(0, 0.3), c1: fc.constantFrom(0, 0.5) }),
    });
  const anyStudy = (size) =>
    fc
      .array(anyClass(size), { minLength: 2, maxLength: 4 })
      .map((classes) =>
        studyOf({ capacity: 2, sharing: 'dps', classes: classes.map((item, k) => ({ ...item, id: `c${k}` })) }),
      );
  const means = fc.constantFrom(0.01, 1, 7);

  test('at every moment, where sizes are exponential and so the flows tell the work', () => {
    fc.assert(
      fc.property(anyStudy(means.map(exponential)), (study) => {
        const { points, classes, backlogWork, load } = solveOverload(study);
        for (const { time, flows } of points) {
          const held = classes.reduce((sum, { id, totalSize }) => sum + flows[id] * totalSize, 0);
          const work = backlogWork + (load - 1) * 2 * time;
          expect(Math.abs(held - work)).toBeLessThan(2e-4 * Math.max(work, backlogWork));
        }
      }),
      { numRuns: 40 },
    );
  });

  test('over a whole recovery, for any law: the flows run out just as the work does', () => {
    const size = fc.tuple(fc.constantFrom(...shapes), means).map(([shape, mean]) => ({ ...shape, mean }));
    fc.assert(
      fc.property(anyStudy(size), (study) => {
        const model = fluidModelOf(study);
        fc.pre(model.load < 0.95);
        // The path is told of twice the work, so that it cannot lean on the closed form to stop in time.
        const path = new SteppedPath({ ...model, backlogWork: 2 * model.backlogWork }, 0, 32);
        expectNear(path.moments(Infinity).at(-1).time, model.backlogWork / (2 * (1 - model.load)), 1e-3);
      }),
      { numRuns: 20 },
    );
  });
});

describe('edges', () => {
  test('equal flows with retries leave in exact generations', () => {
    // 8 flows of size 1 end together at 8, their 4 retries at 12, and 2 more at 14.
    const study = oneClass({ size: { law: 'deterministic', mean: 1 }, backlog: 8, next: { a: 0.5 } });
    const { points, drainTime, responseTime } = solveOverload(study, {
      at: [7.999, 8.001, 11.999, 13],
      flow: { size: 2 },
    });
    [8, 4, 4, 2].forEach((flows, at) => expectNear(points[at].flows.a, flows, 1e-9));
    expectNear(drainTime, 16, 1e-12);
    expectNear(responseTime, 12, 1e-9);
  });

  test('a Pareto backlog with barely a mean has (1 − t/T)^(b/(b − 1)) of its flows left', () => {
    // With y = s / (s + u), the flows are y^b and the work left is y^(b − 1).
    const { points } = solveOverload(oneClass({ size: { law: 'pareto', shape: 1.1, mean: 1 }, backlog: 100 }), {
      at: [1, 50, 80],
    });
    for (const { time, flows } of points) expectNear(flows.a, 100 * (1 - time / 100) ** 11);
  });

  test('mice and elephants nine decades apart are both followed', () => {
    const classes = [
      { id: 'mice', rate: 0.5, size: exponential(1e-6) },
      { id: 'elephants', rate: 0, size: exponential(1e3), backlog: 10 },
    ];
    // The mice take their half at once, which takes as many of them as there are elephants.
    const { flows } = solveOverload(studyOf({ capacity: 1, classes }), { at: [1e4] }).points[0];
    expectNear(flows.elephants, 5);
    expectNear(flows.mice, 5);
  });

  test.each([0.5, 1])('an empty link at a load of %d stays empty', (rate) => {
    const result = solveOverload(oneClass({ rate }), { at: [5], flow: {} });
    expect(result).toMatchObject({ drainTime: rate < 1 ? 0 : null, responseTime: 0, points: [{ flows: { a: 0 } }] });
  });

  test('a constant efficiency is a smaller link', () => {
    const fields = { rate: 0.4, size: exponential(1), backlog: 3 };
    expect(solveOverload(oneClass(fields, { capacity: 2, efficiency: 0.5 }))).toEqual(solveOverload(oneClass(fields)));
  });

  test('a time past the range of numbers is null, with the reason', () => {
    const study = oneClass({ rate: 2, size: exponential(1), backlog: 1 });
    const result = solveOverload(study, { flow: { size: 1e4 } });
    expect(result.responseTime).toBeNull();
    expect(overloadNotes(study, result).join()).toMatch(/longer than a number/);
  });

  test('weighted queues get the time to drain and no figures by class; fair sharing drops the weights', () => {
    const weighted = mixedStudy(shapes[0], 0.5);
    const queued = { ...weighted, sharing: 'gps' };
    const result = solveOverload(queued, { at: [1] });
    expect(result).toMatchObject({ drainTime: solveOverload(weighted).drainTime, points: [{ flows: { a: null } }] });
    expect(overloadNotes(queued, result).join()).toMatch(/not between queues/);
    const even = { ...weighted, classes: weighted.classes.map((item) => ({ ...item, weight: 1 })) };
    expect(solveOverload({ ...weighted, sharing: 'fair' })).toEqual(solveOverload(even));
  });

  test('it says when access rates would bind', () => {
    // 100 − t flows share 1 bit/s, so each gets 0.1 from t = 90.
    const { accessBinds } = solveOverload(oneClass({ size: exponential(1), backlog: 100, accessRate: 0.1 }));
    expectNear(accessBinds.from, 90, 0.02);
    // From empty at twice the capacity there are t flows, so the cap binds only until t = 10.
    expectNear(solveOverload(oneClass({ rate: 2, size: exponential(1), accessRate: 0.1 })).accessBinds.to, 10, 0.04);
  });
});

describe('stories', () => {
  const study = oneClass({ rate: 0.5, size: exponential(2), backlog: 7, backlogSize: exponential(50) });

  test('an outage at half load takes as long again to clear, and retries lengthen that', () => {
    expectNear(solveOverload(study, { story: { outage: 600 } }).drainTime, 600, 1e-12);
    // The 300 bits waiting become 375, and the load 0.625.
    expectNear(solveOverload(study, { story: { outage: 600, retries: 0.2 } }).drainTime, 375 / 0.375, 1e-12);
  });

  test("a crowd and an outage add up, in place of the study's backlog", () => {
    expect(withStory(study, { outage: 40, crowd: 5 }).classes).toEqual([
      { id: 'a', rate: 0.5, size: exponential(2), backlog: 15 },
    ]);
  });

  test('the run laid over the charts follows the path', () => {
    const options = { story: { crowd: 20_000 }, horizon: 80_000, seed: 1 };
    const { scale, curve } = simulatedRun(study, options);
    expect(scale).toBe(1);
    expectNear(curve.flows[0][120], 10_000, 0.05);
  });
});
