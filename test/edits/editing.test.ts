import { describe, expect, test } from 'vitest';
import { studyOfLink } from '../../src/analyses/network/link-study';
import { alignNodes, distributeNodes, moveNodes } from '../../src/model/edits/arrange';
import { fullMesh, gravity, hubAndSpoke } from '../../src/model/edits/bulk-demands';
import { clip, paste } from '../../src/model/edits/clipping';
import { pastedMatrix, setPairRates } from '../../src/model/edits/matrix';
import { pasteRows } from '../../src/model/edits/pasted-rows';
import { removeItems } from '../../src/model/edits/removal';
import { removeClasses, typeIntoClasses } from '../../src/model/edits/study-edits';
import { typeInto } from '../../src/model/edits/typing';
import { fieldsOf } from '../../src/model/fields/scenario-fields';
import { classFields } from '../../src/model/fields/study-fields';
import { inputsHash } from '../../src/model/inputs-hash';
import { scenarioLists } from '../../src/model/lists';
import { placementOf } from '../../src/model/positions/placement';
import { emptyScenario } from '../../src/model/scenario';
import { readPasted } from '../../src/present/delimited';
import { copiedText } from '../../src/renderer/table/clipboard';
import { demandsOnLink } from '../../src/solver/network/link-traffic';
import { demand, link, scenarioOf, studyOf } from '../support/scenarios';
import { settleEdit } from '../support/settle';

/** It uses every field of the format. */
const plan = scenarioOf({
  nodes: [
    { id: 'A', name: 'Łódź', x: 0, y: 0 },
    { id: 'B', x: 30, y: 10 },
    { id: 'C', x: 100, y: 50, lon: 2.5, lat: 48 },
  ],
  links: [
    link('AB', '10G', {
      members: 2,
      reverseCapacity: '1G',
      metric: 5,
      lengthKm: 12.5,
      riskGroups: ['north, duct', 'x'],
      unitCost: 2,
      fixed: true,
    }),
    link('BC', '1G', {
      oneWay: true,
      efficiency: [
        [1, 1],
        [9, 0.7],
      ],
      ports: [
        { capacity: '1G', cost: 3, costPerKm: 0.5, maxMembers: 2 },
        { capacity: '10G', cost: 9 },
      ],
    }),
  ],
  profiles: [
    {
      id: 'home',
      accessRate: '1G',
      target: '500M',
      weight: 2,
      window: '4 MB',
      rtt: '20 ms',
      session: { flows: 3, thinkTime: 4 },
      size: { law: 'pareto', mean: '2 MB', shape: 2.5 },
    },
    {
      id: 'web',
      size: {
        law: 'empirical',
        points: [
          ['1 kB', 0.5],
          ['1 MB', 1],
        ],
      },
    },
    { id: 'bulk', size: { law: 'erlang', mean: '1 GB', cv: 0.25 } },
  ],
  demands: [demand('AC', '100M', { profile: 'home', path: ['AB', 'BC'] }), demand('AB', '300M')],
  ports: [{ capacity: '10G', cost: 4, costPerKm: 0.1, maxMembers: 4 }],
});

function typed(list, header, text, place = 0) {
  const field = fieldsOf(plan, list).find((known) => known.header === header);
  return settleEdit(plan, typeInto(plan, list, [{ item: plan[list][place], texts: [[field, text]] }]));
}

