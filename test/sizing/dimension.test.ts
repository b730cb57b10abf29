import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { backbone } from '../../bench/networks';
import { fullBarCost } from '../../src/analyses/sizing/charts';
import { withChoices } from '../../src/solver/sizing/design';
import { dimension } from '../../src/solver/sizing/dimension';
import { demand, link, scenarioOf } from '../support/scenarios';
import { ports } from './networks';

const profiles = [{ id: 'p', accessRate: '1G', target: '500M' }];
const held = (id, rate, more = {}) => demand(id, rate, { profile: 'p', ...more });
const size = (fields, options) => dimension(scenarioOf({ profiles, ports, ...fields }), options);
const bundles = ({ links }) => links.map(({ capacity, members }) => `${members}×${capacity / 1e9}G`);

describe('least cost', () => {
  test('a target can force more than the load does', async () => {
    // The budget is 1/500M − 1/1G = 1/1G. One 10G port at 9.5G adds 0.95/0.5G; two add 0.475/5.25G.
    const design = await size({ links: [link('AB', 0)], demands: [held('AB', '9.5G')] });
    expect(bundles(design)).toEqual(['2×10G']);
    expect(design.links[0]).toMatchObject({
      change: 'new',
      forcedBy: { cause: 'target', demand: 'AB', failure: null },
    });
  });

  test('a demand with no target only needs a stable link, and an idle link gets the cheapest port', async () => {
    const design = await size({ links: [link('AB', 0), link('BC', '100G')], demands: [demand('AB', '2G')] });
    expect(bundles(design)).toEqual(['3×1G', '1×1G']);
    expect(design.links.map(({ forcedBy }) => forcedBy?.cause)).toEqual(['load', undefined]);
  });

  test('equal costs go to the fewest members', async () => {
    expect(bundles(await size({ links: [link('AB', 0)], demands: [demand('AB', '3.5G')] }))).toEqual(['1×10G']);
    const free = [{ capacity: '1G', cost: 0 }];
    expect(bundles(await size({ ports: free, links: [link('AB', 0)], demands: [held('AB', '1.9G')] }))).toEqual([
      '4×1G',
    ]);
  });

  test('a demand of no rate still needs its target', async () => {
    const fields = { profiles: [{ id: 'p', target: '5G' }], links: [link('AB', 0)], demands: [held('AB', 0)] };
    expect(bundles(await size(fields))).toEqual(['1×10G']);
  });

  test('a link is priced from its own catalogue, by its length', async () => {
    const own = { lengthKm: 100, ports: [{ capacity: '5G', cost: 2, costPerKm: 0.5 }] };
    expect((await size({ links: [link('AB', 0, own)], demands: [demand('AB', '7G')] })).cost).toBe(2 * (2 + 50));
  });

  test('a ceiling on utilisation counts the usable capacity', async () => {
    const fields = { links: [link('AB', 0, { efficiency: 0.8 })], demands: [demand('AB', '5G')] };
    expect(bundles(await size(fields, { maxUtilisation: 0.625 }))).toEqual(['1×10G']);
    const design = await size(fields, { maxUtilisation: 0.6 });
    expect([bundles(design), design.links[0].forcedBy.cause]).toEqual([['2×10G'], 'ceiling']);
  });

  test('an upgrade pays for added members only, and leaves a roomy link alone', async () => {
    const links = [link('AB', '10G', { members: 2 }), link('BC', '100G')];
    const design = await size({ links, demands: [held('AC', '25G')] }, { upgrade: true });
    expect(design.links).toMatchObject([
      { members: 3, bought: 1, cost: 4, change: 'larger' },
      { capacity: 1e11, cost: 0, change: 'same' },
    ]);
  });

  test('a resized link is the same both ways, and a fixed one stays as it is', async () => {
    const scenario = scenarioOf({
      ports,
      links: [link('AB', '1G', { reverseCapacity: '100M' }), link('BC', '7G', { reverseCapacity: '6G', fixed: true })],
      demands: [demand('CA', '5G')],
    });
    const { links } = withChoices(scenario, (await dimension(scenario)).links);
    expect(links).toEqual([{ id: 'AB', from: 'A', to: 'B', capacity: 1e10 }, scenario.links[1]]);
  });

  test('names the failure that forces a link, and the demands that one cuts off', async () => {
    const links = [link('AB', 0), link('AB', 0, { id: 'spare' }), link('BC', 0)];
    const design = await size({ links, demands: [demand('AB', '12G'), demand('BC', '1M')] }, { survive: ['link'] });
    expect(design.links[0]).toMatchObject({ members: 2, forcedBy: { failure: { kind: 'link', id: 'spare' } } });
    expect(design).toMatchObject({ feasible: true, cutOff: [{ id: 'BC', failure: { id: 'BC' } }] });
  });

  test('finds the one choice that serves a fast demand, though a bundle has more to spare', async () => {
    // At 3G of load, 8 × 4G gives an uncapped flow 3.6G and one 6G port 3G. On the idle way back only 6G gives 5G.
    const design = await size({
      ports: [
        { capacity: '4G', cost: 1 },
        { capacity: '6G', cost: 50, maxMembers: 1 },
      ],
      profiles: [{ id: 'p', target: '5G' }],
      links: [link('AB', 0)],
      demands: [demand('AB', '3G'), held('BA', 0)],
    });
    expect([design.feasible, bundles(design)]).toEqual([true, ['1×6G']]);
  });

  test('a network with nothing in it costs nothing', async () => {
    expect(await size({}, { compare: true })).toMatchObject({ feasible: true, cost: 0, gap: 0, optimal: true });
  });

  test('a missing catalogue, and a fixed link of unknown size, are refused by name', async () => {
    await expect(size({ ports: [], links: [link('AB', 0)] })).rejects.toThrow(/link "AB" has no ports/);
    await expect(size({ links: [link('AB', 0, { fixed: true })] })).rejects.toThrow(/"AB" is fixed/);
  });

  test('failures whose routes would not fit in memory are refused', async () => {
    // Each of 8,000 states holds two loads of 8 bytes for each of 16,000 directions: 2 GB.
    const ring = Array.from({ length: 8000 }, (_, at) => ({
      id: `l${at}`,
      from: `n${at}`,
      to: `n${(at + 1) % 8000}`,
      capacity: 0,
    }));
    const fields = { links: ring, demands: [{ id: 'd', from: 'n0', to: 'n1', rate: '1G' }] };
    await expect(size(fields, { survive: ['link'] })).rejects.toThrow(/8,000 failures .* limit of 1.5 GB/);
  });

  test('a valid design stands in while the first search is slow, and only then', async () => {
    const firstShown = async (msPerReading) => {
      let now = 0;
      const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += msPerReading));
      onTestFinished(() => clock.mockRestore());
      const scenario = scenarioOf({ profiles, ports, links: [link('AB', 0)], demands: [held('AB', '9.5G')] });
      let first;
      await dimension(scenario, {}, ({ design }) => (first ??= design));
      return first;
    };
    const lavish = await firstShown(600);
    expect(lavish).toMatchObject({ feasible: true, optimal: false, lowerBound: 4, missed: { guaranteed: 0 } });
    expect(lavish.cost).toBeGreaterThan(8);
    expect((await firstShown(0)).cost).toBe(8);
  });
});

