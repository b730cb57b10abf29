import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';
import { demand, link, scenarioOf } from '../support/scenarios';

const network = scenarioOf({
  links: [link('AB', '10G'), link('BC', '10G'), link('AC', '10G')],
  demands: [demand('AB', '4G'), demand('AC', '4G')],
  ports: [{ capacity: '10G', cost: 1200, maxMembers: 4 }],
  policy: { survive: ['link'], growth: 0.2, years: 2, start: '2027-01-01', currency: 'EUR' },
});

test('plan follows the policy, and writes the orders and a period that passes', () => {
  const folder = scratchFolder({ 'net.json': network });
  // With a link down, 8G grows to 9.6G and then to 11.5G on each of two links.
  const { stdout, status } = headroom(
    folder,
    'plan',
    'net.json',
    '--orders',
    'orders.csv',
    '--out',
    'end.json',
    '--check',
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('€2,400')]);
  expect(stdout).toContain('any one link down; growth of 20 % a year');
  expect(readFileSync(join(folder, 'orders.csv'), 'utf8')).toContain('2027-10-01,2028-01-01,AB');
  const end = JSON.parse(readFileSync(join(folder, 'end.json'), 'utf8'));
  expect(end).toMatchObject({ policy: { start: '2029-01-01' }, links: [{ members: 2 }, {}, { members: 2 }] });
  expect(headroom(folder, 'failures', 'end.json', '--check').status).toBe(0);
});

test('flags override the policy, in plan and in dimension', () => {
  const folder = scratchFolder({ 'net.json': network });
  const costOf = (...words) => headroom(folder, ...words, 'net.json', '--json').json().cost;
  expect(costOf('plan', '--survive', 'none')).toBe(0);
  expect(costOf('dimension', '--upgrade', '--max-utilisation', '0.5')).toBe(2400);
  expect(costOf('dimension', '--upgrade', '--max-utilisation', '0.5', '--max-utilisation-in-failure', '0.8')).toBe(0);
});

test.each([
  [['--years', '1.5'], 'periodMonths must divide the horizon'],
  [['--period', '3', '--out', 'x.json'], 'the plan has only 2'],
  [['--orders', 'orders.txt'], 'must end in .xlsx or .csv'],
])('%j is refused', (flags, message) => {
  const { status, stderr } = headroom(scratchFolder({ 'net.json': network }), 'plan', 'net.json', ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