describe('typing', () => {
  test('takes quantities as people say them', () => {
    expect(typed('links', 'Capacity', '4 x 2,5 Gbit/s').links[0]).toMatchObject({ capacity: 2.5e9, members: 4 });
    expect(typed('links', 'Efficiency', '94 %').links[0].efficiency).toBe(0.94);
    expect(typed('demands', 'From', 'b').demands[0]).toEqual({
      id: 'AC',
      from: 'B',
      to: 'C',
      rate: 1e8,
      profile: 'home',
    });
  });

  test('a new id is followed by all that named the old one', () => {
    expect(typed('nodes', 'Node', 'Z')).toMatchObject({
      links: [{ from: 'Z' }, {}],
      demands: [{ from: 'Z', path: ['AB', 'BC'] }, { from: 'Z' }],
    });
    expect(typed('links', 'Link', 'core').demands[0].path).toEqual(['core', 'BC']);
    expect(typed('profiles', 'Profile', 'fibre').demands[0].profile).toBe('fibre');
  });

  test('clearing one of a pair clears both, and a new law keeps the mean', () => {
    expect(Object.keys(typed('nodes', 'Longitude', '', 2).nodes[2])).toEqual(['id', 'x', 'y']);
    expect(typed('profiles', 'Size law', 'lognormal').profiles[0].size).toEqual({
      law: 'lognormal',
      mean: 16e6,
      cv: 2,
    });
  });

  test.each([
    ['links', 'Capacity', '10 furlongs', 'unknown unit "furlongs"'],
    ['links', 'Capacity', '-1G', 'cannot be negative'],
    ['links', 'Metric', '-1', 'metric must be above 0'],
    ['links', 'Link', 'BC', 'there is already a link "BC"'],
    ['links', 'To', 'Łódź', 'From and To must be different'],
    ['links', 'To', 'C', 'demand "AC"'],
    ['demands', 'To', 'Lódź', 'did you mean "Łódź"?'],
    ['demands', 'Rate', '1,500', 'comma'],
    ['demands', 'Path', 'AB', 'path ends at "B"'],
  ])('refuses %s %s = %j', (list, header, text, message) => {
    expect(() => typed(list, header, text)).toThrow(message);
  });
});

describe('pasting', () => {
  test('every table, copied whole and pasted into an empty scenario, gives every field back', () => {
    const rebuilt = ['nodes', 'links', 'profiles', 'demands', 'ports'].reduce(
      (scenario, list) => pasteRows(scenario, list, readPasted(copiedText(fieldsOf(plan, list), plan[list], true))),
      emptyScenario(),
    );
    expect(rebuilt).toEqual(plan);
  });

  test.each(scenarioLists)('pasting the %s over themselves changes nothing', (list) => {
    expect(pasteRows(plan, list, readPasted(copiedText(fieldsOf(plan, list), plan[list], true)))).toEqual(plan);
  });

  test('a list of links makes its nodes, and takes a unit from its header', () => {
    const { nodes, links } = pasteRows(
      emptyScenario(),
      'links',
      readPasted('Source\tDestination\tCapacity (Gbit/s)\nOslo\tBergen\t10\n\nbergen\tBodø\t400M\n'),
    );
    expect(nodes.map(({ id }) => id)).toEqual(['Oslo', 'Bergen', 'Bodø']);
    expect(links).toEqual([
      { id: 'Oslo-Bergen', from: 'Oslo', to: 'Bergen', capacity: 1e10 },
      { id: 'Bergen-Bodø', from: 'Bergen', to: 'Bodø', capacity: 4e8 },
    ]);
  });

  test('a bad row is named', () => {
    expect(() => pasteRows(plan, 'demands', readPasted('From\tTo\tRate\nA\tB\t1G\nA\tQ\t1G'))).toThrow(
      'Row 2: unknown node "Q"',
    );
  });

  test('a square matrix sets, adds and deletes demands, and asks for a unit only if it has none', () => {
    const cells = (corner) => readPasted(`${corner}\tŁódź\tB\tC\nŁódź\t-\t\t250\nB\t1G\t7\t0`);
    expect(pastedMatrix(plan, cells('')).needsUnit).toBe(true);
    const matrix = pastedMatrix(plan, cells('Mbit/s'));
    expect(matrix.needsUnit).toBe(false);
    expect(setPairRates(plan, matrix.pairs()).demands.map(({ from, to, rate }) => [from, to, rate])).toEqual([
      ['A', 'C', 2.5e8],
      ['B', 'A', 1e9],
    ]);
    expect(pastedMatrix(plan, readPasted('From\tTo\tRate\nA\tB\t1G'))).toBeUndefined();
    expect(pastedMatrix(plan, readPasted('A\tB\t1G\nB\tC\t1G'))).toBeUndefined();
  });

  test('copied nodes bring their links, demands and paths, under new ids', () => {
    const { scenario } = paste(plan, clip(plan, { nodes: ['A', 'B', 'C'] }), { x: 5, y: 5 });
    expect(settleEdit(plan, scenario).demands[2]).toMatchObject({
      id: 'AC 2',
      from: 'A 2',
      to: 'C 2',
      path: ['AB 2', 'BC 2'],
    });
    expect(paste(plan, clip(plan, { links: ['AB'] }), { x: 5, y: 5 }).scenario).toMatchObject({
      nodes: { length: 3 },
      links: [{}, {}, { id: 'AB 2', from: 'A', to: 'B' }],
    });
    expect(paste(emptyScenario(), clip(plan, { demands: ['AC'] }), { x: 0, y: 0 }).scenario.profiles).toEqual([
      plan.profiles[0],
    ]);
  });
});

