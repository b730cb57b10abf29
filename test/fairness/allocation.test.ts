import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { efficiencyAt } from '../../src/model/efficiency';
import { policies } from '../../src/solver/fairness/allocation/allocator';
import { allocationSeconds, createAllocator } from '../../src/solver/fairness/allocation/policies';
import { anyModelWithFlows, modelOf, relativeError } from './models';

function ratesOf(model, policy, flows, settings) {
  const rates = new Float64Array(flows.length);
  createAllocator(model, policy, settings)(flows, rates);
  return [...rates];
}

const timesOn = ({ links, crossings }, link) => crossings[links.indexOf(link)] ?? 0;
const usedOn = ({ classes }, rates, link) => classes.reduce((sum, one, at) => sum + timesOn(one, link) * rates[at], 0);
const isFull = (model, rates, link) => usedOn(model, rates, link) >= model.links[link].capacity * (1 - 1e-9);
const less = (flows, index) => flows.with(index, flows[index] - 1);

// prettier-ignore
const line = modelOf([1, 1], [[0, [0, 1]], [0, [0]], [0, [1]]]);

describe('on a two-link line with one flow on each route', () => {
  it('max-min halves each link', () => expect(ratesOf(line, 'max-min', [1, 1, 1])).toEqual([0.5, 0.5, 0.5]));

  // The long flow pays both links' price p: (2p)^(-1/α) + p^(-1/α) = 1, so it gets 1 / (1 + 2^(1/α)).
  it.each([0.25, 1, 2, 10])('α-fairness at %d gives the long flow 1 / (1 + 2^(1/α))', (alpha) => {
    const long = 1 / (1 + 2 ** (1 / alpha));
    expect(relativeError(ratesOf(line, 'proportional', [1, 1, 1], { alpha }), [long, 1 - long, 1 - long])).toBeLessThan(
      1e-9,
    );
  });

  // Φ = C(x0 + x1 + x2, x0) here, so the long class gets x0 / (x0 + x1 + x2), whatever the numbers.
  it('balanced fairness is proportional fairness, with a thousand flows too', () => {
    expect(relativeError(ratesOf(line, 'balanced', [1, 1, 1]), [1 / 3, 2 / 3, 2 / 3])).toBeLessThan(1e-12);
    expect(relativeError(ratesOf(line, 'balanced', [500, 1500, 0]), [0.25, 0.75, 0])).toBeLessThan(1e-9);
  });

  // One packet visits two links of speed 1 in turn.
  it('store-forward gives a lone long flow half the capacity', () =>
    expect(ratesOf(line, 'store-forward', [1, 0, 0])[0]).toBeCloseTo(0.5, 12));
});

describe('on one link', () => {
  // prettier-ignore
  const link = modelOf([12], [[0, [0], { weight: 3 }], [0, [0]], [0, [0], { cap: 0.5 }]]);

  it('weighs flows, queues or nothing, and passes on what a capped class leaves', () => {
    expect(ratesOf(link, 'dps', [1, 2, 4])).toEqual([6, 4, 2]);
    expect(ratesOf(link, 'gps', [1, 2, 4])).toEqual([7.5, 2.5, 2]);
    expect(ratesOf(link, 'gps', [1, 2, 40])).toEqual([12 * 0.6, 2.4, 2.4].map((rate) => expect.closeTo(rate, 12)));
    expect(ratesOf(link, 'fair', [1, 4, 4])).toEqual([2, 8, 2]);
  });

  it.each(policies)('%s delivers what the efficiency curve gives for the crowd', (policy) => {
    // prettier-ignore
    const cell = modelOf([{ capacity: 10, curve: [[1, 1], [5, 0.6]] }], [[0, [0]]]);
    expect([1, 3, 9].map((flows) => ratesOf(cell, policy, [flows])[0])).toEqual(
      [10, 8, 6].map((rate) => expect.closeTo(rate, 8)),
    );
  });
});

