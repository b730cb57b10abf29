import { chmodSync, closeSync, openSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { saveExport } from '../../src/main/formats/output/save';
import { scratchFolder } from '../support/cli';

// Only Windows refuses to replace an open file, so elsewhere its answers are played back.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync), openSync: vi.fn(fs.openSync) };
});
const real = await vi.importActual('node:fs');
const refuse = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function oldFile() {
  const folder = scratchFolder({ 'links.csv': 'old' });
  const path = join(folder, 'links.csv');
  return { path, state: () => [readFileSync(path, 'utf8'), readdirSync(folder).length] };
}

describe('with the answers that Windows gives', () => {
  function onWindows(openingForWrite) {
    const file = oldFile();
    vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    openSync.mockImplementation((path, mode) =>
      path.endsWith('links.csv') && mode === 'r+' ? refuse(openingForWrite)() : real.openSync(path, mode),
    );
    onTestFinished(() => void vi.restoreAllMocks().resetAllMocks());
    return file;
  }

  it('a brief lock is waited out', () => {
    const { path, state } = onWindows('EBUSY');
    renameSync.mockImplementationOnce(refuse('EPERM')).mockImplementationOnce(refuse('EACCES'));
    saveExport(path, 'new');
    expect(state()).toEqual(['new', 1]);
  });

  it.each([
    ['EBUSY', 'links.csv: this file is open in another program'],
    ['EPERM', 'links.csv: the file or its folder is read-only'],
  ])('a lasting refusal is told apart by opening the file (%s)', (code, message) => {
    const { path, state } = onWindows(code);
    renameSync.mockImplementation(refuse('EPERM'));
    expect(() => saveExport(path, 'new')).toThrow(message);
    expect(state()).toEqual(['old', 1]);
  });
});

it.runIf(process.platform === 'win32')('Windows itself tells an open file from a read-only one', () => {
  const { path } = oldFile();
  const handle = openSync(path, 'r');
  expect(() => saveExport(path, 'new')).toThrow('open in another program');
  closeSync(handle);
  chmodSync(path, 0o444);
  expect(() => saveExport(path, 'new')).toThrow('read-only');
  chmodSync(path, 0o666);
});
