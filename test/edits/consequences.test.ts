import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addDemands, gravity, scaleDemands, subscriberDemands } from '../../src/model/edits/bulk-demands';
import { clip, paste } from '../../src/model/edits/clipping';
import { pastedMatrix, readMatrixCell, setPairRates } from '../../src/model/edits/matrix';
import { pasteRows } from '../../src/model/edits/pasted-rows';
import { applyPatch, diffContent, inverseOf } from '../../src/model/edits/patch';
import { removeItems } from '../../src/model/edits/removal';
import { typeIntoClasses } from '../../src/model/edits/study-edits';
import { typeInto } from '../../src/model/edits/typing';
import { fieldsOf } from '../../src/model/fields/scenario-fields';
import { classFields } from '../../src/model/fields/study-fields';
import { demand, link, scenarioOf, studyOf } from '../support/scenarios';
import { settleEdit } from '../support/settle';

const line = scenarioOf({
  nodes: ['A', 'B', 'C'].map((id, at) => ({ id, x: 100 * at, y: 0 })),
  links: [link('AB', '10G', { measured: '2G' }), link('BC', '1G')],
  profiles: [{ id: 'home' }, { id: 'work' }],
  demands: [
    demand('AB', '100M', { profile: 'home' }),
    demand('AB', '300M', { id: 'more', profile: 'work' }),
    demand('AC', '50M', { path: ['AB', 'BC'] }),
  ],
  ports: ['1G', '10G'].map((capacity) => ({ capacity, cost: 1 })),
});

const ids = (items) => items.map(({ id }) => id);
const rates = ({ demands }) => demands.map(({ rate }) => rate);
const textsFor = (fields, texts) => Object.entries(texts).map(([id, text]) => [fields.find((f) => f.id === id), text]);
const typed = (list, ...rows) =>
  typeInto(
    line,
    list,
    rows.map(([place, texts]) => ({ item: line[list][place] ?? null, texts: textsFor(fieldsOf(line, list), texts) })),
  );

describe('patches', () => {
  const pool = Array.from({ length: 8 }, (_, id) => ({ id: `n${id}` }));
  const anyVersion = fc
    .record({ name: fc.constantFrom('A', 'B'), nodes: fc.shuffledSubarray(pool) })
    .map((fields) => ({ ...line, ...fields }));

  test('one leads from any version to any other, and its inverse leads back', () => {
    fc.assert(
      fc.property(anyVersion, anyVersion, (before, after) => {
        const patch = diffContent(before, after) ?? { lists: {} };
        expect(applyPatch(before, patch)).toEqual(after);
        expect(applyPatch(after, inverseOf(before, patch))).toEqual(before);
      }),
    );
  });

  test('one holds only what changed, and fits no other version', () => {
    const before = { ...line, nodes: pool };
    const patch = diffContent(before, { ...before, nodes: pool.toSpliced(6, 1).toSpliced(2, 1, { id: 'new' }) });
    expect(patch).toEqual({ lists: { nodes: { removed: [2, 6], inserted: [[2, { id: 'new' }]] } } });
    expect(() => applyPatch(line, patch)).toThrow('another version');
    expect(diffContent(before, { ...before, nodes: [...pool] })).toBeNull();
  });

  test('an unsound item is refused, in a scenario and in a study', () => {
    expect(() => settleEdit(line, { ...line, links: [{ ...line.links[0], members: 0 }, line.links[1]] })).toThrow(
      'members',
    );
    const study = studyOf({ capacity: '1G', classes: [] });
    expect(() => settleEdit(study, { ...study, capacity: -1 })).toThrow('capacity');
  });
});

describe('traffic in bulk', () => {
  test('scaling takes all demands, or the named ones', () => {
    expect(rates(scaleDemands(line, 2))).toEqual([2e8, 6e8, 1e8]);
    expect(rates(scaleDemands(line, 2, ['more']))).toEqual([1e8, 6e8, 5e7]);
  });

  test('subscribers draw down and send up, under the chosen profile', () => {
    const pairs = subscriberDemands('A', new Map([['B', 500]]), 6e6, 1e6);
    expect(addDemands({ ...line, demands: [] }, pairs, 'home').demands).toEqual([
      { id: 'A-B', from: 'A', to: 'B', rate: 3e9, subscribers: 500, profile: 'home' },
      { id: 'B-A', from: 'B', to: 'A', rate: 5e8, subscribers: 500, profile: 'home' },
    ]);
  });

  test('a site with no weight gets no demand', () => {
    const weights = new Map(Object.entries({ A: 1, B: 3, C: 0 }));
    expect(gravity(weights, 10).map(({ rate }) => rate)).toEqual([5, 5]);
  });

  test('the demands of one pair keep their shares of its total, or share equally from nothing', () => {
    const pair = [{ from: 'A', to: 'B', rate: 8e8 }];
    expect(rates(setPairRates(line, pair))).toEqual([2e8, 6e8, 5e7]);
    expect(rates(setPairRates(scaleDemands(line, 0), pair))).toEqual([4e8, 4e8, 0]);
  });

  test('a matrix takes the unit of its corner, and refuses a negative rate or an unknown node', () => {
    const matrix = (corner, row) => pastedMatrix(line, [[corner, 'A', 'B'], row]);
    expect(matrix('From (Mbit/s)', ['C', '5', '']).pairs()[0]).toEqual({ from: 'C', to: 'A', rate: 5e6 });
    expect(matrix('', ['C', '5', '1G']).needsUnit).toBe(true);
    expect(() => matrix('', ['Z', '1G', '1G']).pairs()).toThrow('"Z"');
    expect(matrix('C', ['C', '1G', '1G'])).toBeUndefined();
    expect(() => readMatrixCell('-1G')).toThrow('negative');
  });
});

