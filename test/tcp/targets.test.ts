import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyzeFailures } from '../../src/solver/failures/analyze-failures';
import { firstRunOut } from '../../src/solver/growth/first-run-out';
import { forecastGrowth } from '../../src/solver/growth/forecast';
import { analyze } from '../../src/solver/network/analyze';
import { statusBy } from '../../src/solver/network/standing';
import { makePlan } from '../../src/solver/plan/make-plan';
import { scenarioAt } from '../../src/solver/plan/plan';
import { dimension } from '../../src/solver/sizing/dimension';
import { demand, link, scenarioOf } from '../support/scenarios';
import { MB } from './support';

const ports = [
  { capacity: 1e8, cost: 1, maxMembers: 2 },
  { capacity: 3e8, cost: 2.3, maxMembers: 1 },
  { capacity: 1e9, cost: 5.1, maxMembers: 1 },
];

/** A to C takes 4 ms there and back, and 20 ms by way of B. */
const triangle = (profile, { rates = [6e7, 2e7], ...more } = {}) =>
  scenarioOf({
    links: [
      link('AB', '300M', { delay: 0.005 }),
      link('BC', '300M', { delay: 0.005, efficiency: 0.9 }),
      link('AC', '300M', { delay: 0.002 }),
    ],
    profiles: [
      { id: 'p', size: { mean: MB }, ...profile },
      { id: 'plain', accessRate: 5e7, target: 2e7 },
    ],
    demands: [demand('AC', rates[0], { profile: 'p' }), demand('BC', rates[1], { profile: 'plain' })],
    ports,
    ...more,
  });

const scaled = (scenario, factor) => ({
  ...scenario,
  demands: scenario.demands.map((one) => ({ ...one, rate: one.rate * factor })),
});

function holds(scenario, basis, survives) {
  const states = [undefined, ...(survives ? scenario.links.map(({ id }) => ({ links: [id] })) : [])];
  return states.every((failed) => analyze(scenario, failed).demands.every((one) => statusBy(basis, one) === 'met'));
}

describe('failures', () => {
  test('give each demand its worst round trip, and the window follows it', () => {
    const [worst] = analyzeFailures(triangle({ window: '100 kB' })).demands;
    expect(worst).toMatchObject({ rtt: 0.004, worstRtt: 0.02, worstRttCause: { kind: 'link', id: 'AC' } });
    expect(worst.worstGuaranteed).toBeLessThan(8e5 / 0.02);
    expect(worst.worstGuaranteed).toBeCloseTo(
      analyze(triangle({ window: '100 kB' }), { links: ['AC'] }).demands[0].guaranteed,
      3,
    );
  });

  test.each([
    [{ maxRtt: 0.01 }, 'guaranteed', ['AC']],
    [{ maxRtt: 0.02 }, 'guaranteed', []],
    [{ targetTime: 0.1 }, 'guaranteed', ['AC']],
    [{ target: 8e7 }, 'guaranteed', []],
    [{ target: 8e7 }, 'tcp', ['AC']],
  ])('with %o on the basis %s do harm in %o', (profile, basis, ids) => {
    const { failures, normal } = analyzeFailures(triangle(profile), { basis });
    expect(normal.missedTargets).toBe(0);
    expect(failures.filter(({ harmful }) => harmful).map(({ id }) => id)).toEqual(ids);
  });
});

describe('growth', () => {
  test.each([
    [{ targetTime: 0.25 }, 'guaranteed'],
    [{ target: 3e7, accessRate: 2e8 }, 'tcp'],
    [{ target: 2.5e7, window: '100 kB' }, 'guaranteed'],
  ])('with %o on the basis %s runs out where the analysis turns', (profile, basis) => {
    for (const survive of [[], ['link']]) {
      const scenario = triangle(profile, { policy: { basis, survive } });
      const { factor, years } = forecastGrowth(scenario);
      expect(holds(scaled(scenario, factor * 0.999), basis, survive.length)).toBe(true);
      expect(holds(scaled(scenario, factor * 1.001), basis, survive.length)).toBe(false);
      expect(firstRunOut(scenario, {}).years).toBeCloseTo(years, 4);
    }
  });

  test('names a target that no capacity can meet', () => {
    const { blocked, notes } = forecastGrowth(triangle({ targetTime: 0.01 }));
    expect(blocked).toEqual(['AC']);
    expect(notes.join()).toContain('No capacity can serve demand "AC": because of its round trip of 4 ms');
  });
});

describe('sizing', () => {
  const choices = ports.flatMap(({ capacity, cost, maxMembers }) =>
    Array.from({ length: maxMembers }, (_, at) => ({ capacity, members: at + 1, cost: (at + 1) * cost })),
  );
  const designs = choices
    .flatMap((a) => choices.flatMap((b) => choices.map((c) => ({ picks: [a, b, c], cost: a.cost + b.cost + c.cost }))))
    .sort((a, b) => a.cost - b.cost);
  const built = (scenario, picks) => ({
    ...scenario,
    links: scenario.links.map((one, at) => ({ ...one, capacity: picks[at].capacity, members: picks[at].members })),
  });

  test('finds the cheapest design that the analysis accepts', async () => {
    const profiles = fc.record(
      {
        targetTime: fc.constantFrom(0.06, 0.11, 0.14, 0.2, 0.35),
        target: fc.constantFrom(2e7, 4e7),
        accessRate: fc.constantFrom(8e7, 5e8),
        warm: fc.boolean(),
      },
      { requiredKeys: [], noNullPrototype: true },
    );
    const rates = fc.tuple(fc.integer({ min: 1, max: 25 }), fc.integer({ min: 1, max: 15 }));
    const check = async (profile, tens, basis, survives) => {
      const scenario = triangle(profile, { rates: tens.map((ten) => ten * 1e7) });
      const design = await dimension(scenario, { basis, survive: survives ? ['link'] : [] });
      const cheapest = designs.find(({ picks }) => holds(built(scenario, picks), basis, survives));
      expect(design.feasible).toBe(cheapest !== undefined);
      if (cheapest) expect(design.cost).toBeCloseTo(cheapest.cost, 9);
    };
    await fc.assert(fc.asyncProperty(profiles, rates, fc.constantFrom('tcp', 'guaranteed'), fc.boolean(), check), {
      numRuns: 60,
    });
  }, 60_000);

  test.each([
    [{ targetTime: 0.01 }, 'distance'],
    [{ targetTime: 0.1, accessRate: 5e7 }, 'cap'],
    [{ maxRtt: 0.003 }, 'long-rtt'],
  ])('names %o as beyond any capacity, and buys nothing for it', async (profile, cause) => {
    const design = await dimension(triangle(profile), { basis: 'tcp' });
    const untargeted = await dimension(triangle({ accessRate: profile.accessRate }), { basis: 'tcp' });
    expect(design.impossible).toMatchObject([{ id: 'AC', cause }]);
    expect(design.cost).toBe(untargeted.cost);
  });

  test('a plan meets a target time at the end of every period', async () => {
    const scenario = triangle({ targetTime: 0.2 }, { policy: { basis: 'tcp', survive: ['link'], growth: 0.6 } });
    const plan = await makePlan(scenario, {});
    expect(plan).toMatchObject({ feasible: true, optimal: true });
    expect(plan.cost).toBeGreaterThan(0);
    for (const period of plan.periods.keys()) expect(holds(scenarioAt(scenario, plan, period), 'tcp', true)).toBe(true);
  });
});
