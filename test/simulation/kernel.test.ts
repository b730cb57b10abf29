import { expect, it } from 'vitest';
import { buildModel } from '../../src/solver/simulation/model/build';
import { simulatorOf } from '../../src/solver/simulation/replication';
import { demand, link } from '../support/scenarios';
import { network } from './support';

const simulatorFor = (content, policy, maxInProgress = 1000) =>
  simulatorOf(buildModel(content), { policy, packets: null, maxInProgress, seed: 1 }, 0);

const crowdedLine = network([link('AB', 1), link('BC', 1)], [demand('AC', 0.5), demand('AB', 0.45), demand('BC', 0.4)]);

/** When each flow ends, over 3,000 events. `between` is called after each event. */
function endsOf(simulator, between = () => {}) {
  const ends = [];
  const recorder = { record: () => ends.push(simulator.time) };
  for (let event = 0; event < 3000; event++) {
    simulator.run(1, recorder);
    between();
  }
  return ends;
}

it.each(['max-min', 'proportional'])('under %s, moving the clock’s origin moves no flow’s end', (policy) => {
  const moved = simulatorFor(crowdedLine, policy);
  const ends = endsOf(moved, () => moved.moveOrigin());
  expect(moved.flows.origin).toBeGreaterThan(0.9 * moved.time);
  expect(ends).toEqual(endsOf(simulatorFor(crowdedLine, policy)).map((end) => expect.closeTo(end, 7)));
});

it('runs that take turns do not disturb each other', () => {
  const other = simulatorFor(network([link('AB', 3)], [demand('AB', 2)]), 'proportional');
  const ends = endsOf(simulatorFor(crowdedLine, 'max-min'), () => other.run(1));
  expect(ends).toEqual(endsOf(simulatorFor(crowdedLine, 'max-min')));
});

it('flows keep their own routes while the kernel’s memory grows', () => {
  // With 32³ routes every flow has a lane, and ten times the capacity is offered.
  const bundles = ['AB', 'BC', 'CD'].map((id) => link(id, 1, { members: 32 }));
  const simulator = simulatorFor(network(bundles, [demand('AD', 320)]), 'max-min', 2000);
  const { memory } = simulator.engine.kernel;
  const before = memory.buffer.byteLength;
  simulator.run(Infinity);
  expect(memory.buffer.byteLength).toBeGreaterThan(before);

  const lanes = simulator.engine.lanes();
  expect(lanes).toHaveLength(2000);
  expect(new Set(lanes.map(({ queues }) => queues.join())).size).toBeGreaterThan(1900);
  const loads = new Array(96).fill(0);
  for (const { rate, queues } of lanes) for (const queue of queues) loads[queue] += rate;
  expect(Math.max(...loads)).toBeLessThan(1 + 1e-9);
  expect(lanes.every(({ queues }) => queues.some((queue) => loads[queue] > 1 - 1e-9))).toBe(true);
});
