import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { readProjectFile } from '../../src/main/project/read';
import { seededRandom } from '../../src/model/seeded-random';
import { afterEdits } from './numbered-edits';
import { bundled, desk } from './support';

let script;
beforeAll(async () => {
  script = await bundled('edit-for-ever.ts');
});

/** Starts the writer and waits for its first edit. Gives the function that kills it and gives its last one. */
async function startWriter(dataFolder, path) {
  const child = spawn(process.execPath, [script, dataFolder, path], { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = once(child, 'close');
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  await Promise.race([once(child.stdout, 'data'), ended]);
  return async () => {
    child.kill('SIGKILL');
    expect((await ended)[1]).toBe('SIGKILL');
    return Number(printed.trim().split('\n').at(-1));
  };
}

it('opens, with every acknowledged edit and no half of one, after each of 50 kills', { timeout: 300_000 }, async () => {
  const { dataFolder, start, save, files } = desk();
  const [path, workspace, random] = [save('plans', afterEdits(0)), start(), seededRandom(1)];
  let killsInMidWrite = 0;
  for (let round = 0; round < 50; round++) {
    const kill = await startWriter(dataFolder, path);
    await setTimeout(30 * random());
    const acknowledged = await kill();
    if (existsSync(`${path}-journal`)) killsInMidWrite++;

    // The app and the commands must each cope with being the first to come to the file.
    const [{ content }] = round % 2 ? readProjectFile({ path }) : workspace.open({ path }).documents;
    workspace.close();
    // The edit under way may have been committed too, just before it could be acknowledged.
    expect([acknowledged, acknowledged + 1]).toContain(Number(content.name));
    expect(content).toEqual(afterEdits(Number(content.name)));
  }
  expect(killsInMidWrite).toBeGreaterThan(0);
  workspace.open({ path });
  workspace.close();
  expect(files()).toEqual(['plans.headroom']);
});

it('keeps an untitled project from others while its process lives, and recovers it after a crash', async () => {
  const { dataFolder, start } = desk();
  const workspace = start();
  workspace.create();
  workspace.project.add(afterEdits(0));
  const { path } = workspace.project;
  workspace.close();

  const kill = await startWriter(dataFolder, path);
  expect(workspace.startState().unsaved).toEqual([]);
  expect(() => workspace.open({ path })).toThrow(/already open/);
  const acknowledged = await kill();

  expect(workspace.startState().unsaved).toMatchObject([{ path }]);
  expect(Number(workspace.open({ path }).documents[0].content.name)).toBeGreaterThanOrEqual(acknowledged);
});

it('clears away a journal that a crash left before its first write', () => {
  const { start, save, files } = desk();
  const [path, workspace] = [save(), start()];
  writeFileSync(`${path}-journal`, Buffer.alloc(4616));
  workspace.open({ path });
  workspace.close();
  expect(files()).toEqual(['plans.headroom']);
});
