import { describe, expect, test } from 'vitest';
import { pasteRows } from '../../src/model/edits/pasted-rows';
import { turnedRound } from '../../src/model/fields/link-fields';
import { loadColumnOf } from '../../src/model/fields/load-columns';
import { emptyScenario } from '../../src/model/scenario';
import { writeDocument } from '../../src/main/formats/output/write-document';
import { fileOf, importAll, read, readWithDemands } from './support';

const loadsOf = ({ links }) => links.map(({ measured, reverseMeasured }) => [measured / 1e6, reverseMeasured / 1e6]);
const circuit = (headers, cells) => `From,To,Capacity,${headers}\nash1,elm1,10G,${cells}`;
const warningsOf = ({ warnings }) => warnings.map(({ text }) => text).join('\n');

describe('9.4G out and 2.1G in', () => {
  const spellings = [
    ['In,Out', '2.1G,9.4G'],
    ['Tx (Mbps),Rx (Mbps)', '9400,2100'],
    ['Down,Up', '2.1 Gbps,9.4 Gbps'],
    ['A→B,B→A', '9.4G,2.1G'],
    ['Load Z-A (Gbit/s),Load A-Z (Gbit/s)', '2.1,9.4'],
    ['95th In Mbps,95th Out Mbps', '2100,9400'],
    ['in_p95_mbps,out_p95_mbps', '2100,9400'],
    ['InMbps,OutMbps', '2100,9400'],
    ['Traffic in (Mbit/s),Traffic out (Mbit/s)', '2100,9400'],
    ['Peak Receive bps,Peak Transmit bps', '2100000000,9400000000'],
    ['Recv Percent Utilization,Xmit Percent Utilization', '21,94'],
    ['In %,Out %', '21,94'],
    ['In p95 %,Out p95 %', '21,94'],
    ['Util in,Util out', '21%,94%'],
    ['Utilisation in,Utilisation out', '0.21,0.94'],
    ['ifInOctets_rate,ifOutOctets_rate', '262500000,1175000000'],
    ['Bytes in/s,Bytes out/s', '262500000,1175000000'],
    ['In (MB/s),Out (MB/s)', '262.5,1175'],
    ['Ingress (Gbps),Egress (Gbps)', '2.1,9.4'],
    ['Avg in,Avg out,95th in,95th out,Max in,Max out', '1G,1G,2.1G,9.4G,10G,10G'],
    ['Out (Mbps),Out (%),In (Mbps),In (%)', '9400,94,2100,21'],
    ['Z In,Z Out', '9.4G,2.1G'],
    ['Load,Load back', '9.4G,2.1G'],
    ['forward_traffic_mbps,reverse_traffic_mbps', '9400,2100'],
  ];
  test.each(spellings)('are imported from %s', (headers, cells) => {
    const imported = read(circuit(headers, cells));
    expect([loadsOf(imported), imported.loadFault]).toEqual([[[9400, 2100]], undefined]);
  });

  test.each(spellings.filter(([headers]) => !headers.startsWith('Utilisation')))(
    'are pasted from %s',
    (headers, cells) => {
      const rows = circuit(headers, cells)
        .split('\n')
        .map((row) => row.split(','));
      expect(loadsOf(pasteRows(emptyScenario(), 'links', rows))).toEqual([[9400, 2100]]);
    },
  );

  test.each([
    ['a unit in the title', 'Circuits in Mbit/s\nFrom,To,Capacity,In,Out\nash1,elm1,10000,2100,9400'],
    ['one column for both', circuit('In/Out (Gbit/s)', '2.1 / 9.4')],
    ['a column of units', 'From,To,Capacity,In,Out,Unit\nash1,elm1,10,2.1,9.4,Gbps'],
    ["the capacity's unit", 'From,To,Speed (Mbps),In,Out\nash1,elm1,10000,2100,9400'],
    ['two header rows', ',,,Traffic (Mbps),\nFrom,To,Capacity,In,Out\nash1,elm1,10G,2100,9400'],
    ['a row for each direction', 'From,To,Capacity,Load\nash1,elm1,10G,9.4G\nelm1,ash1,10G,2.1G'],
    ['rows for in and out', 'Link,From,To,Capacity,Direction,Load\nL,ash1,elm1,10G,in,2.1G\nL,ash1,elm1,10G,out,9.4G'],
    ['rows for A→B and B→A', 'Id,From,To,Capacity,Direction,Load\nL,ash1,elm1,10G,A→B,9.4G\nL,ash1,elm1,10G,B→A,2.1G'],
    ["a bundle's utilisation", 'From,To,Capacity,In %,Out %\nash1,elm1,4 x 25G,2.1,9.4'],
  ])('are imported from %s', (_, text) => expect(loadsOf(read(text))).toEqual([[9400, 2100]]));
});

