import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importFiles } from '../../src/main/formats/assemble/import';
import type { Scenario } from '../../src/model/scenario';
import { seededRandom } from '../../src/model/seeded-random';
import { deduce } from '../../src/solver/deduce/deduce';
import { analyzeFailures } from '../../src/solver/failures/analyze-failures';
import { compile } from '../../src/solver/network/compile';
import { route } from '../../src/solver/network/routing';
import { givenScenarios, peakMegabytes, report, timeOf } from '../measure';
import { backbone } from '../networks';

const READ_FLAG = '--read';
const POLLS_IN_A_MONTH = 30 * 288;

/** The scenario's loads as measurements, in place of its demands. */
function measured(scenario: Scenario): Scenario {
  const { load } = route(compile(scenario));
  const links = scenario.links.map((link, at) => ({
    ...link,
    measured: load[2 * at],
    reverseMeasured: load[2 * at + 1],
  }));
  return { ...scenario, links, demands: [] };
}

/** How far the worst load of each direction, over all link failures, lies from that with the other demands. */
function failureError(scenario: Scenario, other: Scenario): number {
  const [found, wanted] = [scenario, other].map((one) => analyzeFailures(one).links.map(({ worstLoad }) => worstLoad));
  const off = wanted.reduce((sum, load, at) => sum + Math.abs(found[at] - load), 0);
  return (100 * off) / wanted.reduce((sum, load) => sum + load, 0);
}

function writeMonth(path: string, { links }: Scenario): void {
  const random = seededRandom(1);
  const rate = (): number => Math.round(1e9 * random());
  writeFileSync(path, 'Time,Device,Interface,In (bit/s),Out (bit/s)\n');
  for (let poll = 0; poll < POLLS_IN_A_MONTH; poll++) {
    const time = new Date(Date.UTC(2026, 2, 1) + 300_000 * poll).toISOString().replace('.000', '');
    appendFileSync(
      path,
      links.map(({ from, fromPort }) => `${time},${from},${fromPort},${rate()},${rate()}\n`).join(''),
    );
  }
}

/** In a process of its own, so that the peak memory is the reader's. */
function readMonth(network: string, samples: string): void {
  const files = [{ source: { path: network } }, { source: { path: samples }, loadsOnly: true }];
  const start = performance.now();
  importFiles({ files, settings: { leaveUndeduced: true } });
  const size = Math.round(statSync(samples).size / 1e6);
  report(`read a month of 500 interfaces, 4.3 million rows, ${size} MB`, (performance.now() - start) / 1000, 's', {
    under: 20,
  });
  report('peak memory of that', peakMegabytes(), 'MB', { under: 1000 });
}

async function benchDeduction(): Promise<void> {
  for (const scenario of givenScenarios(() => [backbone(50, 662)])) {
    const loads = measured(scenario);
    report(`deduce ${scenario.name}`, await timeOf(() => deduce(loads)), 'ms', { under: 200 });
  }
  for (const metrics of [false, true]) {
    const loads = measured(backbone(500, 100_000, { metrics }));
    const time = await timeOf(() => deduce(loads), { runs: 1, warmUps: 0 });
    report(`deduce 500 nodes, 249,500 pairs, ${metrics ? 'mixed' : 'even'} metrics`, time / 1000, 's', { under: 20 });
  }
  report('peak memory', peakMegabytes(), 'MB', { under: 1500 });

  const loads = measured(backbone(150, 20_000, { metrics: true }));
  const [sample, all] = [undefined, 1e6].map((mostDemands) => ({ ...loads, ...deduce(loads, { mostDemands }) }));
  const sizes = `${sample.demands.length} demands against all ${all.demands.length}`;
  report(`worst loads in failure, ${sizes}`, failureError(sample, all), '% off', { under: 3 });
}

function benchReading(): void {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
  try {
    const { links, ...rest } = backbone(300, 10);
    const network = {
      ...rest,
      demands: [],
      links: links.slice(0, 500).map((link, at) => ({ ...link, fromPort: `et-0/0/${at}` })),
    };
    const paths = [join(folder, 'network.json'), join(folder, 'month.csv')];
    writeFileSync(paths[0], JSON.stringify(network));
    writeMonth(paths[1], network);
    const { status } = spawnSync(process.execPath, [process.argv[1], READ_FLAG, ...paths], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2] === READ_FLAG) readMonth(process.argv[3], process.argv[4]);
else {
  // A child starts with its parent's peak memory, so it goes first.
  benchReading();
  await benchDeduction();
}
