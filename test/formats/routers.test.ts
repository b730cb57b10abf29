import { describe, expect, test } from 'vitest';
import { fileOf, importAll, read } from './support';

const described = ({ from, to, metric, reverseMetric = metric, capacity }) =>
  `${from}-${to} ${metric}/${reverseMetric}${capacity ? ` ${capacity / 1e9}G` : ''}`;
const linksOf = (...file) =>
  read(...file)
    .links.map(described)
    .sort();

/** Each router's neighbours, as name, pseudonode and metric. Ash and oak share a LAN of two. */
const network = [
  [
    'ash',
    '00',
    [
      ['elm', '00', 10],
      ['ash', '02', 30],
    ],
  ],
  [
    'ash',
    '02',
    [
      ['ash', '00', 0],
      ['oak', '00', 0],
    ],
  ],
  [
    'elm',
    '00',
    [
      ['ash', '00', 15],
      ['oak', '00', 20],
    ],
  ],
  [
    'oak',
    '00',
    [
      ['elm', '00', 20],
      ['ash', '02', 35],
    ],
  ],
];
const systemIds = { ash: '0000.0000.0001', elm: '0000.0000.0002', oak: '0000.0000.0003' };
const isis = (heading, lsp, entry, lsps = network) =>
  [
    heading,
    ...lsps.flatMap(([name, node, ends]) => [
      lsp(`${name}.${node}-00`, name),
      ...ends.map(([to, lan, metric]) => entry(`${to}.${lan}`, metric, `${systemIds[to]}.${lan}`)),
    ]),
  ].join('\n');
const xr = (lsps, level = 2, instance = 'core') =>
  isis(
    `IS-IS ${instance} (Level-${level}) Link State Database`,
    (id) => `${id}   0x0000000d   0x0476   578 /1200   0/0/0\n  Area Address:   49.0001`,
    (to, metric) => `  Metric: ${metric}   IS-Extended ${to}`,
    lsps,
  );

