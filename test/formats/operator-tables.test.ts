import { describe, expect, test } from 'vitest';
import { pasteRows } from '../../src/model/edits/pasted-rows';
import { emptyScenario } from '../../src/model/scenario';
import { analyze } from '../../src/solver/network/analyze';
import { fileOf, importAll, ratesOf, read, readWithDemands, workbook } from './support';

const described = ({ from, to, oneWay, members, capacity, reverseCapacity }) =>
  `${from}${oneWay ? '>' : '='}${to} ${members ? `${members}x` : ''}${capacity / 1e6}${reverseCapacity ? `/${reverseCapacity / 1e6}` : ''}`;
const shapeOf = (...file) =>
  read(...file)
    .links.map(described)
    .join(', ');
const remediesOf = (...file) => read(...file).warnings.map(({ remedy }) => remedy);

describe('ends', () => {
  test.each([
    'Side A,Side Z,Speed\nash1,elm1,10G',
    'side_a_device,side_a_type,side_a_name,side_b_device,side_b_type,side_b_name,type\nash1,dcim.interface,et1,elm1,dcim.interface,et2,10gbase-t',
    'ID,Termination A,Termination B,Device A,Device B,Site A,Site B,Speed\n1,et1,et2,ash1,elm1,Ashby,Ashby,10G',
    'cid,circuit_termination_a__location__name,circuit_termination_z__location__name,Speed\nC1,ash1,elm1,10G',
    'hostname,ifName,remote_hostname,remote_port,ifHighSpeed\nash1,et1,elm1,et2,10000',
    'Switch,Local Intf,Device ID,Port ID,Speed\nash1,Gi0/1,elm1,Gi0/2,10G',
    'Node,Interface,Neighbor,Speed\nash1,et1,elm1,10G',
    'Device,Port,Device,Port,Speed\nash1,et1,elm1,et2,10G',
    'Start,End,A-End Location,Z-End Location,Bandwidth\n01/02/2025,31 Jan 2028,ash1,elm1,10G',
    'Source,Target,Source name,Target name,Speed\n1,2,ash1,elm1,10G',
    'Left Device,Left Port,Right Device,Right Port,Speed\nash1,1,elm1,2,10.0 Gbps',
    'Link,Capacity\nash1 <> elm1,10G',
    'Node Name,Interface Name,Interface Speed,Interface Alias\nash1,Gi0/1 · to elm1,10 Gbps,to elm1',
    'Source Node,Destination Node,Receive Bandwidth,Transmit Bandwidth,Peak Rx,Peak Tx\nash1,elm1,10G,10G,1G,2G',
    'Termination A,Termination B,Speed\nash1:xe-0/0/0,elm1:xe-0/0/1,10G',
    'A End,,Z End,,\nDevice,Port,Device,Port,Speed\nash1,et1,elm1,et1,10G',
    'A End,,Z End\n\nDevice,Port,Device,Port,Speed\nash1,et1,elm1,et1,10G',
    'Date,Circuit,From,To,Speed,In,Out\n2026-03-31,C1,ash1,elm1,10G,1G,2G',
    'Backbone report\n\nCircuit ID,Near end,Far end,Product\nC1,ash1,elm1,10G Wave',
  ])('%j', (text) => expect(shapeOf(text)).toBe('ash1=elm1 10000'));

  test('dates are never ends, even where no other column is known', () => {
    expect(() => read('Here,There,Start,End\na,b,2025-01-01,2028-01-01')).toThrow(
      'no column was found for "from" and "to"',
    );
  });

  test('a far end is found in a description, and other ports are listed', () => {
    const text = `Device,Port,Speed,Description
ash1,et1,10G,Core: elm1 et7 [CK-1]
elm1.example.net,et7,10G,BB_to_ash1_primary
ash1,et2,1G,uplink to oak-2
ash1,et3,1G,Cust: Mill Road Dental`;
    expect(shapeOf(text)).toBe('ash1=elm1.example.net 10000, ash1=oak-2 1000');
    expect(read(text).said).toMatch(/naming no far end: 1 row \("ash1 – et3"\)/);
  });

  test('a short host name and its full name are one node, unless that is in doubt', () => {
    const text = 'From,To\nash1,elm1.example.net\nelm1,oak1';
    expect([read(text).nodes.length, remediesOf(text)]).toEqual([3, ['names']]);
    expect(read(text, { keep: ['names'] }).said).toContain('in 2 pieces');
    expect(read('From,To\nr1,a\nr1.ams.example.net,a\nr1.lon.example.net,a').nodes).toHaveLength(4);
    expect(ratesOf(readWithDemands(text, 'From,To,Rate\nash1.example.net,oak1,1M'))).toEqual({ 'ash1>oak1': 1e6 });
  });

  test('sites are the nodes where their devices are not joined', () => {
    const text = 'A Device,A Location,Z Device,Z Location\nr1,Ash,r2,Elm\nr3,Elm,r4,Oak';
    expect(read(text).nodes.map(({ id }) => id)).toEqual(['Ash', 'Elm', 'Oak']);
  });
});

