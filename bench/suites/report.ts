import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Scenario } from '../../src/model/scenario';
import { compare } from '../../src/solver/compare/compare';
import { forecastGrowth } from '../../src/solver/growth/forecast';
import { givenScenarios, report, timeOf } from '../measure';
import { backbone, upgraded } from '../networks';

const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
const plan = join(folder, 'plan.json');
const pdf = join(folder, 'plan.pdf');

/** The whole command, from the start of its process to the PDF on disk. */
async function timeReport(scenario: Scenario, ...flags: string[]): Promise<{ seconds: number; pages: number }> {
  writeFileSync(plan, JSON.stringify(scenario));
  const command = ['bin/headroom.js', 'report', plan, '--out', pdf, '--json', ...flags];
  let pages = 0;
  const run = (): void => {
    pages = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' })).pages;
  };
  return { seconds: (await timeOf(run, { runs: 3, warmUps: 0 })) / 1000, pages };
}

try {
  for (const scenario of givenScenarios(() => [backbone(50, 662)])) {
    const other = upgraded(scenario);
    report(
      `compare two plans of ${scenario.name}, warm`,
      await timeOf(() => compare(scenario, other), { warmUps: 5 }),
      'ms',
    );
    report(
      `report on ${scenario.name}, throughput only`,
      (await timeReport(scenario, '--sections', 'network')).seconds,
      's',
    );
    const surviving = { ...scenario, policy: { survive: ['link' as const] } };
    const forecastTime = await timeOf(() => forecastGrowth(surviving), { runs: 3, warmUps: 0 });
    report(`when each link of ${scenario.name} runs out, surviving any link`, forecastTime, 'ms');
    const withoutPlan = await timeReport(scenario, '--without', 'plan');
    report(`report on ${scenario.name}, without the plan`, withoutPlan.seconds, 's');
    report(`report on ${scenario.name}, usual sections`, (await timeReport(scenario)).seconds, 's');
  }

  const large = backbone(4000, 100_000);
  const { seconds, pages } = await timeReport(large);
  report(`report on ${large.name}`, seconds, 's', { under: 15 });
  report('  its length', pages, 'pages', { under: 10 });
  report('  its size', statSync(pdf).size / 1e6, 'MB');
  const other = upgraded(large);
  const time = await timeOf(() => compare(large, other), { runs: 3, warmUps: 0 });
  report(`compare two plans of ${large.name}`, time / 1000, 's');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
