import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkSizable, checkWorkable, workLimits } from '../../src/model/work-limits';
import { makePlan } from '../../src/solver/plan/make-plan';
import { dimension } from '../../src/solver/sizing/dimension';
import { readPdf } from '../report/read-pdf';
import { headroom, scratchFolder } from '../support/cli';
import { demand, link, scenarioOf } from '../support/scenarios';

const many = (count, item) => Array.from({ length: count }, (_, at) => ({ ...item, id: String(at) }));
const ports = [{ capacity: '1G', cost: 1 }];

it('past the limit on demands, a scenario is still analysed, and the rest is refused by name', () => {
  const largest = scenarioOf({ links: [link('AB', '1G')], demands: many(workLimits.demands, demand('AB', 1)) });
  checkWorkable(largest, 'simulate');
  const folder = scratchFolder({ 'big.json': { ...largest, demands: [...largest.demands, demand('BA', 1)] } });
  expect(headroom(folder, 'analyze', 'big.json').stdout).toContain('500,001');
  for (const command of [['simulate'], ['report', '--out', 'big.pdf']]) {
    const { status, stderr } = headroom(folder, ...command, 'big.json');
    expect(stderr).toContain('big.json: 500,001 demands is past the limit of 500,000');
    expect(status).toBe(2);
  }
});

it('sizing and plans refuse a mesh with too many of both links and demands, but no tree', async () => {
  const count = workLimits.sizedMesh + 1;
  const mesh = scenarioOf({ links: many(count, link('AB', '1G')), demands: many(count, demand('AB', 1)), ports });
  await expect(dimension(mesh)).rejects.toThrow('a mesh of 20,001 links and 20,001 demands is past the limit');
  await expect(makePlan(mesh)).rejects.toThrow('past the limit');
  expect(() => checkSizable({ ...mesh, demands: mesh.demands.slice(1) })).not.toThrow();
  expect(() => checkSizable({ ...mesh, nodes: many(count + 1, {}) })).not.toThrow();
});

it('a report says that it leaves out a map of too many links', async () => {
  const links = many(workLimits.printedLinks + 1, link('AB', '1G'));
  const folder = scratchFolder({ 'wide.json': scenarioOf({ links, demands: [demand('AB', '1G')] }) });
  expect(headroom(folder, 'report', 'wide.json', '--out', 'wide.pdf').status).toBe(0);
  const { pages } = await readPdf(readFileSync(join(folder, 'wide.pdf')));
  expect(pages.map(({ text }) => text).join(' ')).toContain('The map is left out');
});

it('a network that is too large to simulate is refused by simulate, and still gets the bounds of fairness', () => {
  const links = many(500, link('AB', '1G', { members: 1024 }));
  const demands = [demand('AB', '1G'), demand('BA', '1G')];
  const folder = scratchFolder({ 'wide.json': scenarioOf({ links, demands }) });
  const reason = 'a simulation takes at most 1,000,000 link members';
  expect(headroom(folder, 'simulate', 'wide.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`wide.json: ${reason}`),
  });
  expect(headroom(folder, 'fairness', 'wide.json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`No comparison with other sharing: ${reason}`),
  });
});