describe('IS-IS', () => {
  const expected = ['ash-elm 10/15', 'ash-oak 30/35', 'elm-oak 20/20'];
  const frr = (detail) =>
    isis(
      'Area x:\nIS-IS Level-2 link-state database:',
      (id, name) => `${id}   112   0x00000002  0xfd72    1528    0/0/0\n  Hostname: ${name}`,
      (_, metric, id) => `  Extended Reachability: ${id} (Metric: ${metric})${detail}`,
    );
  const vendors = {
    IOS: isis(
      'ash#show isis database verbose\nTag null:\nIS-IS Level-2 Link State Database:',
      (id) => `${id}  * 0x0000011D   0x2165   519/*   0/0/0`,
      (to, metric) =>
        `  Metric: 99   IS (MT-IPv6) ${to}\n --More-- \b\b\b   \b\b\b  Metric: ${metric}   IS-Extended ${to}\n    Physical LINK BW: 10000000 kbits/sec\n  Metric: 1   IP 10.0.0.10/32`,
    ),
    'NX-OS': isis(
      'IS-IS Process: 1 LSP database VRF: default\nIS-IS Level-2 Link State Database',
      (id) => `  ${id}   0x00000010   0x64D2    930   0/0/0/3`,
      (to, metric) =>
        `    MtExtend IS   :  ${to}   Metric : 99\n    Extended IS   :  ${to}   Metric : ${metric}\n      Maximum link bandwidth : 10000000 kbps`,
    ),
    Junos: isis(
      'IS-IS level 1 link-state database:\n\nIS-IS level 2 link-state database:',
      (id) => `\n${id} Sequence: 0x74, Checksum: 0x897b, Lifetime: 669 secs`,
      (to, metric) =>
        `   IS neighbor: ${to}    Metric:   ${metric}\n    IS neighbor: ${to}, Internal, Metric: default 63\n    IS extended neighbor: ${to}, Metric: default ${metric}\n      Maximum reservable bandwidth: 1Gbps\n      Maximum bandwidth: 10Gbps`,
    ),
    'FRR, through a web page': frr('\n    Maximum Bandwidth: 1.25e+09 (Bytes/sec)').replaceAll(' ', '\u00a0'),
    FRR: frr('\n    Maximum Bandwidth: 1.25e+09 (Bytes/sec)'),
  };
  test.each(Object.entries(vendors))('%s', (_, text) =>
    expect(linksOf(text)).toEqual(expected.map((link) => `${link} 10G`)),
  );

  test('levels, fragments and a repeated command add no links', () => {
    const split = xr(network).replace(
      '  Metric: 20   IS-Extended oak.00',
      'elm.00-01   0x1   0x2   5 /1200   0/0/0\n$&',
    );
    const otherDis = xr(network, 1).replaceAll('ash.02', 'oak.07');
    const text = [otherDis, split, 'RP/0/RP0/CPU0:ash#show isis database detail', split].join('\n');
    expect([linksOf(text), read(text).said]).toEqual([expected, expect.stringContaining('one flat area')]);
  });

  test('a network with only the IPv6 topology is read', () => {
    expect(linksOf(xr(network).replaceAll('IS-Extended', 'MT (IPv6 Unicast) IS-Extended'))).toEqual(expected);
  });

  test('an adjacency counts only if both ends list it', () => {
    const text = xr(network).replace('  Metric: 15   IS-Extended ash.00\n', '');
    expect([linksOf(text), read(text).warnings[0].remedy]).toEqual([expected.slice(1), 'one-sided']);
    expect(linksOf(text, { keep: ['one-sided'] })).toContain('ash-elm 10/10');
  });

  test('parallel links are paired by their addresses', () => {
    const end = (to, metric, address) =>
      `  Metric: ${metric}   IS-Extended ${to}.00\n    Interface IP Address: ${address}`;
    const text = [
      'IS-IS Level-2 Link State Database:',
      'a.00-00 0x1',
      end('b', 1, '10.0.0.1'),
      end('b', 2, '10.0.0.5'),
      end('b', 7, '10.0.0.9'),
      'b.00-00 0x1',
      end('a', 3, '10.0.0.10'),
      end('a', 4, '10.0.0.2'),
    ].join('\n');
    expect(linksOf(text)).toEqual(['a-b 1/4', 'a-b 7/3']);
  });

  test('a LAN of three is a node, and crossing it costs the metric of the way in', () => {
    const routers = ['a', 'b', 'c'];
    const text = xr([
      ...routers.map((name) => [name, '00', [['a', '01', 10]]]),
      ['a', '01', routers.map((name) => [name, '00', 0])],
    ]);
    expect(linksOf(text)).toEqual(routers.map((name) => `${name}-LAN a.01 9.5/0.5`));
  });

  test('names that the LSP id cuts short stay apart', () => {
    const lsp = (name, to) =>
      `backbone-route.00-00 0x1\n  Hostname: backbone-router-${name}\n  Metric: 5   IS-Extended backbone-router-${to}.00`;
    expect(linksOf(`IS-IS Level-2 Link State Database:\n${lsp(1, 2)}\n${lsp(2, 1)}`)).toEqual([
      'backbone-router-1-backbone-router-2 5/5',
    ]);
  });

  test('of several instances the first is read, or the one that is named', () => {
    const text = `${xr(network)}\n${xr(
      [
        ['x', '00', [['y', '00', 1]]],
        ['y', '00', [['x', '00', 1]]],
      ],
      2,
      'lab',
    )}`;
    expect([linksOf(text), linksOf(text, {}, { part: 'lab' })]).toEqual([expected, ['x-y 1/1']]);
  });

  test('system ids that cannot be named ask for the table of host names', () => {
    const text = frr('').replace('Hostname: elm', '$&\n  Extended Reachability: 0000.0000.0009.00 (Metric: 1)');
    expect(() => read(text)).toThrow('show isis hostname');
    const names = Object.entries(systemIds).map(([name, id]) => `2      ${id} ${name}`);
    expect(linksOf([text, ...names].join('\n'))).toEqual(expected);
  });

  test("a second file's further link takes the metric of the one beside it, or gets a warning", () => {
    const table = 'From,To,Speed\nelm,ash,10G\nelm,ash,10G\nelm,fir,1G';
    const { links, warnings } = importAll([xr(network), table].map((text) => fileOf(text)));
    expect(described(links[3])).toBe('elm-ash 15/10 10G');
    expect(warnings.map(({ text }) => text)).toEqual([expect.stringMatching(/With no metric.*"elm-fir"/)]);
  });

  test('a second file adds capacities and loads, in either order', () => {
    const files = [xr(network), 'From,To,Speed,In,Out\nelm.example.net,ash,10G,1G,2G'].map((text) => fileOf(text));
    for (const order of [files, files.toReversed()])
      expect(importAll(order).links[0]).toMatchObject({
        from: 'ash',
        metric: 10,
        reverseMetric: 15,
        capacity: 1e10,
        measured: 1e9,
        reverseMeasured: 2e9,
      });
  });
});

