import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failureTasks } from '../../src/analyses/failures/task';
import { parseStudy } from '../../src/model/study-schema';
import { analyze } from '../../src/solver/network/analyze';
import { solveOverload } from '../../src/solver/overload/overload';
import { simulateTransient } from '../../src/solver/simulation/study-runs';
import { anyScenario, demand, link, scenarioOf, studyOf } from '../support/scenarios';

const context = { progress() {} };
const outagesOf = (scenario, options = {}) => failureTasks.failuresAlone.run(scenario, options, context).outages;
const near = (value) => expect.closeTo(value, 6 - Math.ceil(Math.log10(value)));

/** With AB down, its 700M joins what AC and CB carry. */
const ring = ({ ac = 5e8, cb = 0, detour = {}, profiles = [], moved = {}, staying = {} }) =>
  scenarioOf({
    links: [link('AB', 1e9), link('AC', 1e9, detour), link('CB', 1e9)],
    profiles,
    demands: [demand('AB', 7e8, moved), demand('AC', ac, staying), demand('CB', cb)],
  });
const ofAB = (scenario, options?) => outagesOf(scenario, options).find(({ id }) => id === 'AB');

describe('the outage of a failure', () => {
  // 200M too much for 600 s is 120 Gbit: 15,000 flows of 8 Mbit, which 500M to spare clear in 240 s.
  it('piles up the excess, and clears it with the usual headroom', () => {
    expect(ofAB(ring({}))).toMatchObject({
      link: { id: 'AC', from: 'A', to: 'C' },
      load: near(1.2),
      backlog: near(1.2e11),
      flows: near(15_000),
      flowRate: near(1e9 / 15_000),
      recovery: near(240),
    });
    expect(ofAB(ring({}), { outage: 60 })).toMatchObject({ flows: near(1500), recovery: near(24) });
  });

  it('counts all members of a bundle, at their efficiency, and gives a flow the rate of one', () => {
    const detour = { capacity: 625e6, members: 2, efficiency: 0.8 };
    expect(ofAB(ring({ detour }))).toMatchObject({
      flows: near(15_000),
      flowRate: near(5e8 / 7500),
      recovery: near(240),
    });
  });

  // AC is offered 140 % and clears in 240 s. CB is offered 130 %, but has only 400M to clear 300M with.
  it('takes the recovery from the last link to clear, which need not be the most overloaded', () => {
    const { link: worst, recovery, lastToRecover } = ofAB(ring({ ac: 0, cb: 6e8, detour: { capacity: 5e8 } }));
    expect([worst.id, lastToRecover.id, recovery]).toEqual(['AC', 'CB', near((3e8 * 600) / 4e8)]);
  });

  it('never ends on a link that is overloaded anyway, and is not blamed on a failure that adds nothing to it', () => {
    const scenario = ring({ ac: 1.1e9 });
    expect(ofAB(scenario).recovery).toBeNull();
    expect(outagesOf(scenario).map(({ id }) => id)).not.toContain('CB');
    expect(outagesOf(ring({ ac: 1e8 }))).toEqual([]);
  });

  it('is given for just the failures that put more on a link than before, and than it can carry', () =>
    fc.assert(
      fc.property(anyScenario, (scenario) => {
        const outages = outagesOf(scenario);
        const usual = analyze(scenario).links;
        const overloading = scenario.links.filter(({ id }) =>
          analyze(scenario, { links: [id] }).links.some(
            ({ overloaded, load }, at) => overloaded && load > usual[at].load * (1 + 1e-9),
          ),
        );
        expect(new Set(outages.map(({ id }) => id))).toEqual(new Set(overloading.map(({ id }) => id)));
        expect(JSON.parse(JSON.stringify(outages))).toEqual(outages);
      }),
    ));

  const profiles = [
    { id: 'web', size: { law: 'lognormal', mean: 8e6, cv: 2 } },
    { id: 'video', size: { law: 'deterministic', mean: 4e7 } },
  ];
  const mixed = ring({ profiles, moved: { profile: 'web' }, staying: { profile: 'video' } });

  it('holds as many flows as a simulation of mixed sizes does', () => {
    const classes = profiles.map((profile, at) => ({ ...profile, rate: [7e8, 5e8][at] }));
    const [simulated] = simulateTransient(studyOf({ capacity: 1e9, classes }), { times: [6000] }).flows;
    expect(ofAB(mixed, { outage: 6000 }).flows / (simulated[0] + simulated[1])).toBeCloseTo(1, 1);
  });

  it('opens as a valid study that starts with those flows and clears in that time', () => {
    const { flows, recovery } = ofAB(mixed);
    const study = failureTasks.outageStudy.run(mixed, { failure: { kind: 'link', id: 'AB' }, outage: 600 }, context);
    const { drainTime, classes } = solveOverload(parseStudy(JSON.parse(JSON.stringify(study))));
    expect(drainTime / recovery).toBeCloseTo(1, 3);
    expect((classes[0].backlog + classes[1].backlog) / flows).toBeCloseTo(1, 3);
  });
});
