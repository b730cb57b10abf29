// The stated limits, under a cap on the heap. HEADROOM_DESTINATIONS=50000 makes every node a destination.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { modelLimits } from '../../src/model/limits';
import type { Scenario } from '../../src/model/scenario';
import { workLimits } from '../../src/model/work-limits';
import { runCommand } from '../command';
import { report } from '../measure';
import { backbone } from '../networks';

const HEAP_MB = 2048;
const MOST_MB = 3000;
const hubCount = Number(process.env.HEADROOM_DESTINATIONS ?? 100);
const mesh = backbone(modelLimits.nodes, 1);
const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));

/** The mesh with as many links as there may be. The new ones join each node to the second, third… after it. */
function withMostLinks(): Scenario {
  const nodeCount = mesh.nodes.length;
  const chords = Array.from({ length: modelLimits.links - mesh.links.length }, (_, at) => {
    const from = at % nodeCount;
    const to = (from + 2 + Math.floor(at / nodeCount)) % nodeCount;
    return { ...mesh.links[0], id: `chord${at}`, from: `n${from}`, to: `n${to}` };
  });
  return { ...mesh, links: [...mesh.links, ...chords] };
}

/** The most nodes, with demands from all over toward some of them. The time follows destinations × links. */
function towardHubs(network: Scenario, demandCount: number): string {
  const nodeCount = network.nodes.length;
  const spacing = Math.floor(nodeCount / hubCount);
  const demands = Array.from({ length: demandCount }, (_, at) => {
    const to = (at % hubCount) * spacing;
    const from = (to + 1 + ((at * 7919) % (nodeCount - 1))) % nodeCount;
    return { id: `d${at}`, from: `n${from}`, to: `n${to}`, rate: 1e4, profile: 'data' };
  });
  const file = join(folder, `${demandCount}.json`);
  writeFileSync(file, JSON.stringify({ ...network, demands } satisfies Scenario));
  const size = `${nodeCount} nodes, ${network.links.length} links, ${demandCount} demands`;
  console.log(`  ${size} to ${hubCount} destinations, in a heap of ${HEAP_MB} MB`);
  return file;
}

function measure(...args: string[]): void {
  const flags = { node: [`--max-old-space-size=${HEAP_MB}`], discardsOutput: true };
  const { seconds, peakMegabytes } = runCommand(resolve('.'), args, flags);
  report(args[0], seconds, 's');
  report('  peak memory', peakMegabytes, 'MB', { under: MOST_MB });
}

try {
  const largest = towardHubs(withMostLinks(), modelLimits.demands);
  measure('analyze', largest, '--json');
  measure('compare', largest, largest);
  measure('import', largest, '--into', join(folder, 'largest.headroom'));
  measure('export', largest, '--table', 'throughput', '--out', join(folder, 'throughput.csv'));
  const workable = towardHubs(mesh, workLimits.demands);
  measure('report', workable, '--out', join(folder, 'report.pdf'));
  measure('simulate', workable, '--flows', '20k', '--threads', '1');
  measure('growth', workable);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