test.each([
  'In service',
  'In errors',
  'Rx power (dBm)',
  'Uptime',
  'Rev',
  'Monthly charge',
  'Ports used',
  'Measured length',
  'Reverse capacity',
  'Forward bandwidth',
  'Load balancing',
  'Traffic class',
  'Max speed',
  'Upstream speed',
  'Latency p95',
  'Metric A-B',
  'Max utilisation allowed',
  'Bandwidth A-B',
])('%s is no load', (header) => expect(loadColumnOf(header)).toBeUndefined());

test.each([
  'Load',
  'Traffic',
  '95th',
  'Peak',
  'Usage',
  'Used capacity',
  'Peak bandwidth',
  'Demand',
  'Load in Mbit/s',
  'P95 (Sept)',
])('%s counts both ways', (header) => {
  const imported = read(circuit(header, '4G'));
  expect([loadsOf(imported), imported.said]).toEqual([[[4000, 4000]], expect.stringContaining('counts both ways')]);
});

test('of two ends, the larger figure counts, and a wide gap is a warning', () => {
  const ends = (farIn) => read(circuit('A Out,A In,Z Out,Z In', `9G,2G,2.1G,${farIn}`));
  expect([loadsOf(ends('9.4G')), warningsOf(ends('9.4G'))]).toEqual([[[9400, 2100]], '']);
  expect([loadsOf(ends('4G')), warningsOf(ends('4G'))]).toEqual([[[9000, 2100]], expect.stringContaining('disagree')]);
});

test('rows whose loads mirror each other are one link, though other rows have no twin', () => {
  const imported = read(`${circuit('In,Out', '2G,6G')}\nelm1,ash1,10G,6.1G,2G\nelm1,oak1,10G,1G,1G`);
  expect([loadsOf(imported), imported.warnings[0].remedy]).toEqual([
    [
      [6100, 2000],
      [1000, 1000],
    ],
    'twins',
  ]);
});

test('a gap is not a zero', () => {
  const imported = read(`${circuit('In,Out', '0,n/a')}\nelm1,oak1,10G,,`);
  expect(loadsOf(imported)).toEqual([
    [NaN, 0],
    [NaN, NaN],
  ]);
  expect(imported.said).toMatch(/one direction only[^]*No load is given/);
});

describe('bad loads', () => {
  test.each(['-1G', '-5', '(4.5)', '-3%'])('%s is refused with its row', (cell) => {
    expect(() => read(circuit('Load (Mbps)', cell))).toThrow(
      'row 2 ("ash1 – elm1"), column "Load (Mbps)": a load cannot be negative',
    );
  });

  test('a load far above its capacity asks for the unit, and takes either answer', () => {
    const text = circuit('Load (Gbps)', '9400');
    expect(read(text).loadFault).toMatch(/"ash1-elm1".*is the unit right/);
    expect(read(text, { keep: ['loads'] }).loadFault).toBeUndefined();
    const mended = read(text, { loadUnit: 1e6 });
    expect([loadsOf(mended), mended.loadFault]).toEqual([[[9400, 9400]], undefined]);
    expect(read(circuit('Load', '11G')).loadFault).toBeUndefined();
  });

  test.each([
    [circuit('Load', '45'), 'no unit'],
    ['From,To,Speed (Mbps),Load\nash1,elm1,1000,45', 'no unit'],
    [circuit('In pps,Out pps', '5000,6000'), 'packets'],
    [circuit('ifHCInOctets,ifHCOutOctets', '5000,6000'), 'counts bytes'],
  ])('%j is asked about, unless there are demands to go by', (text, why) => {
    expect(read(text).loadFault).toContain(why);
    expect(read(text, { skipLoads: true }).loadFault).toBeUndefined();
    const served = readWithDemands(text, 'From,To,Rate\nash1,elm1,1M');
    expect([served.loadFault, warningsOf(served)]).toEqual([undefined, expect.stringContaining(why)]);
  });
});

