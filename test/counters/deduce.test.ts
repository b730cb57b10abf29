import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { awaitsDeduction, loadsStanding } from '../../src/model/measured';
import { deduce } from '../../src/solver/deduce/deduce';
import { explainLoads } from '../../src/solver/deduce/explain';
import { analyzeFailures } from '../../src/solver/failures/analyze-failures';
import { analyze } from '../../src/solver/network/analyze';
import { backbone } from '../../bench/networks';
import { anyScenario, demand, link, scenarioOf } from '../support/scenarios';
import { deduced, loadsOf, measuredOf, ratesOf, withMeasured } from './support';

const G = 1e9;
const near = (rate) => expect.closeTo(rate, -Math.log10(2e-5 * rate));
const measuredLink = (id, measured, more = {}) => link(id, '10G', { measured, reverseMeasured: 0, ...more });
const line = [measuredLink('AB', '6G'), measuredLink('BC', '4G')];

function expectLoadsAsMeasured(scenario) {
  const loads = loadsOf(scenario);
  measuredOf(scenario).forEach((measured, arc) => {
    if (measured === undefined || (arc % 2 === 1 && scenario.links[arc >> 1].oneWay)) return;
    expect(Math.abs(loads[arc] - measured)).toBeLessThanOrEqual(1e-5 * measured);
  });
}

describe('properties', () => {
  const anyLoad = fc.oneof(
    fc.constant(0),
    fc.constant(undefined),
    fc.double({ min: 3, max: 11, noNaN: true }).map((power) => 10 ** power),
  );
  const anyLoads = fc.array(anyLoad, { minLength: 24, maxLength: 24 }).map((loads) => loads.with(0, loads[0] ?? G));

  test('any loads come out as measured, whatever the prior and the transit nodes', () => {
    fc.assert(
      fc.property(anyScenario, anyLoads, fc.boolean(), fc.nat(127), (scenario, loads, hasPrior, transit) => {
        const nodes = scenario.nodes.map((node, at) => ({
          ...node,
          transit: Boolean((transit >> at) & (transit >> 1) & 1),
        }));
        const demands = hasPrior ? scenario.demands : [];
        expectLoadsAsMeasured(deduced(withMeasured({ ...scenario, nodes, demands }, loads)));
      }),
      { numRuns: 300 },
    );
  });

  test('loads that a matrix gives leave no remainder', () => {
    fc.assert(
      fc.property(anyScenario, (scenario) => {
        const found = deduced(withMeasured({ ...scenario, demands: [] }, loadsOf(scenario)));
        expectLoadsAsMeasured(found);
        expect(explainLoads(found).filter(({ cause }) => cause)).toEqual([]);
      }),
    );
  });

  test('a matrix that already fits is left as it is', () => {
    fc.assert(
      fc.property(anyScenario, (scenario) => {
        expect(deduce(withMeasured(scenario, loadsOf(scenario))).demands).toEqual(scenario.demands);
      }),
    );
  });

  test('deducing twice gives what deducing once does', () => {
    fc.assert(
      fc.property(anyScenario, anyLoads, fc.boolean(), (scenario, loads, hasPrior) => {
        const once = deduced(withMeasured({ ...scenario, demands: hasPrior ? scenario.demands : [] }, loads));
        expect(deduced(once).demands).toEqual(once.demands);
      }),
    );
  });
});

describe('the prior', () => {
  test('is scaled by the least relative entropy', () => {
    // With equal priors p, x_AC = p ab, x_AB = p a and x_BC = p b. So p x_AC = (6 − x_AC)(4 − x_AC), and p = 1 gives 3.
    const scenario = scenarioOf({ links: line, demands: ['AB', 'BC', 'AC'].map((id) => demand(id, '1G')) });
    expect(ratesOf(deduced(scenario))).toEqual({ AB: near(3 * G), BC: near(G), AC: near(3 * G) });
  });

  test('is kept, so that a mistyped load does not spoil it', () => {
    const scenario = scenarioOf({ links: line, demands: ['AB', 'BC', 'AC'].map((id) => demand(id, '1G')) });
    const spoilt = deduced(withMeasured(scenario, [0, 0, 4 * G, 0]));
    expect(ratesOf(deduced(withMeasured(spoilt, measuredOf(scenario))))).toEqual(ratesOf(deduced(scenario)));
  });

  test('a known demand stays, and the rest is deduced around it', () => {
    const scenario = scenarioOf({ links: line, demands: [demand('AC', '1G', { kind: 'known' })] });
    expect(ratesOf(deduced(scenario))).toEqual({ AC: G, 'A-B': near(5 * G), 'B-C': near(3 * G) });
  });

  test('own demands can be kept as known, or replaced', () => {
    const scenario = scenarioOf({ links: line, demands: [demand('AC', '1G')] });
    expect(ratesOf(deduced(scenario, { own: 'keep' })).AC).toBe(G);
    expect(ratesOf(deduced(scenario, { own: 'replace' })).AC).toBeGreaterThan(2 * G);
  });

  test("a node's total settles what links alone cannot", () => {
    const nodes = [{ id: 'A' }, { id: 'B', sent: '0.5G' }, { id: 'C' }];
    expect(ratesOf(deduced(scenarioOf({ nodes, links: line })))['B-C'] / G).toBeCloseTo(0.5, 1);
  });

  test('a direction with no measurement is not filled past the measured ones', () => {
    const scenario = scenarioOf({
      links: [link('AB', '10G', { measured: '5G', reverseMeasured: '5G' }), link('BC', '100M')],
    });
    expect(loadsOf(deduced(scenario))[2]).toBeLessThan(51e6);
  });
});