describe('for any network and flows', () => {
  it.each(policies)('%s respects capacities and caps, and starves nobody', (policy) =>
    fc.assert(
      fc.property(anyModelWithFlows(4, 4, 5), ({ model, flows }) => {
        const rates = ratesOf(model, policy, flows);
        model.links.forEach(({ capacity }, link) =>
          expect(usedOn(model, rates, link)).toBeLessThan(capacity * (1 + 1e-9)),
        );
        model.classes.forEach(({ cap }, at) => {
          expect(rates[at] > 0).toBe(flows[at] > 0);
          if (flows[at] > 0) expect(rates[at]).toBeLessThan(cap * flows[at] * (1 + 1e-9));
        });
      }),
    ),
  );

  it('max-min holds each flow at its cap, or on a full link where no flow has more for its weight', () =>
    fc.assert(
      fc.property(anyModelWithFlows(8, 14, 6), ({ model, flows }) => {
        const rates = ratesOf(model, 'max-min', flows);
        const level = (at) => (flows[at] > 0 ? rates[at] / flows[at] / model.classes[at].weight : 0);
        const leadsOn = (at, link) =>
          model.classes.every((other, index) => !timesOn(other, link) || level(index) <= level(at) * (1 + 1e-9));
        return model.classes.every(
          ({ cap, links }, at) =>
            flows[at] === 0 ||
            rates[at] >= cap * flows[at] * (1 - 1e-9) ||
            links.some((link) => isFull(model, rates, link) && leadsOn(at, link)),
        );
      }),
      { numRuns: 300 },
    ));

  // A concave function is at its maximum when its gradient gains nothing toward any feasible point.
  it.each([0.1, 1, 3, 10])('α-fairness at %d gains nothing by moving toward another feasible allocation', (alpha) =>
    fc.assert(
      fc.property(
        anyModelWithFlows(8, 14, 20),
        fc.infiniteStream(fc.integer({ min: -9, max: 9 })),
        ({ model, flows }, powers) => {
          const rates = ratesOf(model, 'proportional', flows, { alpha });
          const gradient = model.classes.map(({ weight }, at) =>
            flows[at] ? weight * (rates[at] / flows[at]) ** -alpha : 0,
          );
          const worth = (point) => point.reduce((sum, rate, at) => sum + gradient[at] * rate, 0);
          for (let trial = 0; trial < 10; trial++) {
            const classes = model.classes.map((one, at) => ({
              ...one,
              weight: (rates[at] / flows[at] || 1) * (1 + trial / 10) ** powers.next().value,
            }));
            expect(worth(ratesOf({ ...model, classes }, 'max-min', flows))).toBeLessThanOrEqual(
              worth(rates) * (1 + 1e-8),
            );
          }
        },
      ),
    ),
  );

  it('balanced fairness follows its defining recursion', () =>
    fc.assert(
      fc.property(anyModelWithFlows(3, 3, 3), ({ model, flows }) => {
        const balance = (state) => {
          if (state.every((count) => count === 0)) return 1;
          const lower = state.map((count, at) => (count > 0 ? balance(less(state, at)) : 0));
          return Math.max(
            ...model.links.map(({ capacity }, link) => usedOn(model, lower, link) / capacity),
            ...model.classes.map(({ cap }, at) => (state[at] > 0 ? lower[at] / (cap * state[at]) : 0)),
          );
        };
        const wanted = flows.map((count, at) => (count > 0 ? balance(less(flows, at)) / balance(flows) : 0));
        expect(relativeError(ratesOf(model, 'balanced', flows), wanted)).toBeLessThan(1e-10);
      }),
    ));

  // Placing told-apart packets one by one, the nth in a queue has n places to stand; dividing by Π x! makes them alike.
  it('store-forward matches a sum over every placing of the packets, with speeds that depend on the queue', () =>
    fc.assert(
      fc.property(anyModelWithFlows(3, 3, 2), ({ model, flows }) => {
        // prettier-ignore
        model.links[0].curve = [[1, 1], [2, 0.5], [3.5, 0.8]];
        const place = (state, queues) => {
          const at = state.findIndex((count) => count > 0);
          if (at < 0) return 1;
          const { cap, links, crossings } = model.classes[at];
          const queued = links.map((link, hop) => {
            const [{ capacity, curve }, length] = [model.links[link], queues[link] + 1];
            const weight = (crossings[hop] * length) / (capacity * efficiencyAt(curve, length));
            return weight * place(less(state, at), queues.with(link, length));
          });
          return queued.reduce((sum, term) => sum + term, place(less(state, at), queues) / cap) / state[at];
        };
        const constant = (state) => place(state, [0, 0, 0]);
        const wanted = flows.map((count, at) => (count > 0 ? constant(less(flows, at)) / constant(flows) : 0));
        expect(relativeError(ratesOf(model, 'store-forward', flows), wanted)).toBeLessThan(1e-10);
      }),
    ));

  it.each(policies)('%s answers the same whatever it was asked before', (policy) =>
    fc.assert(
      fc.property(anyModelWithFlows(4, 4, 5), ({ model, flows }) => {
        const [allocate, rates] = [createAllocator(model, policy), new Float64Array(flows.length)];
        for (const state of [flows.toReversed(), flows.map((count) => 5 - count), flows]) allocate(state, rates);
        expect(relativeError(rates, ratesOf(model, policy, flows))).toBeLessThan(1e-7);
      }),
    ),
  );
});

it('knows beforehand when the states would not fit in memory', () => {
  expect(allocationSeconds(line, 'balanced', [20, 20, 20])).toBeLessThan(1);
  expect(allocationSeconds(line, 'balanced', [2000, 2000, 2000])).toBe(Infinity);
  expect(allocationSeconds(line, 'max-min', [2000, 2000, 2000])).toBeLessThan(1);
});
