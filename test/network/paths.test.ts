import { expect, test } from 'vitest';
import { seededRandom } from '../../src/model/seeded-random';
import { analyze } from '../../src/solver/network/analyze';
import { exactDelays } from '../../src/solver/network/link-delay';
import { demand, link, scenarioOf } from '../support/scenarios';

/** Each direction's load, with distances by Bellman and Ford's method and an equal split at each hop. */
function loadsByRelaxation({ nodes, links, demands }) {
  const arcs = links.flatMap(({ from, to, metric }) => [
    { from, to, metric, load: 0 },
    { from: to, to: from, metric, load: 0 },
  ]);
  for (const { from, to, rate } of demands) {
    const distance = Object.fromEntries(nodes.map(({ id }) => [id, id === to ? 0 : Infinity]));
    for (let round = 0; round < nodes.length; round++)
      for (const arc of arcs) distance[arc.from] = Math.min(distance[arc.from], distance[arc.to] + arc.metric);
    const send = (node, amount) => {
      const next = arcs.filter((arc) => arc.from === node && distance[arc.to] + arc.metric === distance[node]);
      for (const arc of next) {
        arc.load += amount / next.length;
        send(arc.to, amount / next.length);
      }
    };
    send(from, rate);
  }
  return arcs.map(({ load }) => load);
}

// Metrics that are close together are searched with buckets, and others with a heap.
test.each([[[2, 3, 4]], [[1, 50, 900]]])(
  'a network of 80 nodes with the metrics %j is routed by its shortest paths',
  (metrics) => {
    const random = seededRandom(7);
    const below = (count) => Math.floor(random() * count);
    const ends = (from, gap) => ({ from: `n${from}`, to: `n${(from + gap) % 80}` });
    const links = Array.from({ length: 200 }, (_, id) => ({
      id,
      ...ends(id % 80, id < 80 ? 1 : 2 + below(20)),
      capacity: 1e6,
      metric: metrics[below(3)],
    }));
    const demands = Array.from({ length: 30 }, (_, id) => ({ id, ...ends(below(80), 1 + below(79)), rate: 1 + id }));
    const scenario = scenarioOf({ links, demands });
    const loads = analyze(scenario).links.map(({ load }) => load);
    expect(loads).toEqual(loadsByRelaxation(scenario).map((load) => expect.closeTo(load, 9)));
  },
);

test.each(['SA', 'AT', 'SB', 'BT'])('of two equal paths, the bottleneck is found at %s', (tight) => {
  const links = ['SA', 'AT', 'SB', 'BT'].map((id) => link(id, id === tight ? 5 : 9));
  expect(analyze(scenarioOf({ links, demands: [demand('ST', 2)] })).demands[0].bottleneck).toBe(tight);
});

test('on a named path, a link that is crossed twice has half its headroom', () => {
  const bottleneckWith = (capacity) => {
    const links = [link('AB', 10), link('BC', capacity)];
    const demands = [demand('AC', 1, { path: ['AB', 'AB', 'AB', 'BC'] })];
    return analyze(scenarioOf({ links, demands })).demands[0].bottleneck;
  };
  // A → B has 10 − 2 to spare for two crossings, so 4 for each. B → C has its capacity less 1.
  expect([bottleneckWith(5.5), bottleneckWith(4.5)]).toEqual(['AB', 'BC']);
});

test('when a named path breaks, the figures are those of the way round', () => {
  const links = [link('AB', 3), link('AC', 10), link('CB', 20)];
  const scenario = scenarioOf({ links, demands: [demand('AB', 2, { path: ['AB'] })] });
  const [{ bottleneck, expected }] = analyze(scenario, { links: ['AB'] }).demands;
  expect(bottleneck).toBe('AC');
  expect(expected).toBeCloseTo(1 / (1 / 8 + 1 / 18 - 1 / 20), 9);
});

test('access rates that share no common step give the delays of a direct sum over the states', () => {
  const traffic = [
    { cap: 10 * Math.PI, load: 300 },
    { cap: 100 * Math.SQRT2, load: 450 },
    // Flows this slow are so many that their load is steady.
    { cap: 1e-4, load: 100 },
  ];
  const [slow, fast] = traffic;
  const weight = ({ cap, load }, flows) => (flows === 0 ? 1 : (weight({ cap, load }, flows - 1) * load) / cap / flows);
  // e(a) = 1 ÷ headroom − E[min(a, spare)] ÷ (a E[spare]), over the states with capacity to spare.
  function delayOf(cap) {
    let usable = 0;
    let allSpare = 0;
    for (let slows = 0; slows < 40; slows++)
      for (let fasts = 0; fasts < 10; fasts++) {
        const spare = Math.max(0, 900 - slows * slow.cap - fasts * fast.cap);
        const chance = weight(slow, slows) * weight(fast, fasts);
        usable += chance * Math.min(cap, spare);
        allSpare += chance * spare;
      }
    return 1 / 150 - usable / (cap * allSpare);
  }
  const found = exactDelays(1000, traffic, [slow.cap, fast.cap]);
  expect([found[0] / delayOf(slow.cap), found[1] / delayOf(fast.cap)]).toEqual(
    [1, 1].map((one) => expect.closeTo(one, 2)),
  );
});