describe('a target that cannot be met is named, and the rest is sized', () => {
  test.each([
    ['cap', { accessRate: '100M', target: '200M' }, {}, /above its access rate of 100 Mbit/],
    ['cap', { window: '1 MB', rtt: '100 ms', target: '200M' }, {}, /window cap .* of 80 Mbit/],
    ['cap', { accessRate: '1G', target: '1G' }, {}, /equals its access rate/],
    ['link', { target: '200G' }, {}, /at most, held back by the largest size on offer for link XY/],
    ['overload', {}, { rate: '400G' }, /link XY is overloaded/],
    ['no-route', {}, { to: 'A' }, /no route/],
  ])('%s: %j', async (cause, profile, fields, reason) => {
    const design = await size({
      profiles: [...profiles, { id: 'q', ...profile }],
      links: [link('AB', 0), link('XY', 0)],
      demands: [held('AB', '9.5G'), demand('XY', '1G', { profile: 'q', ...fields })],
    });
    expect(design).toMatchObject({ feasible: false, impossible: [{ id: 'XY', cause, reason }] });
    expect(bundles(design)[0]).toBe('2×10G');
  });
});

describe('rules', () => {
  test('the utilisation rule fills the busier direction up to the share, and counts what it misses', async () => {
    const fields = { links: [link('AB', 0)], demands: [held('AB', '1.6G'), held('BA', '1G')] };
    const design = await size(fields, { utilisation: 0.8 });
    // 0.8G on each 1G member leaves 200M; 0.5G leaves exactly the target.
    expect(design).toMatchObject({ cost: 2, feasible: true, optimal: false, missed: { guaranteed: 1 } });
  });

  test('the link-by-link rule gives each of h links h ÷ (1/target − 1/access) of headroom', async () => {
    const links = [link('AB', 0), link('BC', 0), link('CD', 0, { efficiency: 0.5 })];
    const design = await size({ links, demands: [held('AD', '2G'), held('AB', '1G')] }, { method: 'local' });
    expect(design.links.map(({ capacity }) => Math.round(capacity / 1e6))).toEqual([6000, 5000, 10_000]);
  });

  test('continuous capacities share the budget by the square root of the price', async () => {
    // Flows far slower than the links: q = A ÷ (C (C − A)) ≈ 1/H − 1/A, so 1/H₁ + 1/H₂ = budget + 2/A, with H₁ = 2 H₂.
    const fields = {
      profiles: [{ id: 'p', accessRate: '2M', target: '1M' }],
      links: [link('AB', 0), link('BC', 0, { unitCost: 4 })],
      demands: [held('AC', '10G')],
    };
    const { links, optimal } = await size(fields, { method: 'continuous' });
    const second = 1.5 / (5e-7 + 2e-10);
    expect(optimal).toBe(true);
    expect((links[0].capacity - 1e10) / second).toBeCloseTo(2, 2);
    expect((links[1].capacity - 1e10) / second).toBeCloseTo(1, 2);
  });
});