describe("next month's list", () => {
  const list = (...rows) => fileOf(['Circuit,A end,Z end,Bandwidth,In,Out,Status', ...rows].join('\n'));
  const { content } = importAll([
    list('C1,ash1,elm1,20G,1G,2G,Active', 'C2,ash1,elm1,10G,3G,4G,Active', 'C3,elm1,oak1,10G,5G,6G,Active'),
  ]);
  const open = {
    ...content,
    nodes: content.nodes.map((node, x) => ({ ...node, x, y: 1 })),
    links: content.links.with(0, { ...content.links[0], capacity: 1e10, members: 2, metric: 5, reverseMetric: 7 }),
    profiles: [{ id: 'home', target: 5e7 }],
    policy: { growth: 0.3 },
  };

  test('updates the loads, whichever way its rows run, and keeps the rest', () => {
    const next = importAll([list('C2,ash1,elm1,10G,3.5G,4.5G,Active', 'C1,elm1,ash1,20G,2.5G,1.5G,Active')], {}, open);
    expect(loadsOf(next)).toEqual([
      [2500, 1500],
      [4500, 3500],
      [6000, 5000],
    ]);
    expect(next.links[0]).toMatchObject({ from: 'ash1', capacity: 1e10, members: 2, metric: 5, reverseMetric: 7 });
    expect([next.nodes, next.profiles[0], next.policy]).toEqual([open.nodes, open.profiles[0], open.policy]);
    expect(warningsOf(next)).toMatch(/earlier one stays.*"C3"/);
  });

  test('takes out a circuit that has been ceased', () => {
    const files = [
      list('C1,ash1,elm1,20G,1G,2G,Active', 'C2,ash1,elm1,10G,,,Ceased', 'C4,ash1,elm1,100G,3G,4G,Active'),
    ];
    expect(importAll(files, {}, open).links.map(({ id }) => id)).toEqual(['C1', 'C3', 'C4']);
  });

  test("may give utilisations alone, of the scenario's capacities", () => {
    expect(loadsOf(importAll([fileOf('Circuit,From,To,In %,Out %\nC1,ash1,elm1,10,50')], {}, open))[0]).toEqual([
      10_000, 2000,
    ]);
  });
});

describe('each direction keeps its own figures', () => {
  const link = {
    id: 'L',
    from: 'A',
    to: 'B',
    capacity: 1e10,
    metric: 5,
    reverseMetric: 7,
    measured: 3e9,
    fromPort: 'et1',
    toPort: 'et2',
  };

  test('when a link is turned round', () => {
    expect(turnedRound(link)).toEqual({
      id: 'L',
      from: 'B',
      to: 'A',
      capacity: 1e10,
      metric: 7,
      reverseMetric: 5,
      reverseMeasured: 3e9,
      fromPort: 'et2',
      toPort: 'et1',
    });
  });

  test('when a pasted row names its other end first', () => {
    const scenario = { ...emptyScenario(), nodes: [{ id: 'A' }, { id: 'B' }], links: [link] };
    const { links } = pasteRows(scenario, 'links', [
      ['From', 'To', 'In', 'Out'],
      ['B', 'A', '4G', '1G'],
    ]);
    expect(links).toEqual([turnedRound({ ...link, measured: 4e9, reverseMeasured: 1e9 })]);
  });

  test.each(['csv', 'xlsx', 'graphml'])('through %s', async (format) => {
    for (const links of [[link], [{ ...link, reverseMeasured: 1e9 }]]) {
      const scenario = { ...emptyScenario(), nodes: [{ id: 'A' }, { id: 'B' }], links };
      const { data } = await writeDocument(scenario, {
        format,
        path: 'out',
        table: format === 'csv' ? 'links' : undefined,
      });
      expect(read(data, { leaveUndeduced: true }).links).toEqual(links);
    }
  });
});
