import { describe, expect, test } from 'vitest';
import { previewImport } from '../../src/main/formats/preview';
import { analyze } from '../../src/solver/network/analyze';
import { demand, link, scenarioOf, studyOf } from '../support/scenarios';
import { fileOf, importAll, ratesOf, read, readWithDemands } from './support';

/** `AB` is a link from A to B; `AB5` has the metric 5. */
const table = (...rows) =>
  `From,To,Metric\n${rows.map(([from, to, metric = 1]) => `${from},${to},${metric}`).join('\n')}`;
const graph = (directed, ...rows) => ({
  directed,
  nodes: [...'ABC'].map((id) => ({ id })),
  edges: rows.map(([source, target]) => ({ source, target })),
});
const shapeOf = (file) =>
  read(file)
    .links.map(({ from, to, oneWay }) => from + (oneWay ? '>' : '=') + to)
    .join(' ');

describe('twins', () => {
  test.each([
    ['all twins make duplex links', table('AB', 'BC', 'BA', 'CB'), 'A=B B=C'],
    ['no twins make duplex links', table('AB', 'BC'), 'A=B B=C'],
    ['some twins in an unmarked file stay apart', table('AB', 'BA', 'BC'), 'A=B B=A B=C'],
    ['twins with other metrics are one link', table('AB1', 'BA2'), 'A=B'],
    ['parallel twins find their like', table('AB1', 'AB2', 'BA2', 'BA1'), 'A=B A=B'],
    ['the rest of a directed file is one way', graph(true, 'AB', 'BA', 'BC'), 'A=B B>C'],
    ['a directed file with no twins is duplex', graph(true, 'AB', 'BC'), 'A=B B=C'],
    ['an undirected file has no twins', graph(false, 'AB', 'BA'), 'A=B B=A'],
  ])('%s', (_, file, shape) => expect(shapeOf(file)).toBe(shape));

  test('a capacity that is given fills only the direction that lacks one', () => {
    const { content } = read('From,To,Capacity\nA,B,10G\nB,A,', { capacity: 1e9 });
    expect(Object.fromEntries(analyze(content).links.map(({ from, capacity }) => [from, capacity]))).toEqual({
      A: 1e10,
      B: 1e9,
    });
  });
});

describe('settings', () => {
  const links = 'From,To,Capacity\nA,B,10G\nB,C,1G';
  const bare = 'From,To,Demand\nA,C,1\nA,B,3';

  test('scaling to the busiest link stands in for a unit, and keeps the ratios', () => {
    // B–C carries 1 on 1G, and A–B carries 4 on 10G. So B–C is the busier, and 1 stands for 600M.
    const imported = readWithDemands(links, bare, { busiest: 0.6 });
    expect([ratesOf(imported), imported.unitFault]).toEqual([{ 'A>C': 6e8, 'A>B': 18e8 }, undefined]);
  });

  test.each([
    ['bare capacities', 'From,To,Capacity\nA,B,10\nB,C,1', bare],
    ['no capacities', 'From,To\nA,B\nB,C', bare],
    ['rates with and without a unit', links, `${bare}G`],
  ])('scaling cannot stand in with %s', (_, network, traffic) => {
    expect(readWithDemands(network, traffic, { busiest: 0.6 }).unitFault).toContain('no unit');
  });

  test("the file's own unit wins over the one given", () => {
    expect(ratesOf(readWithDemands(links, 'From,To,Rate (Mbit/s)\nA,B,5', { unit: 1e9, scale: 2 }))).toEqual({
      'A>B': 1e7,
    });
    expect(ratesOf(readWithDemands(links, 'In Mbit/s\nFrom,To,Rate\nA,B,5', { unit: 1e9 }))).toEqual({ 'A>B': 5e6 });
  });

  test('only demands with no reverse are mirrored, and only on request', () => {
    const traffic = 'From,To,Rate\nA,B,1\nB,A,2\nA,C,3';
    expect(readWithDemands(links, traffic, { unit: 1 }).demands).toHaveLength(3);
    expect(ratesOf(readWithDemands(links, traffic, { unit: 1, mirror: true }))).toEqual({
      'A>B': 1,
      'B>A': 2,
      'A>C': 3,
      'C>A': 3,
    });
  });

  test('an access rate and a target go only to the demands that have none', () => {
    const own = scenarioOf({
      links: [link('AB', '1G')],
      profiles: [{ id: 'default', accessRate: 5 }],
      demands: [demand('AB', 1, { profile: 'default' }), demand('BA', 1)],
    });
    const { profiles, demands } = read(own, { accessRate: 9, target: 2 });
    expect(profiles).toEqual([
      { id: 'default', accessRate: 5, target: 2 },
      { id: 'default.2', accessRate: 9, target: 2 },
    ]);
    expect(demands.map(({ profile }) => profile)).toEqual(['default', 'default.2']);
  });

  test('a study takes a scale and an access rate, and no demands', () => {
    const study = studyOf({ capacity: 10, classes: [{ id: 'web', rate: 2 }] });
    expect(read(study, { scale: 2, accessRate: 1 }).classes).toEqual([{ id: 'web', rate: 4, accessRate: 1 }]);
    expect(() => readWithDemands(study, bare)).toThrow('this is a link study');
  });

  test('pairs that are spelt alike get ids of their own', () => {
    expect(read('From,To,Traffic\na,b-c,1M\na-b,c,1M').demands.map(({ id }) => id)).toEqual(['a-b-c', 'a-b-c.2']);
  });

  test('names of JavaScript internals are ordinary ids', () => {
    const imported = readWithDemands(
      'From,To\n__proto__,constructor',
      'Mbps,__proto__,constructor\n__proto__,,1\nconstructor,,',
    );
    expect(imported.demands).toEqual([
      { id: '__proto__-constructor', from: '__proto__', to: 'constructor', rate: 1e6 },
    ]);
  });
});

