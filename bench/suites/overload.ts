import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { traceTasks } from '../../src/main/traces/tasks';
import type { Study } from '../../src/model/study';
import { parseStudy } from '../../src/model/study-schema';
import { sampleTrace } from '../../src/solver/crowd/past';
import { solveOverload } from '../../src/solver/overload/overload';
import { peakMegabytes, report, timeOf } from '../measure';

const laws = [
  { law: 'lognormal', cv: 2 },
  { law: 'pareto', shape: 1.8 },
  { law: 'exponential' },
  { law: 'deterministic' },
  { law: 'hyperexponential', cv: 3 },
  { law: 'erlang', cv: 0.5 },
];

/** Means from 50 kB to 100 MB, three weights, and a tenth of each class's flows sent again. */
function tenClasses(load: number): Study {
  const classes = Array.from({ length: 10 }, (_, index) => ({
    id: `c${index}`,
    rate: 0.9e9 * load,
    size: { ...laws[index % laws.length], mean: 4e5 * 2000 ** (index / 9) },
    weight: 1 + (index % 3),
    next: { [`c${index}`]: 0.1 },
  }));
  return parseStudy({ format: 'headroom-study/1', capacity: '10G', sharing: 'dps', classes });
}

for (const load of [0.8, 1, 1.2]) {
  const study = tenClasses(load);
  const solve = (): ReturnType<typeof solveOverload> =>
    solveOverload(study, { story: { outage: 300 }, flow: {}, charts: true });
  const { regime, error } = solve();
  report(`ten-class trajectory, ${regime}, warm`, await timeOf(solve, { runs: 9, warmUps: 2 }), 'ms', { under: 200 });
  report(`  its estimated error`, 100 * error!, '%', { under: 0.1 });
}

const ROWS = 1_000_000;
const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
try {
  const cell = parseStudy({
    format: 'headroom-study/1',
    capacity: '1G',
    efficiency: [
      [1, 1],
      [50, 0.8],
    ],
    classes: [
      { id: 'web', rate: '400M', size: { law: 'lognormal', mean: '200 kB', cv: 2 }, accessRate: '100M' },
      { id: 'files', rate: '300M', size: { law: 'pareto', mean: '2 MB', shape: 2.2 } },
    ],
  });
  const { starts, sizes, classes } = sampleTrace(cell, 1, ROWS);
  const studyPath = join(folder, 'cell.json');
  const path = join(folder, 'trace.csv');
  writeFileSync(studyPath, JSON.stringify(cell));
  const writeTrace = (flowAt: (row: number) => number, spell: (start: number) => string): void => {
    const line = (flow: number): string =>
      `${spell(starts[flow])},${Math.ceil(sizes[flow] / 8)},${cell.classes[classes[flow]].id}\n`;
    writeFileSync(path, `start,bytes,class\n${Array.from(starts, (_, row) => line(flowAt(row))).join('')}`);
  };
  const secondsOf = async (work: () => unknown): Promise<number> =>
    (await timeOf(work, { runs: 3, warmUps: 0 })) / 1000;
  const replayFile = (): unknown =>
    traceTasks.replayFile.run(cell, { file: { source: { path } }, pureDelay: false }, { progress() {} });
  const command = (): void => {
    const flags = ['bin/headroom.js', 'replay', studyPath, '--trace', path, '--json'];
    if (spawnSync(process.execPath, flags, { stdio: 'ignore' }).status !== 0) throw new Error('replay failed');
  };

  writeTrace(
    (row) => row,
    (start) => start.toFixed(6),
  );
  report('read and replay a million-row trace, seconds in order', await secondsOf(replayFile), 's', { under: 3 });
  report('  the whole command, printing every flow as JSON', await secondsOf(command), 's');
  writeTrace(
    (row) => (row * 618_037) % ROWS,
    (start) => new Date(1.8e12 + 1000 * start).toISOString(),
  );
  report('read and replay a million-row trace, timestamps out of order', await secondsOf(replayFile), 's', {
    under: 3,
  });
} finally {
  rmSync(folder, { recursive: true });
}
report('peak memory', peakMegabytes(), 'MB');
