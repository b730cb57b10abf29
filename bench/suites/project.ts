import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Workspace } from '../../src/main/project/workspace';
import { diffContent } from '../../src/model/edits/patch';
import type { Scenario } from '../../src/model/scenario';
import { givenScenarios, report, timeOf } from '../measure';
import { backbone } from '../networks';

const PAGE_BYTES = 4096;

function changedBytes(before: Buffer, after: Buffer): number {
  let changed = 0;
  for (let at = 0; at < after.length; at += PAGE_BYTES)
    if (!before.subarray(at, at + PAGE_BYTES).equals(after.subarray(at, at + PAGE_BYTES))) changed += PAGE_BYTES;
  return changed;
}

async function measure(scenario: Scenario, folder: string): Promise<void> {
  const workspace = new Workspace({ dataFolder: folder });
  const path = join(folder, 'bench.headroom');
  const create = (): void => {
    workspace.create();
    workspace.project.add(scenario);
  };
  report(`${scenario.name}: add to a project`, await timeOf(create, { runs: 3 }), 'ms');
  workspace.saveAs(path);
  const reopen = (): void => {
    workspace.close();
    workspace.open({ path });
  };
  report(`${scenario.name}: open`, await timeOf(reopen, { runs: 3 }), 'ms');

  const edit = (): void => {
    const before = workspace.project.content(1) as Scenario;
    const at = before.demands.length >> 1;
    const demands = before.demands.with(at, { ...before.demands[at], rate: before.demands[at].rate + 1 });
    workspace.project.edit(1, diffContent(before, { ...before, demands })!);
  };
  const before = readFileSync(path);
  edit();
  report(`${scenario.name}: file`, before.length / 1000, 'kB');
  report(`${scenario.name}: changed in it by one edit`, changedBytes(before, readFileSync(path)) / 1000, 'kB', {
    under: 50,
  });
  report(`${scenario.name}: check and commit one edit`, await timeOf(edit, { runs: 21 }), 'ms');
  workspace.close();
}

for (const scenario of [...givenScenarios(() => [backbone(50, 662)]), backbone(4000, 100_000)]) {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
  await measure(scenario, folder).finally(() => rmSync(folder, { recursive: true }));
}
