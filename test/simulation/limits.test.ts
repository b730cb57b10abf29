import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { verdictOf } from '../../src/analyses/simulation/words';
import { InputError } from '../../src/model/input-error';
import { anyScenario, demand, link } from '../support/scenarios';
import { expectToCover, line, network, oneLink, simulate } from './support';

describe('an overloaded network', () => {
  const scenario = network([link('AB', 1), link('BC', 1)], [demand('AB', 0.5), demand('BC', 1.2)]);

  it.each(['max-min', 'proportional', 'balanced', 'store-forward'])(
    'stops at its limit under %s, and names the link',
    async (policy) => {
      const result = await simulate(scenario, { policy, flows: 1e6 });
      expect(result).toMatchObject({
        stable: false,
        complete: false,
        throughput: null,
        overloaded: [{ id: 'BC', load: 1.2, capacity: 1 }],
        stopped: { reason: 'overflow', inProgress: 10_000, link: { id: 'BC', from: 'B', to: 'C' } },
      });
      expect(result.classes[1]).toMatchObject({ status: 'overloaded', throughput: null });
      expectToCover(result.classes[0], 0.5, 0.1);
      expect(verdictOf(scenario, result).text).toContain('B → C is overloaded');
    },
  );

  it('is called overloaded even when the run ends before the flows pile up', async () => {
    expect(await simulate(scenario, { flows: 500 })).toMatchObject({ stable: false, stopped: null, throughput: null });
  });

  it('still serves a class that weighted queues protect', async () => {
    // The other queue is never empty, so the first class has half of the link to itself.
    const { classes } = await simulate(oneLink([{ rate: 0.2 }, { rate: 0.85 }], { sharing: 'gps' }));
    expectToCover(classes[0], 0.3);
    expect(classes[1].status).toBe('overloaded');
  });
});

describe('a run is refused at once', () => {
  const ring = 'ABCDEFGH'.split('');
  const crowded = network(
    ring.map((node, at) => link(node + ring[(at + 1) % 8], 1)),
    ring.flatMap((from) => ring.filter((to) => to !== from).map((to) => demand(from + to, 0.09))),
  );

  it.each([
    [crowded, { policy: 'balanced' }, 'the balanced policy is too costly'],
    [crowded, { policy: 'store-forward' }, 'The packet level'],
    [crowded, { policy: 'proportional', flows: 1e9 }, 'the proportional policy is too costly'],
    [crowded, { policy: 'gps' }, '"AE" has several'],
    [line(), { packetSize: 1e-9 }, 'packets this small are too costly'],
    [line(), { packetSize: 1, policy: 'max-min' }, 'not as max-min'],
    [line(), { queue: 'fifo' }, 'give a packet size'],
    [line(), { failed: { links: ['XY'] } }, 'unknown link "XY"'],
    [oneLink([{ rate: 0.1 }]), { failed: { links: ['AB'] } }, 'a link study has no links'],
  ])('with a plain reason (%#)', async (content, options, message) => {
    const error = await simulate(content, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });
});

describe('every demand has a status', () => {
  it('that holds its interval against its target', async () => {
    const statusAt = async (target) =>
      (await simulate(network([link('AB', 1)], [demand('AB', 0.5)], { target }), { flows: 20_000 })).classes[0];
    const { throughput } = await statusAt(0.4);
    expect((await Promise.all([0.4, throughput, 0.6].map(statusAt))).map(({ status }) => status)).toEqual([
      'met',
      'uncertain',
      'missed',
    ]);
  });

  it('and is called out when it gets less than its guarantee', async () => {
    // The bounds know nothing of weights, and promise both demands the headroom.
    const scenario = network([link('AB', 1)], [demand('AB', 0.3), demand('AB2', 0.3)]);
    scenario.profiles.push({ id: 'heavy', weight: 20, size: scenario.profiles[0].size });
    scenario.demands[1].profile = 'heavy';
    const { classes, agreement } = await simulate(scenario, { flows: 50_000 });
    expect(classes.map((row) => row.belowGuarantee)).toEqual([true, false]);
    expect(agreement.guaranteed.most).toBeCloseTo(0.4 / classes[0].throughput, 9);
  });

  it('also with no route or no traffic', async () => {
    const scenario = network([link('AB', 1, { oneWay: true })], [demand('BA', 1), demand('AB', 0)]);
    const { classes, flows, notes } = await simulate(scenario);
    expect(classes.map(({ status }) => status)).toEqual(['unroutable', 'idle']);
    expect([flows, notes]).toEqual([0, ['No traffic has a route, so there is nothing to simulate.']]);
  });

  it('on any network, in a result that survives JSON and counts the flows asked for', () => {
    const level = fc.constantFrom({}, { policy: 'proportional' }, { packetSize: 4e6 });
    return fc.assert(
      fc.asyncProperty(anyScenario, level, fc.integer({ min: 1, max: 3000 }), async (scenario, options, flows) => {
        const result = await simulate(scenario, { ...options, flows, threads: 2, maxInProgress: 500 });
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
        if (result.complete && result.flows > 0) expect(result.flows).toBe(flows);
      }),
      { numRuns: 60 },
    );
  });
});
