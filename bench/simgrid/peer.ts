import { spawnSync } from 'node:child_process';
import type { Scenario } from '../../src/model/scenario';
import { buildModel } from '../../src/solver/simulation/model/build';
import { listRoutes } from '../../src/solver/simulation/model/route-list';

const DRIVER = 'out/bench/simgrid-driver';

/** Builds the driver, and returns SimGrid's version; or null where the library or a compiler is missing. */
export function buildDriver(): string | null {
  const probe = spawnSync('g++', ['-E', '-dM', '-x', 'c++', '-'], {
    input: '#include <simgrid/version.h>',
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  if (probe.status !== 0) return null;
  const flags = ['-O3', '-std=c++17', 'bench/simgrid/driver.cpp', '-o', DRIVER, '-lsimgrid'];
  if (spawnSync('g++', flags, { stdio: 'inherit' }).status !== 0) throw new Error('The SimGrid driver did not build');
  return ['MAJOR', 'MINOR'].map((part) => probe.stdout.match(`SIMGRID_VERSION_${part} (\\d+)`)?.[1]).join('.');
}

function networkText(scenario: Scenario): string {
  const model = buildModel(scenario);
  const capacities = Array.from(model.queueDirection, (direction) => model.directions[direction].capacity / 8);
  const routes = model.sources.flatMap(({ rate, behaviour: { size, cap } }, source) =>
    listRoutes(model, source).map(({ queues, share }) =>
      [(share * rate) / size.mean, size.mean / 8, cap < Infinity ? cap / 8 : 0, queues.length, ...queues].join(' '),
    ),
  );
  return [capacities.length, ...capacities, routes.length, ...routes].join('\n');
}

export interface PeerRun {
  /** By the CPU time of the event loop. */
  flowsPerSecond: number;
  throughput: number;
}

export function runSimGrid(scenario: Scenario, warmUp: number, flows: number, seed: number): PeerRun {
  const run = spawnSync(DRIVER, [warmUp, flows, seed].map(String), { input: networkText(scenario), encoding: 'utf8' });
  if (run.status !== 0) throw new Error(`SimGrid failed: ${run.stderr}`);
  const [ended, , cpuSeconds, bytesPerSecond] = run.stdout.trim().split(' ').map(Number);
  return { flowsPerSecond: ended / cpuSeconds, throughput: 8 * bytesPerSecond };
}