describe('one cable or two', () => {
  const cables = (...rows) =>
    `Local device,Local port,Remote device,Remote port,Speed\n${rows.map((row) => `${row},1G`).join('\n')}`;
  test.each([
    ['mirrored rows, and a lone one', cables('a,e1,b,e2', 'b,e2,a,e1', 'b,e3,c,e1'), 'a=b 1000, b=c 1000'],
    ['other spellings of a port', cables('a,Gi0/1,b,GigabitEthernet0/2', 'b,Gig 0/2,a,gi0/1'), 'a=b 1000'],
    ['two cables, written in opposite directions', cables('a,e1,b,e1', 'b,e2,a,e2'), 'a=b 1000, b=a 1000'],
    [
      'two cables, each from both ends',
      cables('a,e1,b,e1', 'a,e2,b,e2', 'b,e2,a,e2', 'b,e1,a,e1'),
      'a=b 1000, a=b 1000',
    ],
    ['a far port given by its index', cables('a,xe-0/0/1,b,523', 'b,xe-0/0/2,a,517'), 'a=b 1000'],
    ['CDP and LLDP both', cables('a,e1,b,e1', 'a,Eth1,b,Ethernet1'), 'a=b 1000'],
    ['a port and its sub-interface', cables('a,xe-0/0/1,b,e1', 'a,xe-0/0/1.100,b,e1.100'), 'a=b 1000'],
    ['different circuits', 'Circuit ID,From,To,Speed\nC1,a,b,1G\nC2,b,a,1G', 'a=b 1000, b=a 1000'],
    ['one circuit from both ends', 'Circuit ID,From,To,Speed\nC1,a,b,1G\nC1,b,a,1G\nC2,b,c,1G', 'a=b 1000, b=c 1000'],
    ['a bundle and its members', 'Device,Port,Neighbor,Speed\na,ae0,b,2G\na,e1,b,1G\na,e2,b,1G', 'a=b 2x1000'],
  ])('%s', (_, text, shape) => expect(shapeOf(text)).toBe(shape));

  test('with nothing to tell, some twins stay apart until the user joins them', () => {
    const text = 'From,To,Speed\na,b,1G\nb,a,1G\nb,c,1G';
    expect([remediesOf(text), shapeOf(text, { joinTwins: true })]).toEqual([['joinTwins'], 'a=b 1000, b=c 1000']);
    expect(shapeOf('From,To,Speed\na,b,1G\nb,a,1G', { keep: ['twins'] })).toBe('a=b 1000, b=a 1000');
  });

  test('a paste refuses what an import would leave out or join', () => {
    const paste = (text) => () =>
      pasteRows(
        emptyScenario(),
        'links',
        text.split('\n').map((row) => row.split(',')),
      );
    expect(paste(cables('a,e1,b,e2', 'b,e2,a,e1'))).toThrow('listed from both ends');
    expect(paste('From,To,Speed,Status\na,b,1G,Planned')).toThrow('"Planned"');
    expect(paste('Side A,Side Z,Total capacity,Members\na,b,200G,2')().links.map(described)).toEqual(['a=b 2x100000']);
  });
});

describe('rows that are not live', () => {
  test.each([
    ['Status', 'Active', 'Decommissioned'],
    ['Circuit status', 'In service', 'On order'],
    ['State', 'Live - upgrade planned', 'Pending disconnect'],
    ['ifOperStatus', '1', '2'],
    ['Oper status', 'up/up', 'up/down'],
    ['In service', 'yes', 'no'],
    ['Disabled', 'false', 'true'],
    ['Status', '', 'Not active'],
  ])('%s: %s and %s', (header, live, idle) => {
    const text = `From,To,Speed,${header}\na,b,1G,${live}\na,c,1G,${idle}`;
    expect([shapeOf(text), remediesOf(text)]).toEqual(['a=b 1000', ['inactive']]);
    expect(read(text, { keep: ['inactive'] }).links).toHaveLength(2);
  });

  test('a # comments a row out, but not where it numbers them', () => {
    const text = 'From,To,Speed\na,b,1G\n#a,c,1G';
    expect([shapeOf(text), shapeOf(text, { keep: ['inactive'] })]).toEqual(['a=b 1000', 'a=b 1000, a=c 1000']);
    expect(read('Id,From,To\n#1,a,b\nL2,b,c').links).toHaveLength(2);
  });

  test('all are kept if none is live, and a state may be Texas', () => {
    expect(shapeOf('From,To,Speed,Status\na,b,1G,planned')).toBe('a=b 1000');
    expect(remediesOf('From,To,Speed,State\na,b,1G,TX')).toEqual([]);
  });

  test('console and power cables are no links, and a circuit with one end is listed', () => {
    const text =
      'Side A,Side Z,Type,Status\na,b,cat6,Active\na,c,Power,Active\na,d,dcim.consoleport,Active\na,,Internet,Active';
    expect([read(text).nodes.length, read(text).said]).toEqual([2, expect.stringContaining('only one end')]);
  });
});

