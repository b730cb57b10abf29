import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { readProjectFile } from '../../src/main/project/read';
import { Workspace } from '../../src/main/project/workspace';
import { seededRandom } from '../../src/model/seeded-random';
import { afterEdits } from './numbered-edits';

/**
 * Starts `edit-for-ever` with `args`, which end with the data folder and the project, and waits for `edits` of its edits.
 * Gives the function that kills it and gives the number of its last acknowledged edit.
 */
export async function startWriter(args: string[], edits: number): Promise<() => Promise<number>> {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'close');
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  while (printed.split('\n').length <= edits && child.exitCode === null)
    await Promise.race([once(child.stdout, 'data'), ended]);
  return async () => {
    child.kill('SIGKILL');
    const [code, signal] = await ended;
    if (signal !== 'SIGKILL') throw new Error(`The writer ended by itself, with code ${code}`);
    return Number(printed.trim().split('\n').at(-1));
  };
}

/** Kills a writer at random moments. A loss is a kill after which an acknowledged edit is missing, or half of one is there. */
export async function killRepeatedly(args: string[], kills: number, editsPerKill: number) {
  const [dataFolder, path] = args.slice(-2);
  const workspace = new Workspace({ dataFolder });
  const random = seededRandom(1);
  const tally = { acknowledged: 0, killsInMidWrite: 0, losses: 0 };
  let editsOnDisk = 0;
  for (let round = 0; round < kills; round++) {
    const kill = await startWriter(args, editsPerKill);
    await setTimeout(30 * random());
    const lastAcknowledged = await kill();
    tally.acknowledged += lastAcknowledged - editsOnDisk;
    if (existsSync(`${path}-journal`)) tally.killsInMidWrite++;

    // The app and the commands must each cope with being the first to come to the file.
    const [{ content }] = round % 2 ? readProjectFile({ path }) : workspace.open({ path }).documents;
    workspace.close();
    editsOnDisk = Number(content.name);
    // The edit under way may have been committed too, just before it could be acknowledged.
    const isRecent = editsOnDisk === lastAcknowledged || editsOnDisk === lastAcknowledged + 1;
    if (!isRecent || !isDeepStrictEqual(content, afterEdits(editsOnDisk))) tally.losses++;
  }
  return tally;
}