describe('OSPF', () => {
  const areas = {
    0: {
      '1.1.1.1': [
        ['router', '2.2.2.2', '10.0.0.1', 10],
        ['stub', '10.0.0.0', '255.255.255.252', 10],
      ],
      '2.2.2.2': [['router', '1.1.1.1', '10.0.0.2', 15]],
    },
    1: {
      '2.2.2.2': [['transit', '10.0.1.3', '10.0.1.2', 20]],
      '3.3.3.3': [
        ['transit', '10.0.1.3', '10.0.1.3', 25],
        ['transit', '10.0.9.1', '10.0.9.1', 1],
      ],
    },
  };
  const ospf = (heading, lsa, link) =>
    Object.entries(areas)
      .flatMap(([area, routers]) => [
        heading(area),
        ...Object.entries(routers).flatMap(([id, links]) => [lsa(id), ...links.map((parts) => link(...parts))]),
      ])
      .join('\n');
  const cisco = (type, metrics) =>
    ospf(
      (area) => `R1#sho ip os\n   OSPF Router with ID (1.1.1.1) (Process ID 1)\n\t\tRouter Link States (Area ${area})`,
      (id) => `  LS age: 14\n  LS Type: ${type}\n  Link State ID: ${id}\n  Advertising Router: ${id}`,
      (
        kind,
        id,
        data,
        metric,
      ) => `    Link connected to: ${{ router: 'another Router (point-to-point)', stub: 'a Stub Network', transit: 'a Transit Network' }[kind]}
     (Link ID) Neighbor or network: ${id}\n     (Link Data) Router Interface address: ${data}\n      Number of TOS metrics: 0\n       TOS 0 ${metrics}: ${metric}`,
    );
  const junos = ospf(
    (area) => `    OSPF database, Area 0.0.0.${area}`,
    (id) => `Router  *${id}   ${id}   0x80004d2d   352  0x22 0xa127 60`,
    (kind, id, data, metric) =>
      `  id ${id}, data ${data}, Type ${{ router: 'PointToPoint (1)', stub: 'Stub (3)', transit: 'Transit (2)' }[kind]}\n    Topology count: 0, Default metric: ${metric}`,
  );

  test.each([
    ['IOS', cisco('Router Links', 'Metrics')],
    ['FRR', cisco('router-LSA', 'Metric')],
    ['Junos', junos],
  ])('%s', (_, text) => {
    expect(linksOf(text)).toEqual(['1.1.1.1-2.2.2.2 10/15', '2.2.2.2-3.3.3.3 20/25']);
    expect(read(text).said).toContain('2 areas');
  });

  test('traffic engineering gives the capacity', () => {
    const opaque =
      'OpaqArea 1.0.0.3   1.1.1.1   0x800003f8  15  0x22 0xb606 136\n  LocIfAdr (3), length 4:\n   10.0.0.1\n  MaxBW (6), length 4:\n   1000Mbps';
    expect(linksOf(`${junos}\n${opaque}`)[0]).toBe('1.1.1.1-2.2.2.2 10/15 1G');
  });

  test('a node list names the routers, for a table to give their capacities', () => {
    const files = [junos, 'Node id,Name\n1.1.1.1,ash\n2.2.2.2,elm', 'From,To,Speed\nash,elm,40G'];
    expect(described(importAll(files.map((text) => fileOf(text))).links[0])).toBe('1.1.1.1-2.2.2.2 10/15 40G');
  });
});