test('deleting a node takes its links and demands, and frees the paths that crossed it', () => {
  const { links, demands } = settleEdit(plan, removeItems(plan, { nodes: ['B'] }));
  expect({ links, demands }).toEqual({
    links: [],
    demands: [{ id: 'AC', from: 'A', to: 'C', rate: 1e8, profile: 'home' }],
  });
});

test('bulk demands have the totals that were asked for', () => {
  expect(fullMesh(['A', 'B', 'C'], 5)).toHaveLength(6);
  // The products are 2, 3 and 6, each way: 22 in all.
  expect(
    gravity(
      new Map([
        ['A', 1],
        ['B', 2],
        ['C', 3],
      ]),
      220,
    ).map(({ rate }) => rate),
  ).toEqual([20, 30, 20, 60, 30, 60]);
  expect(
    hubAndSpoke(
      'A',
      new Map([
        ['A', 9],
        ['B', 200],
      ]),
      3e6,
      0,
    ),
  ).toEqual([{ from: 'A', to: 'B', rate: 6e8 }]);
});

test('arranging moves nodes, and makes no result stale', () => {
  const moved = distributeNodes(alignNodes(plan, ['A', 'B', 'C'], 'y'), ['A', 'B', 'C']);
  expect(moved.nodes.map(({ x, y }) => [x, y])).toEqual([
    [0, 20],
    [50, 20],
    [100, 20],
  ]);
  expect(inputsHash(moved)).toBe(inputsHash(plan));
  expect(inputsHash(typed('demands', 'Rate', '101M'))).not.toBe(inputsHash(plan));
});

test('nodes that were only laid out stay where they are when one moves', () => {
  const bare = scenarioOf({ links: ['AB', 'BC', 'CA', 'CD'].map((id) => link(id, 1)) });
  const [before, after] = [bare, settleEdit(bare, moveNodes(bare, ['A'], { x: 50, y: 0 }))].map(
    (scenario) => placementOf(scenario).points,
  );
  after.forEach(({ x, y }, node) =>
    expect(Math.hypot(x - before[node].x, y - before[node].y)).toBeCloseTo(node === 0 ? 50 : 0, 2),
  );
});

test('a study of a link has one member’s capacity and load, by profile', () => {
  expect(studyOfLink(plan, 'AB', demandsOnLink(plan, 'AB')[0])).toMatchObject({
    capacity: 1e10,
    classes: [
      { id: 'traffic', rate: 1.5e8 },
      { id: 'home', rate: 5e7, accessRate: 1e9, weight: 2 },
    ],
  });
});

