import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importFiles } from '../../src/main/formats/assemble/import';
import { workbookOf } from '../../src/main/formats/output/sheets';
import { writeDocument } from '../../src/main/formats/output/write-document';
import type { Scenario } from '../../src/model/scenario';
import { seededRandom } from '../../src/model/seeded-random';
import { sheetToCsv } from '../../src/present/delimited';
import type { ExportFormat } from '../../src/present/export/formats';
import { formatCount } from '../../src/present/format';
import type { Sheet } from '../../src/present/table';
import { peakMegabytes, report, timeOf } from '../measure';
import { backbone } from '../networks';

type Data = string | Uint8Array;

const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** Seconds from a file on disk to a sound scenario, which must have `count` of `items`. */
async function timeToOpen(data: Data, items: 'nodes' | 'demands', count: number): Promise<number> {
  const path = join(folder, 'input');
  writeFileSync(path, data);
  const open = (): void => {
    const { content } = importFiles({ files: [{ source: { path } }], settings: { unit: 1e6 } });
    if ((content as Scenario)[items].length !== count) throw new Error(`The file did not give ${count} ${items}`);
  };
  return (await timeOf(open, { runs: 3, warmUps: 0 })) / 1000;
}

const exported =
  (format: ExportFormat) =>
  async (scenario: Scenario): Promise<Data> =>
    (await writeDocument(scenario, { path: '', format })).data;

const networkWriters: Record<string, (scenario: Scenario) => Data | Promise<Data>> = {
  'node-link JSON': ({ nodes, links }) =>
    JSON.stringify({
      directed: false,
      nodes: nodes.map(({ id, x, y }) => ({ id, name: `Site ${id}`, pos: [x! / 400, y! / 400] })),
      edges: links.map(({ from, to, capacity }) => ({ source: from, target: to, dist: 100, capacity_bps: capacity })),
    }),
  GML: ({ nodes, links }) =>
    [
      'graph [',
      ...nodes.map(({ id, x, y }) => `node [\n id ${id}\n label "Site ${id}"\n lon ${x! / 400}\n lat ${y! / 400}\n]`),
      ...links.map(({ from, to, capacity }) => `edge [\n source ${from}\n target ${to}\n LinkSpeedRaw ${capacity}\n]`),
      ']',
    ].join('\n'),
  'a neighbour table': ({ links }) =>
    [
      'Device,Port,Neighbour,Remote port,Speed,Status',
      ...links.flatMap(({ from, to, capacity }, port) => [
        `r${from},et${port},r${to},et${port},${capacity / 1e9}G,up`,
        `r${to},et${port},r${from},et${port},${capacity / 1e9}G,up`,
      ]),
    ].join('\n'),
  'an IS-IS database': ({ links }) => {
    const ways = links.flatMap(({ from, to }) => [
      { from, to },
      { from: to, to: from },
    ]);
    const lsps = [...Map.groupBy(ways, ({ from }) => from)].flatMap(([router, ends]) => [
      `r${router}.00-00  0x00000001  0x0476  1200  0/0/0`,
      ...ends.map(({ to }) => `  Metric: 10  IS-Extended r${to}.00`),
    ]);
    return ['IS-IS Level-2 Link State Database:', ...lsps].join('\n');
  },
  GraphML: exported('graphml'),
  SNDlib: exported('sndlib'),
  'Headroom JSON': exported('json'),
};

/** Growth in step with the input gives 10. The allowance is for caches and the garbage collector. */
const inStep = { under: 15 };

const usual = backbone(3800, 1);
const tenfold = backbone(38_000, 1);
for (const [name, write] of Object.entries(networkWriters)) {
  const time = await timeToOpen(await write(usual), 'nodes', 3800);
  report(`open 3,800 nodes and ${formatCount(usual.links.length)} links, ${name}`, time, 's', { under: 1 });
  report('  ten times that network', (await timeToOpen(await write(tenfold), 'nodes', 38_000)) / time, '×', inStep);
}

function matrix(side: number): Sheet {
  const random = seededRandom(1);
  const names = Array.from({ length: side }, (_, at) => `site${at}`);
  const rows = names.map((from) => [
    from,
    ...names.map((to) => (from === to ? null : Math.ceil(random() * 1e5) / 100)),
  ]);
  return { headers: ['Mbit/s', ...names], rows };
}

const tenth = await timeToOpen(sheetToCsv(matrix(316)), 'demands', 316 * 315);
const whole = await timeToOpen(sheetToCsv(matrix(1000)), 'demands', 999_000);
report('open a matrix of a million cells, CSV', whole, 's', { under: 5 });
report('  against a tenth of the cells', whole / tenth, '×', inStep);
const { data } = await workbookOf([['Traffic', matrix(1000)]]);
report('open a matrix of a million cells, xlsx', await timeToOpen(data, 'demands', 999_000), 's', { under: 5 });
report('peak memory, with the making of the files', peakMegabytes(), 'MB');
