import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { modelLimits } from '../../src/model/limits';
import type { Scenario } from '../../src/model/scenario';
import { runCommand } from '../command';
import { report } from '../measure';
import { backbone } from '../networks';

const HEAP_MB = 2048;

/** The most nodes, with demands from all over toward a few of them. The time follows destinations × links. */
function towardHubs(demandCount: number, hubCount: number): Scenario {
  const { nodes, links, ...rest } = backbone(modelLimits.nodes, 1);
  const spacing = Math.floor(nodes.length / hubCount);
  const demands = Array.from({ length: demandCount }, (_, at) => {
    const to = (at % hubCount) * spacing;
    const from = (to + 1 + ((at * 7919) % (nodes.length - 1))) % nodes.length;
    return { id: `d${at}`, from: `n${from}`, to: `n${to}`, rate: 1e4, profile: 'data' };
  });
  return { ...rest, nodes, links, demands };
}

const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
try {
  const file = join(folder, 'largest.json');
  writeFileSync(file, JSON.stringify(towardHubs(modelLimits.demands, 100)));
  const flags = { node: [`--max-old-space-size=${HEAP_MB}`], discardsOutput: true };
  const { seconds, cpuSeconds, peakMegabytes } = runCommand(resolve('.'), ['analyze', file, '--json'], flags);
  report(`analyze --json, ${modelLimits.nodes} nodes, ${modelLimits.demands} demands to 100 of them`, seconds, 's');
  report('  CPU time', cpuSeconds, 's');
  report(`  peak memory, with a heap of ${HEAP_MB} MB`, peakMegabytes, 'MB', { under: 3000 });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
