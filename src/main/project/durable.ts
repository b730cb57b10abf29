import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from './faults';

/** A virus scanner or an indexer lets go of a file within these. */
const RETRY_PAUSES_MS = [20, 40, 80, 160, 320, 640];

function flush(path: string, mode: 'r' | 'r+'): void {
  const file = openSync(path, mode);
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

const isDenied = (error: unknown): boolean => ['EPERM', 'EACCES'].includes(codeOf(error));

/** Windows refuses a rename with one code for two causes: the target is open in another program, or is read-only. */
function isLock(error: unknown, target: string): boolean {
  if (codeOf(error) === 'EBUSY') return true;
  if (process.platform !== 'win32' || !isDenied(error)) return false;
  try {
    closeSync(openSync(target, 'r+'));
    return true;
  } catch (refusal) {
    return !isDenied(refusal);
  }
}

function moveIntoPlace(draft: string, path: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      flush(draft, 'r+');
      return renameSync(draft, path);
    } catch (error) {
      if (!isLock(error, path)) throw error;
      if (attempt === RETRY_PAUSES_MS.length) throw Object.assign(error as Error, { code: 'EBUSY' });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_PAUSES_MS[attempt]);
    }
  }
}

/** Has `write` make a draft beside `path`, then moves it there: whatever happens, `path` is whole, old or new. */
export function replaceFile<Value>(path: string, write: (draft: string) => Value): Value {
  const draft = join(dirname(path), `.${basename(path)}.draft`);
  rmSync(draft, { force: true });
  let value: Value;
  try {
    value = write(draft);
    moveIntoPlace(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  try {
    flush(dirname(path), 'r');
  } catch {
    // Windows and some network shares cannot flush a folder.
  }
  return value;
}