test('the comparison holds no cheaper way to do as well, and cost rises with the target', async () => {
  const design = await dimension(backbone(12, 60), { compare: true });
  const rivals = design.alternatives.filter(({ pricing, chosen }) => pricing === 'ports' && !chosen);
  const asGood = rivals.filter(({ missed }) => missed.guaranteed === 0);
  expect(asGood.length).toBeGreaterThan(1);
  for (const { cost } of asGood) expect(cost).toBeGreaterThanOrEqual(design.cost);
  const costs = design.curve.map(({ cost }) => cost);
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
  expect(costs.at(-1)).toBeGreaterThan(costs[0]);
});

test('with no time for proofs, the curve still brackets the least cost of each target', async () => {
  const scenario = backbone(12, 60);
  const proved = await dimension(scenario, { compare: true });
  const { curve } = await dimension(scenario, { compare: true, curveProofTime: 0 });
  expect(proved.curve.every(({ optimal }) => optimal)).toBe(true);
  expect(curve.some(({ optimal }) => !optimal)).toBe(true);
  proved.curve.forEach(({ cost }, at) => {
    expect(curve[at].lowerBound).toBeLessThanOrEqual(cost);
    expect(curve[at].cost).toBeGreaterThanOrEqual(cost);
  });
});

test('one outlier does not set the scale of the comparison', () => {
  expect(fullBarCost([97, 101, 106, 128, 138])).toBe(138);
  expect(fullBarCost([97, 101, 106, 3000, 138])).toBe(212);
  expect([fullBarCost([0, 0, 0, 20]), fullBarCost([0, 0])]).toEqual([20, 1]);
});

test('the link-by-link rule is priced in ports only where a port has the headroom that it asks', async () => {
  // Each of two links is asked for 2 ÷ (1/500M − 1/1G) = 2G of headroom, which no 2G member with any load has.
  const rulesWith = async (capacity) => {
    const fields = {
      ports: [{ capacity, cost: 1 }],
      links: [link('AB', 0), link('BC', 0)],
      demands: [held('AC', '1G')],
    };
    const { alternatives } = await size(fields, { compare: true });
    return alternatives.filter(({ method, pricing }) => method === 'local' && pricing === 'ports');
  };
  expect(await rulesWith('2G')).toEqual([]);
  expect(await rulesWith('2.5G')).toMatchObject([{ cost: 4 }]);
});