describe('deleting', () => {
  test('takes what was chosen, and no more', () => {
    const withoutC = removeItems(line, { nodes: ['C'] });
    expect([withoutC.nodes, withoutC.links, withoutC.demands].map(ids)).toEqual([['A', 'B'], ['AB'], ['AB', 'more']]);
    expect(removeItems(line, { ports: ['0'] }).ports).toEqual([line.ports[1]]);
  });

  test('a demand outlives its profile, and any one link of its path', () => {
    const { profiles, demands } = removeItems(line, { profiles: ['home'], links: ['BC'] });
    expect(ids(profiles)).toEqual(['work']);
    expect(demands.map(({ profile }) => profile)).toEqual([undefined, 'work', undefined]);
    expect(demands[2].path).toBeUndefined();
  });
});

describe('copying', () => {
  test('two nodes bring only what lies between them, to the new place, without its counters', () => {
    const { scenario, pasted } = paste(line, clip(line, { nodes: ['A', 'B'] }), { x: 5, y: 7 });
    expect(scenario.nodes.slice(3).map(({ x, y }) => [x, y])).toEqual([
      [5, 7],
      [105, 7],
    ]);
    expect(scenario.links.slice(2).map(({ capacity, measured }) => [capacity, measured])).toEqual([[1e10, undefined]]);
    expect(pasted).toEqual({ nodes: ids(scenario.nodes.slice(3)), links: [scenario.links[2].id] });
    expect(scenario.demands).toHaveLength(5);
  });

  test('a demand alone is pasted between its own ends, and selected', () => {
    const { scenario, pasted } = paste(line, clip(line, { demands: ['more'] }), { x: 5, y: 7 });
    expect(scenario.nodes).toBe(line.nodes);
    expect(scenario.demands[3]).toMatchObject({ from: 'A', to: 'B', rate: 3e8, profile: 'work' });
    expect(pasted).toEqual({ demands: [scenario.demands[3].id] });
  });
});

describe('rows', () => {
  test('with no id, a pasted row changes the link between its ends', () => {
    const rows = [
      ['Link', 'From', 'To', 'Capacity'],
      ['', 'B', 'C', '40G'],
    ];
    expect(pasteRows(line, 'links', rows).links).toEqual([line.links[0], { ...line.links[1], capacity: 4e10 }]);
  });

  test('loads pasted from the far end keep their directions', () => {
    const rows = [
      ['From', 'To', 'Out', 'In'],
      ['B', 'A', '1G', '3G'],
    ];
    const { links } = pasteRows(line, 'links', rows);
    const loadFrom = (node) => (links[0].from === node ? links[0].measured : links[0].reverseMeasured);
    expect([links.length, loadFrom('A'), loadFrom('B')]).toEqual([2, 3e9, 1e9]);
  });

  test('a new row needs both ends, and an id of its own', () => {
    expect(() => typed('links', [null, { from: 'A', to: '' }])).toThrow('needs both From and To');
    expect(() => typed('profiles', [null, { id: 'tv' }], [null, { id: 'tv' }])).toThrow(/^Row 2: there is already/);
  });

  test('a demand loses its path when an end moves, and keeps it otherwise', () => {
    expect(typed('demands', [2, { to: 'B' }]).demands[2].path).toBeUndefined();
    expect(typed('demands', [2, { rate: '1M' }]).demands[2].path).toEqual(['AB', 'BC']);
  });

  test('a renamed profile changes only its own demands', () => {
    const { demands, links } = typed('profiles', [0, { id: 'flat' }]);
    expect(demands[0].profile).toBe('flat');
    expect(demands[1]).toBe(line.demands[1]);
    expect(links).toBe(line.links);
  });

  test('the first price with a currency sets it, and one in another is refused', () => {
    expect(typed('ports', [0, { cost: '€1,200' }])).toMatchObject({ policy: { currency: 'EUR' } });
    expect(() => typed('ports', [0, { cost: '€1' }], [1, { cost: '£2' }])).toThrow('is not in EUR');
  });

  test('classes are changed in place, and added at the end', () => {
    const study = studyOf({ capacity: '1G', classes: [{ id: 'web', rate: '1M' }] });
    const { classes } = typeIntoClasses(study, [
      { item: study.classes[0], texts: textsFor(classFields, { rate: '2M' }) },
      { item: null, texts: textsFor(classFields, { id: 'tv' }) },
    ]);
    expect(classes).toEqual([
      { id: 'web', rate: 2e6 },
      { id: 'tv', rate: 5e7 },
    ]);
  });
});
