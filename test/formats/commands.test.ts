import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headroom, scratchFolder } from '../support/cli';
import { demand, link, scenarioOf } from '../support/scenarios';
import * as samples from './samples';

const plan = scenarioOf({
  name: 'Plan',
  links: [
    link('AB', '10G', {
      members: 2,
      efficiency: [
        [1, 1],
        [9, 0.5],
      ],
      fixed: true,
      ports: [{ capacity: 1, cost: 2 }],
    }),
  ],
  profiles: [{ id: 'home', size: { law: 'pareto', shape: 2 }, session: { flows: 2, thinkTime: 3 } }],
  demands: [demand('AB', '1G', { profile: 'home', path: ['AB'] })],
  ports: [{ capacity: '10G', cost: 4, costPerKm: 0.1 }],
});

test('a scenario goes into a project and comes out whole', () => {
  const folder = scratchFolder({ 'plan.json': plan, 'grove.txt': samples.sndlib });
  expect(headroom(folder, 'import', 'grove.txt', '--into', 'p.headroom').stderr).toContain(
    'No capacity is known for 1 link',
  );
  expect(headroom(folder, 'import', 'plan.json', '--into', 'p.headroom', '--json').json()).toMatchObject({
    name: 'Plan',
    links: 1,
  });
  expect(headroom(folder, 'export', 'p.headroom', '--scenario', 'Plan', '--out', 'back.json').status).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, 'back.json'), 'utf8'))).toEqual(plan);

  expect(headroom(folder, 'import', 'plan.json', '--into', 'p.headroom', '--json').json().name).toBe('Plan (2)');
  expect(headroom(folder, 'analyze', 'p.headroom', '--scenario', 'Plna').stderr).toBe(
    'headroom: p.headroom: there is no scenario named "Plna"; there is "grove", "Plan", "Plan (2)"\n',
  );
});

test('a failed import or export leaves every file as it was', () => {
  const folder = scratchFolder({ 'plan.json': plan, 'bad.csv': 'From,To,Capacity\nA,B,-1G' });
  headroom(folder, 'import', 'plan.json', '--into', 'p.headroom');
  const state = () => [readdirSync(folder), readFileSync(join(folder, 'p.headroom'))];
  const before = state();
  for (const [words, message] of [
    ['import bad.csv --into p.headroom', 'bad.csv: row 2: link "A-B": capacity cannot be negative'],
    ['import gone.csv --into new.headroom', 'gone.csv: there is no such file'],
    ['export plan.json --format json --out p.headroom', 'p.headroom: this is a project'],
    ['export plan.json --out nowhere/x.json', 'nowhere/x.json: there is no such file or folder'],
    ['export plan.json --out x.doc', 'its ending names no format'],
    ['export plan.json --out x.csv', 'choose among nodes, links, demands'],
  ])
    expect(headroom(folder, ...words.split(' '))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  expect(state()).toEqual(before);
});

test('all that is missing is asked for at once, and the flags supply it', () => {
  const folder = scratchFolder({ 'links.csv': 'Left,Right\nA,B', 'traffic.csv': 'From,To,Demand\nA,B,2' });
  const words = ['analyze', 'links.csv', '--columns', 'from=Left,to=2', '--demands', 'traffic.csv'];
  expect(headroom(folder, ...words).stderr).toMatch(
    /traffic.csv: the file gives no unit.*--unit.*\nlinks.csv: no capacity.*--capacity/,
  );
  const answers = '--unit Mbit/s --scale 100 --capacity 1G --access-rate 10G --target 900M --json'.split(' ');
  // 2 × 1M × 100 on 1G leaves 800M.
  expect(headroom(folder, ...words, ...answers).json().demands[0]).toMatchObject({
    rate: 2e8,
    best: 8e8,
    status: 'missed',
  });
});
