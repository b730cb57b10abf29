import { expect, test } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';
import { demand, link, scenarioOf } from '../support/scenarios';

// By way of B, the round trip of 60 ms keeps 1 MB far from 100 Mbit/s.
const triangle = (delay) =>
  scenarioOf({
    links: [link('AC', '1G', { delay }), link('AB', '1G', { delay: 0.015 }), link('BC', '1G', { delay: 0.015 })],
    profiles: [{ id: 'p', target: '100M' }],
    demands: [demand('AC', '10M', { profile: 'p' })],
  });

test('failures --basis tcp finds the harm that a longer path does', () => {
  const folder = scratchFolder({ 'plan.json': triangle(0.001) });
  expect(headroom(folder, 'failures', 'plan.json', '--check').status).toBe(0);
  const byTcp = headroom(folder, 'failures', 'plan.json', '--check', '--basis', 'tcp', '--json');
  expect(byTcp.status).toBe(1);
  expect(byTcp.json().demands[0]).toMatchObject({ rtt: 0.002, worstRtt: 0.06 });
});

test('a delay of seconds is warned of once', () => {
  const { stderr } = headroom(scratchFolder({ 'plan.json': triangle(5) }), 'analyze', 'plan.json');
  expect(stderr.match(/warning: Link "AC" has a delay of 5 s/g)).toHaveLength(1);
});
