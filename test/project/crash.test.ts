import { writeFileSync } from 'node:fs';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { killRepeatedly, startWriter } from './kills';
import { afterEdits } from './numbered-edits';
import { bundled, desk } from './support';

let script;
beforeAll(async () => {
  script = await bundled('edit-for-ever.ts');
});

it('opens, with every acknowledged edit and no half of one, after each of 50 kills', { timeout: 300_000 }, async () => {
  const { dataFolder, start, save, files } = desk();
  const path = save('plans', afterEdits(0));
  const { killsInMidWrite, losses } = await killRepeatedly([script, dataFolder, path], 50, 1);
  expect(losses).toBe(0);
  expect(killsInMidWrite).toBeGreaterThan(0);
  const workspace = start();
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

  const kill = await startWriter([script, dataFolder, path], 1);
  onTestFinished(async () => void (await kill()));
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
