import { describe, expect, it } from 'vitest';
import { Random } from '../../src/solver/numeric/random';
import { disciplines } from '../../src/solver/simulation/model/model';
import { packetConvergence } from '../../src/solver/simulation/packet/convergence';
import { PacketQueue } from '../../src/solver/simulation/packet/packet-queue';
import { demand, link } from '../support/scenarios';
import { expectToCover, line, network, oneLink, simulate } from './support';

describe('the packet level', () => {
  it.each(disciplines)('has the store-forward throughput and M/M/1 queues under %s', async (queue) => {
    // T = 1/a + Σ 1/headroom, and a queue at utilisation u holds u/(1 − u) packets.
    const { classes, queues } = await simulate(line({ accessRate: 2 }), { packetSize: 0.4, queue, flows: 80_000 });
    expectToCover(classes[0], 1 / (0.5 + 1 / 0.6 + 1 / 0.55));
    expectToCover(classes[1], 1 / (0.5 + 1 / 0.6));
    [0.4 / 0.6, 0.45 / 0.55].forEach((exact, at) => {
      expect(queues[at].exactPackets).toBeCloseTo(exact, 9);
      expect(queues[at].packets / exact).toBeCloseTo(1, 1);
    });
  });

  it('keeps the mean with packets larger than the flows', async () => {
    expectToCover(await simulate(oneLink([{ rate: 0.4 }]), { packetSize: 3 }), 0.6);
  });

  it('makes round robin on one link insensitive to the sizes, as processor sharing is', async () => {
    const study = oneLink([{ rate: 0.5, size: { law: 'deterministic', mean: 1 } }]);
    expectToCover(await simulate(study, { packetSize: 0.25, queue: 'round-robin', flows: 100_000 }), 0.5);
  });

  it('counts a repeated crossing each time', async () => {
    // Twice through a queue loaded 0.4, and once through the way back at 0.2.
    const twice = network([link('AB', 1)], [demand('AB', 0.2, { path: ['AB', 'AB', 'AB'] })]);
    expectToCover(await simulate(twice, { packetSize: 0.5, flows: 100_000 }), 1 / (2 / 0.6 + 1 / 0.8));
  });

  it('is stable by the speed of a long queue, not by that of a short one', async () => {
    // e(1) = 0.25 and 1 beyond, at load 0.5: π ∝ 1, 2, 1, ½, …, whose sum is 5 and whose Σ nπ is 8.
    const rising = await simulate(
      oneLink([{ rate: 0.5 }], {
        efficiency: [
          [1, 0.25],
          [2, 1],
        ],
      }),
      { packetSize: 0.5 },
    );
    expect(rising.queues[0].exactPackets).toBeCloseTo(1.6, 9);
    expectToCover(rising, 0.5 / 1.6);
    const falling = await simulate(
      oneLink([{ rate: 0.5 }], {
        efficiency: [
          [1, 1],
          [3, 0.25],
        ],
      }),
      { packetSize: 0.5 },
    );
    expect(falling).toMatchObject({
      stable: false,
      stopped: { reason: 'overflow' },
      queues: [{ packets: null, exactPackets: null }],
    });
  });
});

describe('a queue', () => {
  function firstTwoServed(discipline) {
    const random = new Random(1);
    const orders = Array.from({ length: 200 }, () => {
      const queue = new PacketQueue(discipline, random);
      [1, 2, 3].forEach((packet) => queue.add(packet));
      const first = queue.served();
      queue.remove();
      return `${first}${queue.served()}`;
    });
    return [...new Set(orders)].sort();
  }

  it('serves in the order of its discipline', () => {
    expect(firstTwoServed('fifo')).toEqual(['12']);
    expect(firstTwoServed('random-order')).toEqual(['12', '13']);
    expect(firstTwoServed('processor-sharing')).toEqual(['12', '13', '21', '23', '31', '32']);
  });
});

describe('as packets shrink', () => {
  it('each transfer ends ever nearer to its end in the flow model', () => {
    // The error of a sum of n exponential times falls as 1/√n, so by 32 over these runs.
    const gaps = packetConvergence(line(), {}).runs.map(({ gap }) => gap);
    expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
    expect(gaps[5]).toBeLessThan(gaps[0] / 10);
  });

  it('endless flows spread their packets as the closed network says', () => {
    // One route over speeds 1 and 2: m packets at the fast queue have weight 2^−m.
    const { queues, frozenFlows } = packetConvergence(network([link('AB', 1), link('BC', 2)], [demand('AC', 0.6)]), {});
    const weights = Array.from({ length: frozenFlows + 1 }, (_, m) => 2 ** -m);
    const atFast = weights.reduce((sum, weight, m) => sum + m * weight, 0) / weights.reduce((a, b) => a + b);
    expect(queues[1].exactPackets).toBeCloseTo(atFast, 6);
    expect(queues[0].exactPackets).toBeCloseTo(frozenFlows - atFast, 6);
    expect(queues[1].packets / atFast).toBeCloseTo(1, 1);
  });
});
