import { describe, expect, it } from 'vitest';
import { simulateTrace, simulateTransient } from '../../src/solver/simulation/study-runs';
import { demand, link } from '../support/scenarios';
import { expectToCover, line, network, oneLink, simulate } from './support';

describe('one link', () => {
  // Processor sharing gives every flow the headroom C − A on average, whatever the sizes.
  it.each([
    { law: 'exponential' },
    { law: 'deterministic' },
    { law: 'lognormal', cv: 1.5 },
    { law: 'pareto', shape: 3.5 },
    { law: 'hyperexponential', cv: 2 },
    { law: 'erlang', cv: 0.5 },
    {
      law: 'empirical',
      points: [
        [1, 0.3],
        [2, 0.5],
        [10, 1],
      ],
    },
  ])('gives its headroom to $law sizes', async (size) => {
    expectToCover(await simulate(oneLink([{ rate: 0.5, size: { ...size, mean: 1 } }])), 0.5);
  });

  it.each([0, 3])('gives its headroom to sessions with %d s between flows', async (thinkTime) => {
    expectToCover(await simulate(oneLink([{ rate: 0.5, session: { flows: 4, thinkTime } }])), 0.5);
  });

  it('counts follow-ups as traffic, and not as new sessions', async () => {
    // Half of a's flows bring one of b: the load is 0.4 + 0.2.
    const study = oneLink([
      { rate: 0.4, next: { b: 0.5 }, session: { flows: 2, thinkTime: 1 } },
      { rate: 0, session: { flows: 9, thinkTime: 1 } },
    ]);
    const { classes } = await simulate(study, { flows: 400_000 });
    for (const row of classes) expectToCover(row, 0.4);
    expect(classes[1].flows / classes[0].flows).toBeCloseTo(0.5, 1);
  });

  it('is the M/M/2 queue where two flows fill it', async () => {
    // M/M/2 at utilisation u takes 1 ÷ (1 − u²) service times.
    expectToCover(await simulate(oneLink([{ rate: 0.6, accessRate: 0.5 }])), 0.5 * (1 - 0.36));
  });

  it('follows an efficiency curve', async () => {
    // With e(1) = 1 and e = 0.5 beyond, π(n) ∝ 1, ρ, ρ(2ρ), …: the constant is 1 + ρ/(1 − 2ρ), and Σ nπ is ρ/(1 − 2ρ)².
    const study = oneLink([{ rate: 0.25 }], {
      efficiency: [
        [1, 1],
        [2, 0.5],
      ],
    });
    expectToCover(await simulate(study), 0.25 / (1 / 1.5));
  });

  it('weighs flows under dps', async () => {
    // Fayolle, Mitrani and Iasnogorodski, with equal mean sizes: T₁ = (1 + ρ₂(w₂ − w₁)/D) / (1 − ρ), D = Σ w (1 − ρ_k).
    const { classes } = await simulate(oneLink([{ rate: 0.3, weight: 4 }, { rate: 0.2 }], { sharing: 'dps' }));
    const d = 4 * 0.7 + 0.8;
    expectToCover(classes[0], 0.5 / (1 - (0.2 * 3) / d));
    expectToCover(classes[1], 0.5 / (1 + (0.3 * 3) / d));
  });

  it('acts as a priority under gps with one great weight', async () => {
    // The first class sees an empty link; all flows together are M/M/1, which leaves the second 1 − 3/7 flows.
    const { classes } = await simulate(oneLink([{ rate: 0.3, weight: 1e9 }, { rate: 0.2 }], { sharing: 'gps' }));
    expectToCover(classes[0], 0.7);
    expectToCover(classes[1], 0.2 / (4 / 7));
  });

  it('keeps its precision when flows are years apart and last microseconds', async () => {
    const study = oneLink([{ rate: 0.01, size: { mean: 8e6 } }], { capacity: 4e11 });
    expect((await simulate(study, { flows: 20_000 })).throughput / 4e11).toBeCloseTo(1, 9);
  });

  it('is not disturbed when the clock starts again under flows in progress', async () => {
    // The second class's tiny flows bring the clock's horizon down to a few of the first class's transfers.
    const study = oneLink([
      { rate: 0.5, session: { flows: 2, thinkTime: 1 } },
      { rate: 1e-9, size: { mean: 1e-6 } },
    ]);
    expectToCover((await simulate(study)).classes[0], 0.5);
  });
});