describe('remainders', () => {
  const causeOn = (scenario, id) => explainLoads(scenario).find((load) => load.id === id);

  test('a link that is no shortest path keeps its load, which goes round when it fails', () => {
    const found = deduced(scenarioOf({ links: [...line, measuredLink('AC', '2G', { metric: 5 })] }));
    expect(found.demands.at(-1)).toMatchObject({ kind: 'remainder', rate: 2 * G, path: ['AC'] });
    expect(causeOn(found, 'AC')).toMatchObject({ cause: 'off-path', lookAt: 'AB', unexplained: 2 * G });
    expect(analyze(found, { links: ['AC'] }).links[0].load).toEqual(near(8 * G));
  });

  test('parallel links with unequal loads each take the whole in the failure of the other', () => {
    const found = deduced(scenarioOf({ links: [measuredLink('AB', '6G'), measuredLink('AB2', '1G')] }));
    expect(causeOn(found, 'AB')).toMatchObject({ cause: 'uneven', lookAt: 'AB2', unexplained: near(5 * G) });
    const worst = analyzeFailures(found).links.map(({ worstLoad }) => worstLoad);
    expect(worst).toEqual([near(7 * G), 0, near(7 * G), 0]);
  });

  test('one that passes a transit node moves as a whole', () => {
    const nodes = [{ id: 'A' }, { id: 'B', transit: true }, { id: 'C' }];
    const links = [measuredLink('AB', '2G'), measuredLink('BC', '2G'), measuredLink('AC', '3G')];
    const found = deduced(scenarioOf({ nodes, links }));
    expect(found.demands.at(-1)).toMatchObject({ from: 'A', to: 'C', path: ['AB', 'BC'], rate: 2 * G });
    expect(analyze(found, { nodes: ['B'] }).links[4].load).toEqual(near(5 * G));
  });

  test('a link that is measured exactly full is overloaded', () => {
    const scenario = scenarioOf({
      links: [measuredLink('AB', '10G'), measuredLink('BC', '3G')],
      demands: [demand('AC', '1G'), demand('AB', '1G')],
    });
    expect(analyze(deduced(scenario)).stable).toBe(false);
    expect(analyze(deduced({ ...scenario, demands: [] })).stable).toBe(false);
  });
});

test('a sample of the pairs stands for all of them in failures', () => {
  const truth = backbone(40, 3000, { metrics: true });
  const scenario = withMeasured({ ...truth, demands: [] }, loadsOf(truth));
  const few = deduced(scenario, { mostDemands: 700 });
  expect(few.demands.length).toBeLessThan(720);
  expectLoadsAsMeasured(few);
  const [found, wanted] = [few, deduced(scenario)].map((one) =>
    analyzeFailures(one).links.map(({ worstLoad }) => worstLoad),
  );
  const off = wanted.reduce((sum, load, arc) => sum + Math.abs(found[arc] - load), 0);
  expect(off / wanted.reduce((sum, load) => sum + load)).toBeLessThan(0.05);
});

test('only a change of the loads outdates the demands', () => {
  const found = deduced(scenarioOf({ links: line }));
  const planned = { ...found, links: [found.links[0], link('AC', 1e10)] };
  expect(loadsStanding(planned)).toBe('fitted');
  expect(awaitsDeduction({ ...found, demands: [] })).toBe(false);
  expect(awaitsDeduction(withMeasured(found, [7 * G, 0, 4 * G, 0]))).toBe(true);
});

test("next month's demands keep their ids and profiles", () => {
  const found = deduced(scenarioOf({ links: line, profiles: [{ id: 'data' }, { id: 'video' }] }));
  const edited = {
    ...found,
    demands: found.demands.map((one) => (one.id === 'B-C' ? { ...one, id: 'tv', profile: 'video' } : one)),
  };
  const next = deduced(withMeasured(edited, [7 * G, G, 5 * G, 0]));
  expect(next.demands.map(({ id, profile }) => `${id} ${profile}`)).toEqual([
    'A-B data',
    'A-C data',
    'tv video',
    'B-A data',
  ]);
});
