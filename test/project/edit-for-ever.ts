// Edits a project until it is killed, and prints the number of each edit once that has been acknowledged.
import { writeSync } from 'node:fs';
import { Workspace } from '../../src/main/project/workspace';
import { diffContent } from '../../src/model/edits/patch';
import type { Scenario } from '../../src/model/scenario';
import { afterEdits } from './numbered-edits';

const [dataFolder, path] = process.argv.slice(-2);
const workspace = new Workspace({ dataFolder });
workspace.open({ path });
for (;;) {
  const before = workspace.project.content(1) as Scenario;
  const count = Number(before.name) + 1;
  const after = { ...afterEdits(count), nodes: [...before.nodes, { id: `n${count + 1}` }] };
  workspace.project.edit(1, diffContent(before, after)!);
  writeSync(1, `${count}\n`);
}
