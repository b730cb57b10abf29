import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';
import { demand, link, scenarioOf } from '../support/scenarios';
import { readPdf } from './read-pdf';

// 1G under 600M leaves 400M, which misses 500M. The cheapest link that does not is 2 × 1G, with 700M to spare on each.
const plan = (capacity, more = {}) =>
  scenarioOf({
    name: `Plan ${capacity}`,
    nodes: [
      { id: 'A', name: 'Łódź' },
      { id: 'B', name: '北京' },
    ],
    links: [link('AB', capacity)],
    profiles: [{ id: 'office', target: '500M' }],
    demands: [demand('AB', '600M', { profile: 'office' })],
    ports: [
      { capacity: '1G', cost: 13 },
      { capacity: '10G', cost: 40 },
    ],
    ...more,
  });

async function report(files, ...flags) {
  const folder = scratchFolder(files);
  const { status, stderr } = headroom(folder, 'report', Object.keys(files)[0], '--out', 'plan.pdf', ...flags);
  expect(status, stderr).toBe(0);
  return { ...(await readPdf(readFileSync(join(folder, 'plan.pdf')))), stderr };
}

it('answers on page one: the verdict, the worst demand, when it runs out, what to order, and the budget', async () => {
  const { pages, outline, info } = await report({ 'plan.json': plan('1G') }, '--per-year', '0.4', '--author', 'Москва');
  expect(pages[0].text).toContain('1 of 1 demand misses its target');
  expect(pages[0].text).toContain('AB: Łódź → 北京 500 Mbit/s 400 Mbit/s 400 Mbit/s Łódź → 北京 Missed');
  expect(pages[0].text).toContain('with nothing down, 1 demand misses its target.');
  // A member carries 500M before the target is missed, and 600M grows to 840M within the first year.
  expect(pages[0].text).toMatch(/run out already.*Place 1 order now, for 13 cost units\..*growth of 40 % a year/);
  expect(pages[0].text).toContain('Łódź – 北京 1G 2 × 1G 13');
  expect(pages[0].text).toMatch(/Budget, year 1 13 1 order/);
  expect(pages[0].text).not.toContain('nothing to buy');
  expect(outline.slice(0, 5)).toEqual([
    'Throughput',
    'What to order',
    'Sizing for today',
    'Failures',
    'When it runs out',
  ]);
  expect(info).toMatchObject({ Title: 'Plan 1G', Author: 'Москва' });
});

it('prints the chosen sections and a comparison, on Letter paper', async () => {
  const flags = ['--sections', 'network', '--compare', 'old.json', '--paper', 'letter', '--title', 'Upgrade'];
  const { pages, outline, text } = await report({ 'new.json': plan('10G'), 'old.json': plan('1G') }, ...flags);
  expect(outline).toEqual(['Throughput', 'Comparison', 'Assumptions and method']);
  expect(pages[0]).toMatchObject({ width: 612, height: 792 });
  expect(pages[0].text).toContain('B is a trade-off: 1 demand with a better status, at a cost of 27 more.');
  expect(text).toContain('capacity 1G → 10G');
});

it('keeps the report of a large scenario short, and says what it did not work out', async () => {
  const demands = Array.from({ length: 6000 }, (_, at) => ({ ...demand('AB', 1000), id: `d${at}` }));
  const { pages, text, stderr } = await report({ 'plan.json': plan('1G', { demands }) });
  expect(pages.length).toBeLessThan(6);
  expect(text).toContain('The first 15 of 6,000 rows.');
  expect(stderr).toContain(
    '“What to order”, “Sizing for today”, “Failures” and “When it runs out” are left out: it takes long on a network of this size.',
  );
});

it('prints an empty scenario', async () => {
  const { pages, text } = await report({ 'plan.json': scenarioOf({}) });
  expect(pages[0].text).toContain('No nodes yet');
  expect(text).not.toMatch(/NaN|undefined/);
});

it.each([
  [['--out', 'plan.json'], 'plan.json: this exists and is not a .pdf file'],
  [['--out', 'missing/plan.pdf'], 'missing/plan.pdf: there is no such file or folder'],
  [
    ['--out', 'plan.pdf', '--sections', 'sizzing'],
    'There is no section "sizzing". The sections are: network, plan, sizing',
  ],
  [['--out', 'plan.pdf', '--rows', '2.5'], 'whole number'],
])('refuses %j, and writes nothing', (flags, message) => {
  const folder = scratchFolder({ 'plan.json': plan('1G') });
  expect(headroom(folder, 'report', 'plan.json', ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8')).name).toBe('Plan 1G');
  expect(existsSync(join(folder, 'plan.pdf'))).toBe(false);
});