describe('capacities', () => {
  test.each([
    ['Total capacity,Members', '200G,2', '2x100000'],
    ['Port speed,Bundle bandwidth', '10G,40G', '4x10000'],
    ['Bandwidth,Number of links', '30G,3', '3x10000'],
    ['Speed,Members', '10G,"et1, et2"', '2x10000'],
    ['Capacity (bit/s),Members', '20000000000,2', '2x20000'],
    ['Capacity,Speed', '1G,Full', '1000'],
    ['Max (Mbps)', '300', '300'],
    ['Port,Bandwidth', '1G,2G', '1000'],
    ['Speed', '10GigabitEthernet', '10000'],
    ['Speed', '10G-LR', '10000'],
    ['Bandwidth,Speed', '200M,1G', '200'],
    ['Port speed (Mbps),CIR (Mbps)', '1000,300', '300'],
    ['Port speed,Commit rate', '1G,', '1000'],
    ['Bandwidth', '100/20 Mbps', '100/20'],
    ['Bandwidth (Mbps)', '100/20', '100/20'],
    ['Bandwidth', '1G / 50M', '1000/50'],
    ['Capacity A-B,Capacity B-A', '1G,2G', '1000/2000'],
    ['Speed', 'T1', '1.544'],
    ['Speed', '2xE1', '2x2.048'],
    ['Speed', 'DS-3', '44.736'],
    ['Speed', '1000BASE-T', '1000'],
    ['Speed', '10GE x 4', '4x10000'],
    ['Speed', '100GE LR4', '100000'],
    ['Type', 'SFP+ (10GE)', '10000'],
    ['ifSpeed,ifHighSpeed', '4294967295,100000', '100000'],
    ['ifSpeed', '4294967295', '0'],
    ['Bandwidth,Bandwidth unit,Length,Length unit', '2,Gbps,300,m', '2000'],
    ['Capacity (octets/s)', '125000000', '1000'],
  ])('%s: %s', (headers, cells, shape) => expect(shapeOf(`From,To,${headers}\na,b,${cells}`)).toBe(`a=b ${shape}`));

  test.each(['Capacity,Members\na,b,30G,3', 'Capacity,Members\na,b,100G,4', 'Speed,Capacity\na,b,10G,40G'])(
    'a doubt about a bundle is a warning: %j',
    (text) => expect(remediesOf(`From,To,${text}`)).toEqual(['columns']),
  );

  test('a column that may change the answer is a warning, and others are plain notes', () => {
    const { warnings, said } = read('From,To,Speed,Speed after upgrade,Owner\na,b,1G,10G,us');
    expect(warnings).toEqual([{ text: expect.stringContaining('"Speed after upgrade"'), remedy: 'columns' }]);
    expect(said).toContain('Not used: 1 column ("Owner")');
  });
});

describe('directions', () => {
  test.each([
    'From,To,Metric A-B,Metric B-A\na,b,10,1000',
    'From,To,A cost,Z cost\na,b,10,1000',
    'From,To,Metric,Reverse metric\na,b,10,1000',
    'From,To,Metric\na,b,10\nb,a,1000',
  ])('a metric each way: %j', (text) => {
    expect(read(text).links).toEqual([{ id: 'a-b', from: 'a', to: 'b', capacity: 0, metric: 10, reverseMetric: 1000 }]);
  });

  test('each direction is routed by its own metric, and the link fails whole', () => {
    const links = 'From,To,Speed,Metric\na,b,1G,1\nb,a,1G,9\na,c,1G,2\nc,a,1G,2\nb,c,1G,2\nc,b,1G,2';
    const { content } = readWithDemands(links, 'From,To,Rate\na,b,1M\nb,a,2M');
    const carrying = (failed) =>
      analyze(content, failed).links.flatMap(({ from, to, load }) => (load ? from + to : []));
    expect(carrying()).toEqual(['ab', 'ca', 'bc']);
    expect(carrying({ links: ['a-b'] })).toEqual(['ac', 'ca', 'bc', 'cb']);
  });

  test('a Direction column is obeyed', () => {
    const links = 'From,To,Speed,Direction\na,b,1G,both\nb,c,1G,one-way\nc,d,1G,B->A';
    expect(shapeOf(links)).toBe('a=b 1000, b>c 1000, d>c 1000');
    const demands = 'From,To,Rate,Direction\na,b,1M,bidirectional\nb,c,2M,reverse';
    expect(ratesOf(readWithDemands(links, demands))).toEqual({ 'a>b': 1e6, 'b>a': 1e6, 'c>b': 2e6 });
    expect(remediesOf('From,To,Direction\na,b,East')).toEqual(['columns']);
  });
});