describe('a network', () => {
  // On a line of unit links, balanced fairness gives the long route 1/γ = 1/(1 − ρ₀) + Σ (1/(1 − ρ₀ − ρ_i) − 1/(1 − ρ₀)).
  const balanced = 1 / (1 / 0.6 + 1 / 0.55 - 1 / 0.85);

  it.each([
    ['balanced', balanced],
    ['proportional', balanced],
    ['store-forward', 1 / (1 / 0.6 + 1 / 0.55)],
  ])('gives the closed form of a line under %s', async (policy, long) => {
    const { classes } = await simulate(line({ size: { law: 'deterministic', mean: 1 } }), { policy, flows: 150_000 });
    [long, 0.6, 0.55].forEach((exact, at) => expectToCover(classes[at], exact));
  });

  it('hashes flows over a bundle, so that none outruns a member', async () => {
    expectToCover(await simulate(network([link('AB', 1, { members: 3 })], [demand('AB', 1.5)])), 0.5);
  });

  const diamond = network([link('AB', 1), link('BD', 100), link('AC', 2), link('CD', 100)], [demand('AD', 0.8, {})], {
    accessRate: 50,
  });

  it('splits flows evenly over equal-cost paths', async () => {
    expectToCover(await simulate(diamond), 2 / (1 / 0.6 + 1 / 1.6));
  });

  it('reroutes around a failure', async () => {
    expectToCover(await simulate(diamond, { failed: { nodes: ['B'] } }), 1.2);
  });

  it('keeps a flow on one member of a bundle that it crosses twice', async () => {
    // Each member carries 0.2 twice, so a flow has half of the headroom of 0.6. The way back is roomy.
    const twice = network(
      [link('AB', 1, { members: 2, reverseCapacity: 100 })],
      [demand('AB', 0.4, { path: ['AB', 'AB', 'AB'] })],
    );
    expectToCover(await simulate(twice), 0.3);
  });

  it('draws among astronomically many paths, and still spreads them evenly', async () => {
    // 4^40 routes; only the last bundle is narrow.
    const links = Array.from({ length: 40 }, (_, at) => ({
      id: `l${at}`,
      from: `n${at}`,
      to: `n${at + 1}`,
      capacity: at < 39 ? 100 : 1,
      members: 4,
    }));
    expectToCover(
      await simulate(network(links, [{ id: 'far', from: 'n0', to: 'n40', rate: 2 }]), { flows: 80_000 }),
      0.5,
    );
  });
});

describe('a trace', () => {
  it('ends each transfer when sharing by hand says so, in any order and at any epoch', () => {
    // Alone for 1 s; then halves until the second ends at 3; then the first has 1 left.
    const trace = [
      { start: 1.7e9 + 1, size: 1, source: 0 },
      { start: 1.7e9, size: 3, source: 0 },
      { start: 1.7e9 + 2, size: 0, source: 0 },
    ];
    expect([...simulateTrace(oneLink([{ rate: 0 }]), trace)].map((time) => time - 1.7e9)).toEqual([3, 4, 2]);
    expect(simulateTrace(oneLink([{ rate: 0 }]), [])).toHaveLength(0);
  });
});

describe('a transient run', () => {
  it('drains a backlog of equal flows all at once', () => {
    const study = oneLink([{ rate: 0, backlog: 10, backlogSize: { law: 'deterministic', mean: 2 } }]);
    expect(simulateTransient(study, { times: [0, 19.9, 20.1], scale: 5 }).flows).toEqual([[10], [10], [0]]);
  });

  it('grows in overload at the arrivals less the departures', () => {
    const { flows } = simulateTransient(oneLink([{ rate: 1.5 }]), { times: [100], scale: 1000 });
    expect(flows[0][0] / 50).toBeCloseTo(1, 1);
  });
});
