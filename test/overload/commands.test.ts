import { expect, test } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';

const uplink = (more = {}) => ({
  format: 'headroom-study/1',
  capacity: '1G',
  classes: [{ id: 'web', rate: '500M', size: { mean: '1 MB' }, ...more }],
});

test('overload tells when an outage is over, for people and as JSON', () => {
  const folder = scratchFolder({ 'link.json': uplink() });
  expect(headroom(folder, 'overload', 'link.json', '--outage', '5min').stdout).toMatch(/The backlog clears in 5 min/);
  const flags = ['--outage', '5min', '--at', '150s,1h', '--size', '1 MB', '--json'];
  const { regime, drainTime, points, responseTime } = headroom(folder, 'overload', 'link.json', ...flags).json();
  expect([regime, drainTime, points[1].flows.web]).toEqual(['draining', 300, 0]);
  // The 18,750 flows that wait fall in a straight line, and t(u) = 300 (1 − exp(−u / 2 MB)).
  expect(points[0].flows.web).toBeCloseTo(9375, 0);
  expect(responseTime).toBeCloseTo(300 * (1 - Math.exp(-0.5)), 2);
});

test.each([
  [{ next: { web: 1.2 } }, [], /class "web".*next\.web must be from 0 to 1/],
  [{ next: { web: 1 } }, [], /class "web".*next: .*for ever/],
  [{ size: { law: 'pareto', shape: 1 } }, [], /class "web".*shape.*no mean/],
  [{}, ['--flow', 'wab'], /--flow: unknown class "wab"; did you mean "web"/],
  [{}, ['--retries', '1'], /--retries.*below 1/],
])('overload refuses %j %j by name', (fields, flags, message) => {
  const { status, stderr } = headroom(
    scratchFolder({ 'link.json': uplink(fields) }),
    'overload',
    'link.json',
    ...flags,
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test("replay gives finish times in the trace's order, and names a bad row", () => {
  const folder = scratchFolder({
    'link.json': uplink(),
    'good.csv': 'start,size\n2026-03-31T09:00:01Z,125 MB\n2026-03-31T09:00:00Z,375 MB\n',
    'bad.csv': 'start,bytes\n0,10\n1,many\n',
  });
  expect(headroom(folder, 'replay', 'link.json', '--trace', 'good.csv', '--json').json()).toMatchObject({
    origin: '2026-03-31T09:00:00.000Z',
    flows: [
      { start: 1, size: 1e9, finish: 3 },
      { start: 0, size: 3e9, finish: 4 },
    ],
  });
  const { status, stderr } = headroom(folder, 'replay', 'link.json', '--trace', 'bad.csv');
  expect(status).toBe(2);
  expect(stderr).toMatch(/bad\.csv: row 3: size: "many"/);
});

test('replay draws the same moment of the steady state from the same seed', () => {
  const folder = scratchFolder({ 'link.json': uplink({ rate: '950M' }) });
  const draw = (seed) => headroom(folder, 'replay', 'link.json', '--steady-state', '--seed', seed, '--json').json();
  const first = draw('4');
  expect(first.coupling).toBe('floor');
  expect(draw('4')).toEqual(first);
  expect(draw('5').flows).not.toEqual(first.flows);
});

test('replay prints a long trace as one JSON value', () => {
  const rows = Array.from({ length: 2500 }, (_, start) => `${start},500000000\n`);
  const folder = scratchFolder({ 'link.json': uplink(), 'long.csv': `start,bits\n${rows.join('')}` });
  const { flows } = headroom(folder, 'replay', 'link.json', '--trace', 'long.csv', '--json').json();
  expect(flows.map(({ finish }) => finish)).toEqual(rows.map((_, start) => start + 0.5));
});
