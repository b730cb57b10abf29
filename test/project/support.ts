import { readdirSync, realpathSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { build } from 'vite';
import { onTestFinished } from 'vitest';
import { Workspace } from '../../src/main/project/workspace';
import { diffContent } from '../../src/model/edits/patch';
import { scratchFolder } from '../support/cli';
import { demand, link, scenarioOf } from '../support/scenarios';

export const plan = scenarioOf({
  name: 'Plan',
  links: [link('AB', '10G'), link('BC', '1G')],
  demands: [demand('AC', '400M', { path: ['AB', 'BC'] })],
});

export const storedResult = (result) => ({ options: { seed: 1 }, result, inputsHash: 'abc', solverVersion: 1 });

/** A folder for the user's files, and `start`, which gives a new workspace on one data folder. */
export function desk() {
  const [folder, dataFolder] = [realpathSync(scratchFolder()), realpathSync(scratchFolder())];
  const start = () => {
    const workspace = new Workspace({ dataFolder });
    onTestFinished(() => workspace.close());
    return workspace;
  };
  /** Makes a closed project, and gives its path. */
  const save = (name = 'plans', ...contents) => {
    const workspace = start();
    workspace.create();
    for (const content of contents.length > 0 ? contents : [plan]) workspace.project.add(content);
    const { path } = workspace.saveAs(join(folder, name));
    workspace.close();
    return path;
  };
  return { folder, dataFolder, start, save, files: () => readdirSync(folder).sort() };
}

/** Edits a document as the window does: by the difference from what it holds. */
export function change(project, id, edit) {
  const before = project.content(id);
  project.edit(id, diffContent(before, { ...before, ...edit(before) }));
}

/** Bundles a script of this folder, so that a process of its own can run it. */
export async function bundled(script) {
  const outDir = resolve('out/test', basename(script, '.ts'));
  await build({ configFile: false, logLevel: 'error', build: { ssr: join(import.meta.dirname, script), outDir } });
  return join(outDir, script.replace(/\.ts$/, '.js'));
}
