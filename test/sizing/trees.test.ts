import { expect, test } from 'vitest';
import { compare } from '../../src/solver/compare/compare';
import { analyzeFailures } from '../../src/solver/failures/analyze-failures';
import { exactThroughput } from '../../src/solver/fairness/exact/exact-throughput';
import { judgedAnalysis } from '../../src/solver/fairness/exact/on-trees';
import { forecastGrowth } from '../../src/solver/growth/forecast';
import { analyze } from '../../src/solver/network/analyze';
import { statusBy } from '../../src/solver/network/standing';
import { makePlan } from '../../src/solver/plan/make-plan';
import { withChoices } from '../../src/solver/sizing/design';
import { dimension } from '../../src/solver/sizing/dimension';
import { demand, link, scenarioOf } from '../support/scenarios';

// Two 1G links in a row carry one demand of 500M, and so act as one: a flow gets their headroom, 500M.
// The estimate charges each link's delay: 1 ÷ (1 ns + 2 × 1 ns) = 333M.
const chain = (target, more = {}) =>
  scenarioOf({
    links: [link('AB', '1G'), link('BC', '1G')],
    profiles: [{ id: 'p', target }],
    demands: [demand('AC', '500M', { profile: 'p' })],
    ports: [
      { capacity: '1G', cost: 1, maxMembers: 1 },
      { capacity: '10G', cost: 5, maxMembers: 1 },
    ],
    policy: { basis: 'expected', ...more },
  });

test('a tree is sized by its exact throughput', async () => {
  expect(analyze(chain('450M')).demands[0].expected).toBeCloseTo(1e9 / 3, 0);
  expect(await dimension(chain('450M'))).toMatchObject({ cost: 2, optimal: true, missed: { expected: 0 } });
  // One larger link would do by no figure: the other still has only 500M to spare.
  expect(await dimension(chain('510M'))).toMatchObject({ cost: 10, optimal: true });
  expect(await makePlan(chain('450M', { growth: 0.08, years: 2 }), { sensitivity: false })).toMatchObject({
    optimal: true,
    periods: [{ spend: 0 }, { spend: 10 }],
  });
});

test('every other view passes a tree that only its exact throughput passes', () => {
  const tree = chain('450M', { survive: ['link'] });
  expect(statusBy('expected', judgedAnalysis(tree).demands[0])).toBe('met');
  expect(analyzeFailures(tree)).toMatchObject({ normal: { missedTargets: 0 }, demands: [{ target: 450e6 }] });
  // The headroom falls to 450M at a load of 550M.
  expect(forecastGrowth(tree).factor).toBeCloseTo(1.1, 6);
  expect(compare(tree, tree).demands[0].a.status).toBe('met');
  expect(statusBy('expected', judgedAnalysis(chain('510M')).demands[0])).toBe('missed');
  expect(forecastGrowth(chain('510M')).factor).toBeCloseTo(0.98, 6);
});

test('a tree too large to try every design gets a valid one, above a bound that holds', async () => {
  const leaves = [...'CDEFGHIJKLMNOPQR'];
  const tree = scenarioOf({
    links: [link('AB', '1G'), ...leaves.map((leaf) => link(`B${leaf}`, '1G'))],
    profiles: [{ id: 'p', accessRate: '500M', target: '380M' }],
    demands: leaves.map((leaf, at) => demand(`A${leaf}`, 3e8 + 2e7 * at, { profile: 'p' })),
    ports: [1, 2.5, 10].map((size) => ({ capacity: size * 1e9, cost: size ** 0.7, maxMembers: 2 })),
    policy: { basis: 'expected' },
  });
  const guaranteed = await dimension(tree, { basis: 'guaranteed' });
  for (const method of ['least-cost', 'continuous']) {
    const design = await dimension(tree, { method, timeLimit: 600 });
    const built = withChoices(tree, design.links);
    expect(judgedAnalysis(built).demands.every((row) => statusBy('expected', row) === 'met')).toBe(true);
    if (method === 'continuous') continue;
    expect(Math.min(...exactThroughput(built))).toBeGreaterThanOrEqual(380e6);
    expect(design.lowerBound).toBeLessThanOrEqual(design.cost);
    expect(design.cost).toBeLessThan(guaranteed.cost);
  }
});
