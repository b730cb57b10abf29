import { loadImage } from '@napi-rs/canvas';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { writeDocument } from '../../src/main/formats/output/write-document';
import { descendantsOf, parseXml } from '../../src/main/formats/syntax/xml';
import { anyScenario, demand, link, scenarioOf, studyOf } from '../support/scenarios';
import { fileOf, importAll, read } from './support';

const awkward = [
  '=SUM(A1)',
  '<b>',
  'a & "b"',
  "it's",
  'Łódź',
  '北京',
  '__proto__',
  '_x0041_',
  'x,y;z',
  '(1)',
  '#1',
  '@home',
  '-5',
  '007',
  'a b',

  'To',
];

/** Scenarios with awkward ids and names, and with positions of either kind. */
const anyNamed = fc
  .tuple(anyScenario, fc.shuffledSubarray(awkward, { minLength: 7 }), fc.boolean(), fc.boolean())
  .map(([scenario, ids, geographic, named]) => {
    const idOf = (id) => ids[Number(id.slice(1))];
    const renamed = (item) => ({ ...item, from: idOf(item.from), to: idOf(item.to) });
    return scenarioOf({
      ...scenario,
      name: ids[0],
      nodes: scenario.nodes.map(({ id }, at) => ({
        id: idOf(id),
        ...(named ? { name: `${idOf(id)} site` } : {}),
        ...(geographic ? { lon: at - 2.125, lat: 40 + at } : { x: 500 + at, y: 100.5 * at + 200 }),
      })),
      links: scenario.links.map((item, at) => ({
        ...renamed(item),
        ...(at % 2 ? { lengthKm: 1.125, riskGroups: ['<a>', 'b c'] } : {}),
      })),
      demands: scenario.demands.map(renamed),
    });
  });

const written = async (content, format, more = {}) =>
  (await writeDocument(content, { path: '', format, ...more })).data;
const withoutEfficiency = ({ links }) =>
  links.map(({ efficiency, oneWay, ...rest }) => (oneWay ? { ...rest, oneWay } : rest));
const forAll = (check, numRuns = 100) =>
  fc.assert(
    fc.asyncProperty(anyNamed, async (scenario) => void (await check(scenario))),
    { numRuns },
  );

/** The traffic between each pair of nodes, which are known by their places in the list. */
function totals({ nodes, demands }, withProfile = false) {
  const place = (id) => nodes.findIndex((node) => node.id === id);
  const sums = {};
  for (const { from, to, rate, profile } of demands) {
    const key = [place(from), place(to), withProfile && profile].join();
    if (rate > 0) sums[key] = (sums[key] ?? 0) + rate;
  }
  return sums;
}

