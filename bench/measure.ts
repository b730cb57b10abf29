import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Scenario } from '../src/model/scenario';
import { parseScenario } from '../src/model/scenario-schema';
import { formatNumber } from '../src/present/format';

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median wall time of `work`, in milliseconds. */
export async function timeOf(work: () => unknown, { runs = 5, warmUps = 1 } = {}): Promise<number> {
  const times: number[] = [];
  for (let run = -warmUps; run < runs; run++) {
    const start = performance.now();
    await work();
    if (run >= 0) times.push(performance.now() - start);
  }
  return median(times);
}

/** This process's peak resident memory so far, worker threads included. */
export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

/** Prints one figure. A missed goal makes the benchmark exit with 1. */
export function report(
  label: string,
  value: number,
  unit: string,
  goal?: { under: number } | { atLeast: number },
): void {
  let verdict = '';
  if (goal) {
    const met = 'under' in goal ? value < goal.under : value >= goal.atLeast;
    verdict = `${met ? 'ok    ' : 'MISSED'} ${'under' in goal ? `< ${goal.under}` : `≥ ${goal.atLeast}`}`;
    if (!met) process.exitCode = 1;
  }
  console.log(`  ${label.padEnd(72)} ${formatNumber(value).padStart(10)} ${unit.padEnd(8)} ${verdict}`.trimEnd());
}

/** The scenarios named with `--scenario`, or else the suite's own. */
export function givenScenarios(own: () => Scenario[]): Scenario[] {
  const files = process.argv.slice(2);
  if (files.length === 0) return own();
  return files.map((file) => ({ name: basename(file), ...parseScenario(JSON.parse(readFileSync(file, 'utf8'))) }));
}