test('a weathermap inherits, and places its nodes by one another', () => {
  const { nodes, links, said } = read(`TITLE Coast
LINK DEFAULT
  BANDWIDTH 1G
LINK adsl
  BANDWIDTH 256K 2M
NODE legend
  POSITION 1 1
NODE core
  LABEL Core 1
  POSITION 100 200
node east
  position core 90r50
NODE south
  POSITION east -10 30
LINK a
  NODES core:NE east:10:-5
LINK b
  TEMPLATE adsl
  NODES east south`);
  expect(nodes).toEqual([
    { id: 'core', name: 'Core 1', x: 100, y: 200 },
    { id: 'east', x: 150, y: 200 },
    { id: 'south', x: 140, y: 230 },
  ]);
  expect(links).toMatchObject([
    { id: 'a', from: 'core', to: 'east', capacity: 1e9 },
    { id: 'b', capacity: 2e6, reverseCapacity: 256e3 },
  ]);
  expect(said).toContain('"legend"');
});

test('LLDP and CDP listings of several devices give each cable once', () => {
  const { links } = read(`ash#show cdp neighbors
Capability Codes: R - Router, T - Trans Bridge
Device ID        Local Intrfce     Holdtme    Capability  Platform  Port ID
elm.example.net
                 Gig 0/1           142          R S I     WS-C3850  Gig 0/2
oak              Ten 1/1           171          R         MX        xe-0/0/0

Total cdp entries displayed : 2
elm#sh lldp nei
Device ID           Local Intf     Hold-time  Capability      Port ID
ash                 Gi0/2          120        R               Gi0/1
a-very-long-hostnameGi0/3          120                        eth0
noc@oak> show lldp neighbors
Local Interface    Parent Interface    Chassis Id          Port info          System Name
xe-0/0/0           -                   00:11:22:33:44:55   Te1/1              ash
fir#show cdp neighbors detail
-------------------------
Device ID: oak(FOX123)
Interface: GigabitEthernet0/5,  Port ID (outgoing port): ge-0/0/1`);
  expect(links.map(({ id }) => id)).toEqual(['ash-elm', 'ash-oak', 'elm-a-very-long-hostname', 'fir-oak']);
});

test.each([
  [
    '   OSPF Router with ID (1.1.1.1)\nLink ID   ADV Router   Age\n1.1.1.1   1.1.1.1   5',
    'show ip ospf database router',
  ],
  ['IS-IS Level-2 Link State Database:\na.00-00   0x1   0x2   519   0/0/0', 'show isis database detail'],
  ['Device ID   Local Intf   Hold-time  Capability   Port ID\nash   Gi0/2   120   R   Gi0/1', 'whose neighbours'],
  ['NODE a\n POSITION 1 1\nLINK l\n NODES a a\n BANDWIDTH fast', 'line 5: "fast" is not a rate'],
  ['name: lab\ntopology:\n  links:\n    - endpoints: ["a:e1", "b:e1"]', 'YAML'],
  ['// ours\ndigraph G {\n graph [rankdir=LR];\n a -> b\n}', 'DOT'],
  ['<mxfile><diagram/></mxfile>', 'draw.io'],
  ['<html><body><table><tr><td>From<td>To', 'web page'],
  ['{"type":"FeatureCollection","features":[]}', 'GeoJSON'],
  ['[{"a":1}]', 'neither a Headroom document'],
  ['hostname a\ninterface GigabitEthernet0/1\n description to b', 'configuration'],
  ['Device,Port,Speed\na,et1,1G', 'not their far ends'],
])('%j is told for what it is', (text, words) => {
  expect(() => read(text)).toThrow(words);
  expect(() => read(text)).not.toThrow('--columns');
});
