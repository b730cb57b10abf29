import { describe, expect, it } from 'vitest';
import { resolveSize } from '../../src/model/size';
import { AliasTable, SumTree } from '../../src/solver/numeric/choice';
import { Random } from '../../src/solver/numeric/random';
import { studentQuantile } from '../../src/solver/simulation/statistics/batch-sums';
import { drawSize, meanResidualSize } from '../../src/solver/traffic/sizes';
import { demand, link } from '../support/scenarios';
import { line, network, oneLink, simulate } from './support';

const mean = (count, draw) => Array.from({ length: count }, draw).reduce((a, b) => a + b) / count;

describe('random numbers', () => {
  it.each([
    { law: 'exponential' },
    { law: 'lognormal', cv: 0.8 },
    { law: 'pareto', shape: 6 },
    { law: 'hyperexponential', cv: 1.5 },
    { law: 'erlang', cv: 0.3 },
    {
      law: 'empirical',
      points: [
        [1, 0.3],
        [2, 0.3],
        [10, 1],
      ],
    },
  ])('give $law sizes their first two moments', (size) => {
    const [law, random] = [resolveSize({ ...size, mean: 5 }), new Random(1)];
    expect(mean(200_000, () => drawSize(law, random)) / 5).toBeCloseTo(1, 1.7);
    expect(mean(200_000, () => drawSize(law, random) ** 2) / 10 / meanResidualSize(law)).toBeCloseTo(1, 1);
  });

  it.each([0.5, 5000])('give a Poisson count of mean %d that variance', (expected) => {
    const random = new Random(1);
    expect(mean(10_000, () => (random.poisson(expected) - expected) ** 2) / expected).toBeCloseTo(1, 1);
  });

  it('pick in proportion to the weights, and never a weight of 0', () => {
    const weights = Float64Array.of(0, 5, 1, 0, 4);
    const tree = new SumTree(5);
    weights.forEach((weight, at) => tree.set(at, weight));
    for (const chooser of [new AliasTable(weights), tree]) {
      const counts = [0, 0, 0, 0, 0];
      for (let step = 0; step < 1000; step++) counts[chooser.pick((step + 0.5) / 1000)]++;
      expect(counts).toEqual([0, 500, 100, 0, 400]);
    }
  });
});

describe('intervals', () => {
  it('use the tabled points of Student’s law', () => {
    for (const [freedom, point] of [
      [3, 3.182],
      [7, 2.365],
      [30, 2.042],
    ])
      expect(studentQuantile(freedom) / point).toBeCloseTo(1, 2);
  });

  // Of 300 true 95 % intervals, 273 to 295 cover in all but one trial in 500.
  it.each([
    ['a busy link', oneLink([{ rate: 0.7 }]), { flows: 15_000 }, 0.3],
    ['a rare class, on two threads', oneLink([{ rate: 0.02 }, { rate: 0.48 }]), { flows: 8000, threads: 2 }, 0.5],
    ['sessions', oneLink([{ rate: 0.4, session: { flows: 3, thinkTime: 5 } }]), { flows: 8000 }, 0.6],
  ])('cover the exact value about 95 times in 100 for %s', async (_, study, options, exact) => {
    let covered = 0;
    for (let seed = 0; seed < 300; seed++) {
      const [{ low, high }] = (await simulate(study, { ...options, seed })).classes;
      covered += low <= exact && exact <= high;
    }
    expect(covered).toBeGreaterThanOrEqual(273);
    expect(covered).toBeLessThanOrEqual(295);
  });

  it('are not given for a demand with too few flows, and the run says so', async () => {
    const { classes, notes, precision } = await simulate(oneLink([{ rate: 0.5 }, { rate: 1e-4 }]), { flows: 50_000 });
    expect(classes[1]).toMatchObject({ status: 'too-few', low: null, high: null });
    expect(precision).toBeNull();
    expect(notes.join()).toContain('1 class has too few flows');
  });

  it('come with a warning when the run is short for its load', async () => {
    expect((await simulate(oneLink([{ rate: 0.99 }]), { flows: 20_000 })).notes.join()).toContain('The run is short');
    expect((await simulate(oneLink([{ rate: 0.5 }]), { flows: 20_000 })).notes).toEqual([]);
  });

  it('narrow until every one is within the precision asked for', async () => {
    const result = await simulate(line(), { precision: 0.01, flows: undefined });
    for (const { throughput, high } of result.classes) expect(high / throughput).toBeLessThanOrEqual(1.01);
    expect(result.precision).toBeGreaterThan(0.005);
  });

  it('stop narrowing at the most flows allowed, and say so', async () => {
    const { flows, notes } = await simulate(line(), { precision: 0.001, flows: 150_000 });
    expect(flows).toBe(150_000);
    expect(notes.join()).toContain('Not every interval was within ± 0.1 %');
  });
});

describe('percentiles', () => {
  it('are those of the size law on a link that is never full', async () => {
    // Each flow runs at 2 bit/s, so its time is exponential with mean 0.5.
    const { classes, transferTime } = await simulate(oneLink([{ rate: 1, accessRate: 2 }], { capacity: 1000 }), {
      threads: 2,
    });
    for (const [name, share] of Object.entries({ p5: 0.05, p50: 0.5, p99: 0.99 }))
      expect(transferTime[name] / (-0.5 * Math.log(1 - share))).toBeCloseTo(1, 1.2);
    expect(classes[0].flowThroughput).toEqual({ p1: 2, p5: 2, p50: 2, p95: 2, p99: 2 });
  });

  it('of all flows mix the classes by their numbers of flows', async () => {
    const study = oneLink(
      [
        { rate: 0.97, accessRate: 7 },
        { rate: 0.03, accessRate: 3 },
      ],
      { capacity: 1000 },
    );
    expect((await simulate(study, { flows: 20_000 })).flowThroughput).toMatchObject({ p1: 3, p5: 7 });
  });

  it('are kept only for all flows together on a very large network', async () => {
    const demands = Array.from({ length: 5001 }, (_, at) => demand(`AB${at}`, 1e-4));
    const { classes, transferTime } = await simulate(network([link('AB', 1)], demands), { flows: 20_000 });
    expect(classes[0].transferTime).toBeNull();
    expect(transferTime.p50).toBeGreaterThan(0.69);
  });
});

describe('a seed', () => {
  it('gives the same result with the same threads, however many of them run at once', async () => {
    const run = async (seed, cores) => ({
      ...(await simulate(line(), { seed, threads: 3, flows: 10_000 }, cores)),
      seconds: 0,
    });
    expect(await run(7, 3)).toEqual(await run(7, 1));
    expect((await run(8, 1)).throughput).not.toBe((await run(7, 1)).throughput);
  });
});
