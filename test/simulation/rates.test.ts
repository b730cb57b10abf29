import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { efficiencyAt } from '../../src/model/efficiency';
import { createAllocator } from '../../src/solver/fairness/allocation/policies';
import { routeClasses } from '../../src/solver/simulation/flow/allocated';
import { buildModel } from '../../src/solver/simulation/model/build';
import { simulatorOf } from '../../src/solver/simulation/replication';
import { anyScenario, demand, link } from '../support/scenarios';
import { network, oneLink } from './support';

/** Max-min from nothing, by its definition: all rates rise together, and a flow stops at its cap or at a full link. */
function fullSolve(model, lanes, policy) {
  const behaviours = lanes.map(({ source }) => model.sources[source].behaviour);
  const weights = lanes.map(({ count }, at) =>
    policy === 'fair' ? 1 : behaviours[at].weight / (policy === 'gps' ? count : 1),
  );
  const queues = [...new Set(lanes.flatMap((lane) => lane.queues))];
  const sumOn = (queue, of) =>
    lanes.reduce((sum, lane, at) => sum + lane.count * of(at) * lane.queues.filter((each) => each === queue).length, 0);
  const capacities = queues.map((queue) => {
    const { capacity, efficiency } = model.directions[model.queueDirection[queue]];
    return (
      capacity *
      efficiencyAt(
        efficiency,
        lanes.reduce((sum, lane) => sum + lane.count * lane.queues.includes(queue), 0),
      )
    );
  });
  const rates = lanes.map(() => 0);
  for (const rising = new Set(lanes.keys()); rising.size > 0;) {
    const room = queues.map((queue, at) => {
      const weight = sumOn(queue, (lane) => (rising.has(lane) ? weights[lane] : 0));
      return weight > 0 ? (capacities[at] - sumOn(queue, (lane) => rates[lane])) / weight : Infinity;
    });
    const reach = (at) =>
      Math.min(
        (behaviours[at].cap - rates[at]) / weights[at],
        ...lanes[at].queues.map((queue) => room[queues.indexOf(queue)]),
      );
    const reaches = [...rising].map((at) => [at, reach(at)]);
    const rise = Math.min(...reaches.map(([, value]) => value));
    for (const [at, value] of reaches) {
      rates[at] += rise * weights[at];
      if (value <= rise) rising.delete(at);
    }
  }
  return rates;
}

function proportionalSolver(model) {
  const routes = routeClasses(model);
  const allocate = createAllocator(routes, 'proportional');
  return (lanes) => {
    const [counts, rates] = [0, 1].map(() => new Float64Array(routes.classes.length));
    const classes = lanes.map(({ source, queues }) => routes.classOf(source, queues));
    lanes.forEach(({ count }, at) => (counts[classes[at]] += count));
    allocate(counts, rates);
    return classes.map((at) => rates[at] / counts[at]);
  };
}

/** The largest relative difference between the simulator's rates and a full solve, over `events` events. */
function worstError(content, policy, seed, events) {
  const model = buildModel(content);
  const simulator = simulatorOf(model, { policy, packets: null, maxInProgress: 1000, seed }, 0);
  const solve = policy === 'proportional' ? proportionalSolver(model) : (lanes) => fullSolve(model, lanes, policy);
  let worst = 0;
  while (events-- > 0 && simulator.run(1)) {
    const lanes = simulator.engine.lanes();
    solve(lanes).forEach((rate, at) => (worst = Math.max(worst, Math.abs(lanes[at].rate / rate - 1))));
  }
  return worst;
}

/** With weights, and enough traffic for several links to be in contention at once. */
const busyScenario = fc.tuple(anyScenario, fc.integer({ min: 1, max: 12 })).map(([scenario, factor]) => ({
  ...scenario,
  profiles: scenario.profiles.map((profile, at) => ({ ...profile, weight: [1, 3, 0.4][at] })),
  demands: scenario.demands.map((each) => ({ ...each, rate: each.rate * factor })),
}));

describe('after every event, the incremental rates equal a full solve', () => {
  it.each(['max-min', 'fair'])('under %s, on any network', (policy) => {
    fc.assert(fc.property(busyScenario, fc.nat(), (scenario, seed) => worstError(scenario, policy, seed, 150) < 1e-9));
  });

  it('under proportional fairness, on any network', () => {
    fc.assert(
      fc.property(busyScenario, fc.nat(), (scenario, seed) => worstError(scenario, 'proportional', seed, 100) < 1e-6),
    );
  });

  it.each([
    {},
    {
      efficiency: [
        [1, 1],
        [6, 0.7],
      ],
    },
  ])('on long routes whose links come in and out of contention: %j', (more) => {
    const names = 'ABCDEFGHIJKL';
    const links = [...names.slice(1)].map((to, at) => link(names[at] + to, 1 + (at % 3) / 2, more));
    const demands = ['AL', 'AF', 'CK', 'EH', 'GL', 'BD', 'DJ', 'IK'].map((id) => demand(id, 0.13));
    expect(worstError(network(links, demands, { accessRate: 0.22 }), 'max-min', 1, 3000)).toBeLessThan(1e-9);
  });

  it.each(['dps', 'gps'])('under %s, with access rates and an efficiency curve', (policy) => {
    const study = oneLink(
      [
        { rate: 0.3, weight: 4, accessRate: 0.2 },
        { rate: 0.2, weight: 1 },
        { rate: 0.15, weight: 2, accessRate: 0.05 },
      ],
      {
        efficiency: [
          [1, 0.6],
          [4, 1],
          [20, 0.75],
        ],
      },
    );
    expect(worstError(study, policy, 1, 3000)).toBeLessThan(1e-9);
  });

  it.each(['max-min', 'proportional'])(
    'under %s, on a ring of equal links with paths that cross a bundle twice',
    (policy) => {
      const links = [link('AB', 1, { members: 2 }), link('BC', 1), link('CD', 1), link('DA', 1)];
      const demands = ['AC', 'BD', 'CA', 'DB', 'BC'].map((id) => demand(id, 0.25));
      demands.push(demand('AC2', 0.2, { path: ['AB', 'AB', 'AB', 'BC'] }));
      expect(worstError(network(links, demands), policy, 1, 3000)).toBeLessThan(policy === 'max-min' ? 1e-9 : 1e-6);
    },
  );
});