describe('traffic', () => {
  const ratesIn = (text) => ratesOf(readWithDemands('From,To\nash,elm\nelm,oak', text, { unit: 1 }));
  test.each([
    'To \\ From,ash,elm,oak\nash,,,\nelm,1,,\noak,2,3,',
    'dst,elm,oak\nsrc,,\nash,1,2\nelm,,3',
    'src,ash,elm\ndst,,\nelm,1,\noak,2,3',
    'bit/s,elm,oak\nash,1,2\nelm,,3',
    'Sum of Rate,Column Labels\nRow Labels,elm,oak,Grand Total\nash,1,2,3\nelm,,3,3\nGrand Total,1,5,6',
    'Source,Destination,Rate\nash,elm,1\n,oak,2\nash Total,,3\nelm,oak,3\nelm Total,,3',
    'From,To,Rate,Status\nash,elm,1,live\nash,oak,2,live\nelm,oak,3,live\noak,ash,9,cancelled',
  ])('%j', (text) => expect(ratesIn(text)).toEqual({ 'ash>elm': 1, 'ash>oak': 2, 'elm>oak': 3 }));

  test.each(['From,To,Rate (pps)\nash,elm,5000', 'From,To,Rate\nash,elm,5000 pps', 'kpps,ash,elm\nash,,5\nelm,5,'])(
    'packets are refused: %j',
    (text) => expect(() => ratesIn(text)).toThrow('pps'),
  );

  test.each([
    'From,To,Rate,Subscribers,Growth\nash,elm,3G,500,0.3',
    'From,To,Rate,Growth\nash,elm,500 x 6M,30%',
    'From,To,Subscribers,Rate per user (Mbps),Growth (%)\nash,elm,500,6,30',
  ])('subscribers and growth: %j', (text) => {
    expect(read(text).demands).toEqual([
      { id: 'ash-elm', from: 'ash', to: 'elm', rate: 3e9, subscribers: 500, growth: 0.3 },
    ]);
  });
});

test('a node list gives totals and transit nodes, and moves nothing', () => {
  const open = { ...read('From,To\na,b').content, nodes: [{ id: 'a', x: 1, y: 2 }, { id: 'b' }] };
  const { nodes } = importAll(
    [fileOf('Node,Sends (Gbit/s),Receives (Gbit/s),Transit only\na,2,0,no\nb,,,yes')],
    {},
    open,
  );
  expect(nodes).toEqual([
    { id: 'a', x: 1, y: 2, sent: 2e9, received: 0 },
    { id: 'b', transit: true },
  ]);
});

describe('workbooks', () => {
  const styles = `<styleSheet>
    <numFmts><numFmt numFmtId="164" formatCode="0.000 &quot;Gbps&quot;"/><numFmt numFmtId="165" formatCode="#,##0,,\\ &quot;Mbit/s&quot;"/></numFmts>
    <fonts><font/><font><strike/></font></fonts>
    <cellXfs><xf/><xf fontId="1"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="9"/></cellXfs></styleSheet>`;
  const book = (...rows) =>
    workbook({ Links: [['From', 'To', 'Capacity', 'Load'], ...rows] }, { 'xl/styles.xml': styles });
  const styled = (style, value) => `<c s="${style}"${typeof value === 'string' ? ' t="str"' : ''}><v>${value}</v></c>`;

  test("a cell's number format gives its unit", () => {
    const { links } = read(
      book(['a', 'b', styled(2, 2.125), styled(4, 0.4)], ['b', 'c', styled(3, 5e8), styled(3, 1e8)]),
    );
    expect(links.map(({ capacity, measured }) => [capacity, measured])).toEqual([
      [2.125e9, 8.5e8],
      [5e8, 1e8],
    ]);
  });

  test('hidden and struck rows are left out, and a row with one struck cell is not', () => {
    const hidden = `<row hidden="1">${['a', 'd', '1G'].map((cell) => styled(0, cell)).join('')}</row>`;
    const rows = [['a', 'b', styled(1, '1G')], ['a', 'c', '1G'].map((cell) => styled(1, cell)), hidden];
    expect([shapeOf(book(...rows)), remediesOf(book(...rows))]).toEqual(['a=b 1000', ['inactive']]);
  });

  test('a merged cell serves each of its rows', () => {
    const merged = book(['a', 'b', '1G'], ['', 'c', '1G'], '<mergeCell ref="A2:A3"/>');
    expect(shapeOf(merged)).toBe('a=b 1000, a=c 1000');
  });
});