describe('what is exported is read back', () => {
  test('JSON: everything', () =>
    forAll(async (scenario) => expect(read(await written(scenario, 'json')).content).toEqual(scenario)));

  test('JSON: a study', async () => {
    const study = studyOf({
      capacity: '1G',
      efficiency: [
        [1, 1],
        [9, 0.5],
      ],
      classes: [{ id: 'a', rate: 1, next: { a: 0.5 } }],
    });
    expect(read(await written(study, 'json')).content).toEqual(study);
  });

  test('GraphML: nodes and links', () =>
    forAll(async (scenario) => {
      const back = read(await written(scenario, 'graphml'));
      expect([back.name, back.nodes, back.links]).toEqual([scenario.name, scenario.nodes, withoutEfficiency(scenario)]);
    }));

  test.each(['sndlib', 'sndlib-xml'])('%s: positions, total capacities and traffic', (format) =>
    forAll(async (scenario) => {
      const back = read(await written(scenario, format));
      const outline = ({ nodes, links }) => [
        nodes.map(({ id, name, ...position }) => position),
        links.map(({ id, from, to, capacity, members = 1 }) => [
          id,
          [from, to].map((end) => nodes.findIndex((node) => node.id === end)).sort(),
          capacity * members,
        ]),
      ];
      expect([outline(back), totals(back)]).toEqual([outline(scenario), totals(scenario)]);
    }),
  );

  function expectTables(back, scenario) {
    expect([back.nodes, back.links, totals(back, true)]).toEqual([
      scenario.nodes,
      withoutEfficiency(scenario),
      totals(scenario, true),
    ]);
    for (const { id, accessRate, target } of back.profiles)
      expect(scenario.profiles).toContainEqual(
        expect.objectContaining(accessRate ? { id, accessRate, target } : { id }),
      );
  }

  test('xlsx: the tables', () =>
    forAll(async (scenario) => expectTables(read(await written(scenario, 'xlsx')), scenario), 40));

  test("xlsx and CSV: the scenario's ports, and a link's own", async () => {
    const scenario = scenarioOf({
      links: [link('AB', '1G'), link('BC', '1G', { ports: [{ capacity: '2.5G', cost: 0, maxMembers: 2 }] })],
      ports: [
        { capacity: '10G', cost: 4, costPerKm: 0.125 },
        { capacity: '100G', cost: 18 },
      ],
    });
    const bare = { ...scenario, ports: [], links: scenario.links.map(({ ports, ...rest }) => rest) };
    const table = fileOf(await written(scenario, 'csv', { table: 'ports' }));
    for (const back of [read(await written(scenario, 'xlsx')), importAll([table], {}, bare)])
      expect([back.ports, back.links]).toEqual([scenario.ports, scenario.links]);
  });

  test('CSV: the tables, and the matrix', () =>
    forAll(async (scenario) => {
      const [nodes, links, demands, matrix] = await Promise.all(
        ['nodes', 'links', 'demands', 'matrix'].map(async (table) => fileOf(await written(scenario, 'csv', { table }))),
      );
      expectTables(importAll([nodes, links, demands]), scenario);
      expect(totals(importAll([nodes, links, matrix]))).toEqual(totals(scenario));
    }));
});

describe('names stay text', () => {
  const scenario = scenarioOf({
    nodes: [
      { id: 'A', name: '=SUM(A1)' },
      { id: 'B', name: '<b>' },
    ],
    links: [link('AB', '1G')],
    demands: [demand('AB', '500M')],
  });

  test('in CSV and xlsx', async () => {
    expect(String(await written(scenario, 'csv', { table: 'nodes' }))).toContain(`A,"'=SUM(A1)"`);
    const xml = Object.values(unzipSync(await written(scenario, 'xlsx')))
      .map((part) => strFromU8(part))
      .join('');
    expect([xml.includes('>=SUM(A1)</t>'), /<f[ >]/.test(xml)]).toEqual([true, false]);
  });

  test('in SVG', async () => {
    const texts = descendantsOf(parseXml(await written(scenario, 'svg')), 'text').map(({ text }) => text);
    expect(texts).toEqual(expect.arrayContaining(['=SUM(A1)', '<b>', '50 %', 'Utilisation']));
  });

  test('and a PNG has twice the width that was asked for', async () => {
    expect((await loadImage(await written(scenario, 'png', { width: 400 }))).width).toBe(800);
  });
});

test('the map is coloured by the figure that is asked for', async () => {
  // 300M goes straight from A to B, and over the 500M link when that one fails.
  const scenario = scenarioOf({
    links: [link('AB', '1G'), link('AC', '500M'), link('CB', '2G')],
    demands: [demand('AB', '300M')],
  });
  const textsOf = async (colourBy) =>
    descendantsOf(parseXml(await written(scenario, 'svg', { colourBy })), 'text').map(({ text }) => text);
  expect(await textsOf('utilisation')).not.toContain('60 %');
  expect(await textsOf('failure')).toEqual(expect.arrayContaining(['Worst utilisation', '60 %']));
  expect(await textsOf('headroom')).toEqual(expect.arrayContaining(['Headroom', '700M']));
});

test('a format names only the losses that this scenario suffers', async () => {
  const notesOf = async (more) =>
    (await writeDocument(scenarioOf({ links: [link('AB', '1G', more)] }), { format: 'sndlib' })).notes;
  expect(await notesOf({})).toEqual([]);
  expect(await notesOf({ metric: 5, oneWay: true })).toEqual([
    'SNDlib cannot hold: one-way and asymmetric links; metrics.',
  ]);
});
