import { describe, expect, test } from 'vitest';
import { ratesOf, read, readWithDemands } from './support';

const unit = 1e6;
const linksOf = ({ links }) => links.map(({ from, to, capacity }) => [from, to, capacity / unit]);

describe('pyNTM', () => {
  const model = (interfaces, nodes, demands) =>
    [
      'INTERFACES_TABLE',
      'node_object_name\tremote_node_object_name\tname\tcost\tcapacity   rsvp_enabled   percent_reservable_bandwidth',
      ...interfaces,
      '\nNODES_TABLE\nname\tlon\tlat',
      ...nodes,
      '\nDEMANDS_TABLE\nsource\tdest\ttraffic\tname',
      ...demands,
    ].join('\n');

  test('runs of spaces stand in for tabs anywhere in a row', () => {
    const text = model(
      [
        'Ash\tElm\tge0\t5\t40 True  80',
        'Elm\tAsh\tge1\t5\t40 False',
        'Elm   Oak  ge2  5  10',
        'Oak\tElm\tge3   5\t10 True',
      ],
      ['Ash\t3  4', 'Elm 5 6', 'Oak\t7\t8'],
      ['Ash\tOak\t9 evening'],
    );
    const found = read(text, { unit });
    expect([linksOf(found), ratesOf(found), found.nodes.map(({ lat }) => lat)]).toEqual([
      [
        ['Ash', 'Elm', 40],
        ['Elm', 'Oak', 10],
      ],
      { 'Ash>Oak': 9e6 },
      [4, 6, 8],
    ]);
  });

  test('a row of totals is left out, with a note', () => {
    const found = read(model(['Ash\tElm\tge0\t5\t40'], [], ['Ash\tElm\t9', 'Total\t\t9']), { unit });
    expect(ratesOf(found)).toEqual({ 'Ash>Elm': 9e6 });
    expect(found.said).toContain('Left out as totals: 1 row');
  });

  test('a space within a name, or before a unit, parts nothing', () => {
    const found = read(model(['Old Ash\tPE 1\tge0\t5\t2 Gbit/s'], ['PE 1'], ['Old Ash\tPE 1\t9']), { unit });
    expect([linksOf(found), ratesOf(found)]).toEqual([[['Old Ash', 'PE 1', 2000]], { 'Old Ash>PE 1': 9e6 }]);
  });
});

describe('graphs', () => {
  test('a capacity that was added to a Zoo link wins over its label', () => {
    const text = 'graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 LinkLabel "OC-3" capacity 70 ] ]';
    expect(linksOf(read(text, { unit }))).toEqual([['0', '1', 70]]);
  });

  test("Python's Infinity, and n/a, are capacities that are not known", () => {
    const edge = (capacity) => `{ "source": 0, "target": 1, "capacity": ${capacity} }`;
    const text = `{ "nodes": [{ "id": 0 }, { "id": 1 }], "links": [${['Infinity', '"n/a"', 5].map(edge)}] }`;
    expect(read(text, { unit }).links.map(({ capacity }) => capacity)).toEqual([0, 0, 5e6]);
  });

  test('a position that is no number is left out, with a note', () => {
    const { nodes, said } = read('graph [ node [ id 0 Longitude "NA" Latitude "NA" ] ]');
    expect(nodes).toEqual([{ id: '0' }]);
    expect(said).toContain('The position could not be read, and was left out: 1 node');
  });
});

describe('Headroom JSON', () => {
  const scenario = (ids, to) => ({
    format: 'headroom-scenario/1',
    nodes: ids.map((id) => ({ id })),
    links: [{ id: 'L', from: 'Elm', to, capacity: '1M' }],
  });

  test.each(['ASH', ' Ash ', 'Ash.', 'Ａｓｈ'])('takes %j for the one node that it can be, with a note', (to) => {
    const found = read(scenario(['Ash', 'Elm'], to));
    expect(linksOf(found)).toEqual([['Elm', 'Ash', 1]]);
    expect(found.said).toContain('differs only in letter case or spacing');
  });

  test('refuses a name that two nodes could have', () => {
    expect(() => read(scenario(['Ash', 'ash', 'Elm'], 'ASH'))).toThrow('unknown node "ASH"');
  });
});

describe('Net2Plan', () => {
  const layers = `<network version="6">
    <node id="1" name="ANYCASTORIGIN,"/><node id="2" name="Ash"/><node id="3" name="Elm"/>
    <layer id="4" name="IP"><link id="5" originNodeId="1" destinationNodeId="2" capacity="1.797E308"/></layer>
    <layer id="6" name="WDM" isDefaultLayer="true">
    <link id="7" originNodeId="2" destinationNodeId="3" capacity="80" lengthInKm="1.797E308"/></layer></network>`;
  const traffic = (to) =>
    `<network><demandSet><demandEntry ingressNodeId="1" egressNodeId="${to}" offeredTrafficInErlangs="3"/></demandSet></network>`;

  test('an IP layer with only virtual links is passed over, and an endless length is not known', () => {
    expect(read(layers, { unit }).links).toEqual([{ id: '7', from: '2', to: '3', capacity: 80e6 }]);
  });

  test('traffic that lists no nodes goes by their positions', () => {
    expect(ratesOf(readWithDemands(layers, traffic(0), { unit }))).toEqual({ '3>2': 3e6 });
    expect(() => readWithDemands(layers, traffic(2), { unit })).toThrow(
      'there is no node at position 2 (they count from 0, and the network has 2)',
    );
  });
});

describe('tables', () => {
  const chain = (names) => ['From,To', ...names.slice(1).map((name, at) => `${names[at]},${name}`)].join('\n');

  test('columns that are lined up with spaces may hold single ones', () => {
    const text = 'From      To        Capacity (Mbit/s)\nOld Ash   Red Oak   100\nElm       Red Oak   200\n';
    expect(linksOf(read(text))).toEqual([
      ['Old Ash', 'Red Oak', 100],
      ['Elm', 'Red Oak', 200],
    ]);
  });

  test('a number in brackets, or with a minus after it, is negative', () => {
    expect(read('Node,Lon,Lat\nAsh,(4.5),48-').nodes).toEqual([{ id: 'Ash', lon: -4.5, lat: -48 }]);
  });

  test('a matrix may have names along its top only', () => {
    const found = readWithDemands(chain(['Ash', 'Elm', 'Oak']), 'Oak,Ash,Elm\n0,1,0\n0,0,2\n3,0,0', { unit });
    expect(ratesOf(found)).toEqual({ 'Oak>Ash': 1e6, 'Ash>Elm': 2e6, 'Elm>Oak': 3e6 });
  });

  test('a matrix of numbered nodes may have a 0 in its corner', () => {
    const found = readWithDemands(chain([3, 2, 1]), '0,1,2,3\n1,0,7,0\n2,0,0,8\n3,9,0,0', { unit });
    expect(ratesOf(found)).toEqual({ '1>2': 7e6, '2>3': 8e6, '3>1': 9e6 });
  });

  test('a square of figures too wide for a list is a matrix, whatever its diagonal', () => {
    const names = [...'abcdefgh'];
    const matrix = names.map((_, row) => names.map((_, column) => 100 + 10 * row + column).join(' ')).join('\n');
    const found = readWithDemands(chain(names), matrix, { unit });
    expect([found.demands.length, ratesOf(found)['c>h']]).toEqual([8 * 7, 127e6]);
  });
});
