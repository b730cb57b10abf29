import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder holding `files` (text, bytes, or a value to write as JSON), removed when the test ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files))
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
    );
  return folder;
}

/** Runs the built command in `folder`. */
export function headroom(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('bin/headroom.js'), ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, HEADROOM_DATA: join(folder, 'app-data') },
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}