describe('into an open scenario', () => {
  const open = scenarioOf({
    nodes: [
      { id: 'A', name: 'Ash', x: 1, y: 2 },
      { id: 'B', name: 'Elm' },
    ],
    links: [link('AB', '1G', { members: 2, riskGroups: ['duct'] })],
    profiles: [{ id: 'home', target: 5 }],
    demands: [demand('AB', '1G', { profile: 'home', path: ['AB'] })],
  });
  const traffic = fileOf('From,To,Rate\nash,Elm,5M\nElm,Ash,6M\nAsh,Fir,1M');

  test('new traffic keeps profiles and paths, and lists the names that match nothing', () => {
    const { demands, unmatched, nodes } = importAll([traffic], { skipUnknown: true }, open);
    expect(demands).toEqual([
      { id: 'A-B', from: 'A', to: 'B', rate: 5e6, profile: 'home', path: ['AB'] },
      { id: 'B-A', from: 'B', to: 'A', rate: 6e6, profile: 'home' },
    ]);
    expect([unmatched, nodes]).toEqual([['Fir'], open.nodes]);
  });

  test('added traffic is scaled around what stays', () => {
    // 1G of the 2G bundle is taken. 75 % leaves 500M for the demand that is added.
    const { demands } = importAll([fileOf('From,To,Demand\nAsh,Elm,7')], { addDemands: true, busiest: 0.75 }, open);
    expect(demands.map(({ rate }) => rate)).toEqual([1e9, 5e8]);
  });

  test('links are updated where they exist, and added where they do not', () => {
    const { links, demands, nodes } = importAll([fileOf('From,To,Capacity\nElm,Ash,10G\nElm,Oak,1G')], {}, open);
    expect(links).toEqual([
      { id: 'AB', from: 'A', to: 'B', capacity: 1e10, riskGroups: ['duct'] },
      { id: 'B-Oak', from: 'B', to: 'Oak', capacity: 1e9 },
    ]);
    expect([demands, nodes]).toEqual([open.demands, [...open.nodes, { id: 'Oak' }]]);
  });

  test('a name that two nodes share is refused', () => {
    const twice = { ...open, nodes: open.nodes.map((node) => ({ ...node, name: 'Ash' })) };
    expect(() => importAll([fileOf('From,To,Rate\nAsh,B,1M')], {}, twice)).toThrow('several nodes are named "Ash"');
  });
});

test('a preview that fails still shows the table, whose columns can then be chosen', () => {
  const text = 'Left,Right,Size\nA,B,1G';
  const failed = previewImport({ files: [fileOf(text)], settings: {} });
  const [{ key, headers, unclear }] = failed.files[0].tables;
  expect([failed.problem, headers, unclear]).toEqual([
    expect.stringContaining('no column'),
    ['Left', 'Right', 'Size'],
    true,
  ]);
  const tables = { [key]: { kind: 'links', columns: { from: 1, to: 0, capacity: 2 } } };
  expect(previewImport({ files: [fileOf(text, { tables })], settings: {} }).outline.network.links).toEqual([
    { id: 'B-A', from: 'B', to: 'A', capacity: 1e9 },
  ]);
});
