import { expect } from 'vitest';
import { studyOf } from '../support/scenarios';

export const exponential = (mean) => ({ law: 'exponential', mean });

export function expectNear(found, wanted, within = 1e-4) {
  expect(Math.abs(found - wanted), `${found} against ${wanted}`).toBeLessThanOrEqual(within * Math.abs(wanted));
}

/** Ben Tahar and Jean-Marie, section 4.1: one unit of class a, of mean 4, turns into class b, of mean 1. */
export const paperStudy = (rate, weight = 1) =>
  studyOf({
    capacity: 1,
    sharing: 'dps',
    classes: [
      { id: 'a', rate: 0, size: exponential(4), backlog: 1, next: { b: 1 } },
      { id: 'b', rate, size: exponential(1), weight },
    ],
  });

export const shapes = [
  { law: 'exponential' },
  { law: 'deterministic' },
  { law: 'lognormal', cv: 2 },
  { law: 'pareto', shape: 1.5 },
  { law: 'pareto', shape: 3.5 },
  { law: 'hyperexponential', cv: 3 },
  { law: 'erlang', cv: 0.4 },
  {
    law: 'empirical',
    points: [
      [0, 0.1],
      [1, 0.4],
      [1, 0.6],
      [9, 1],
    ],
  },
];

/** Two weighted classes of one shape, with retries, a follow-up and a backlog of its own law. */
export const mixedStudy = (shape, load) =>
  studyOf({
    capacity: 1,
    sharing: 'dps',
    classes: [
      // λa = α / 0.75 and λb = αb + 0.2 λa, so the loads are 0.4, and 0.16 + 0.44.
      { id: 'a', rate: 0.3 * load, size: { ...shape, mean: 1 }, weight: 2.3, backlog: 6, next: { a: 0.25, b: 0.2 } },
      { id: 'b', rate: 0.44 * load, size: { ...shape, mean: 2 }, backlog: 2, backlogSize: { ...shape, mean: 3.1 } },
    ],
  });