test('follow-ups follow a renamed class, and go with a deleted one', () => {
  const study = studyOf({
    capacity: 1,
    classes: [
      { id: 'a', rate: 0, next: { b: 0.5 } },
      { id: 'b', rate: 0 },
    ],
  });
  expect(typeIntoClasses(study, [{ item: study.classes[1], texts: [[classFields[0], 'c']] }]).classes[0].next).toEqual({
    c: 0.5,
  });
  expect(removeClasses(study, [study.classes[1]]).classes).toEqual([{ id: 'a', rate: 0 }]);
});

test('a paste reads the headers that an import reads', () => {
  const cells = [
    ['A end', 'Z end', 'Bandwidth_Mbps', 'OSPF cost', 'Distance (miles)'],
    ['Oslo', 'Bergen', '400', '20', '100'],
  ];
  const [link] = pasteRows(emptyScenario(), 'links', cells).links;
  expect(link).toMatchObject({ from: 'Oslo', to: 'Bergen', capacity: 4e8, metric: 20, lengthKm: 160.9344 });
});

test('a first row of data is not taken for headers, though its nodes are called A and B', () => {
  expect(pasteRows(emptyScenario(), 'links', [['A', 'B', '10G']])).toBeUndefined();
  const nodes = [{ id: 'A' }, { id: 'B' }];
  expect(pasteRows({ ...emptyScenario(), nodes }, 'links', [['A', 'B']])).toBeUndefined();
});

test('made-up ids follow their ends, paths follow the ids, and chosen ids stay', () => {
  const start = {
    ...emptyScenario(),
    nodes: [{ id: 'A' }, { id: 'B' }, { id: 'C' }],
    links: ['A-B', 'A-B 2', 'A-B.3', 'A-Backup'].map((id) => ({ id, from: 'A', to: 'B', capacity: 1e9 })),
    demands: [{ id: 'A-B', from: 'A', to: 'B', rate: 1e6, path: ['A-B 2'] }],
  };
  const typed = (list, id, text) => {
    const field = fieldsOf(start, list).find((known) => known.id === id);
    return typeInto(start, list, [{ item: start[list][0], texts: [[field, text]] }]);
  };
  for (const key of ['id', 'name']) {
    const { links, demands } = typed('nodes', key, 'Oslo');
    expect(links.map(({ id }) => id)).toEqual(['Oslo-B', 'Oslo-B 2', 'Oslo-B 3', 'A-Backup']);
    expect(demands).toMatchObject([{ id: 'Oslo-B', path: ['Oslo-B 2'] }]);
  }
  expect(typed('links', 'to', 'C').links[0].id).toBe('A-C');
});

test('subscribers stay subscribers', () => {
  const typed = (scenario, texts) => {
    const fields = fieldsOf(scenario, 'demands');
    const typing = Object.entries(texts).map(([id, text]) => [fields.find((field) => field.id === id), text]);
    return typeInto(scenario, 'demands', [{ item: scenario.demands[0], texts: typing }]);
  };
  const start = {
    ...emptyScenario(),
    nodes: [{ id: 'A' }, { id: 'B' }],
    demands: [{ id: 'd', from: 'A', to: 'B', rate: 1 }],
  };
  const counted = typed(start, { rate: '500 x 6M' });
  expect(counted.demands[0]).toMatchObject({ rate: 3e9, subscribers: 500 });
  expect(fieldsOf(counted, 'demands')[3].editText(counted.demands[0])).toBe('500 × 6M');
  expect(typed(counted, { subscribers: '600' }).demands[0]).toMatchObject({ rate: 3.6e9, subscribers: 600 });
  expect(typed(counted, { rate: '4G', subscribers: '600' }).demands[0]).toMatchObject({ rate: 4e9, subscribers: 600 });
  expect(typed(counted, { subscribers: '' }).demands[0]).toEqual({ id: 'd', from: 'A', to: 'B', rate: 3e9 });
});
