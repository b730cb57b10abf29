import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

function flush(path: string, mode: 'r' | 'r+'): void {
  const file = openSync(path, mode);
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Has `write` make a draft beside `path`, then moves it there: whatever happens, `path` is whole, old or new. */
export function replaceFile<Value>(path: string, write: (draft: string) => Value): Value {
  const draft = join(dirname(path), `.${basename(path)}.draft`);
  rmSync(draft, { force: true });
  let value: Value;
  try {
    value = write(draft);
    flush(draft, 'r+');
    renameSync(draft, path);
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
