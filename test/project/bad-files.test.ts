import Database from 'better-sqlite3';
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, renameSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { addToProject } from '../../src/main/project/project';
import { readProjectFile } from '../../src/main/project/read';
import { InputError } from '../../src/model/input-error';
import { bundled, change, desk, plan, storedResult } from './support';

const onUnix = it.skipIf(process.platform === 'win32');
const sql = (statements) => (path) => new Database(path).exec(statements).close();
const overwrite = (start, end) => (path) => writeFileSync(path, readFileSync(path).fill(0x5a, start, end));

/** Root may write anywhere, so under root `work` is done as nobody. */
function unprivileged(work) {
  const isRoot = process.geteuid() === 0;
  if (isRoot) process.seteuid(65534);
  try {
    return work();
  } finally {
    if (isRoot) process.seteuid(0);
  }
}

describe('a file that cannot be opened', () => {
  const foreign = (path) => (rmSync(path), sql('PRAGMA journal_mode = WAL; CREATE TABLE songs (title)')(path));
  it.each([
    ['from a newer version', sql('PRAGMA user_version = 999'), /newer version of Headroom \(file version 999/],
    ['of another program', foreign, /SQLite database of some other program/],
    ['that is empty', (path) => truncateSync(path), /is empty/],
    ['of text', (path) => writeFileSync(path, 'hello'), /not a Headroom project/],
    ['cut within its header', (path) => truncateSync(path, 40), /damaged/],
    ['cut short', (path) => truncateSync(path, 9000), /damaged/],
    ['with a page overwritten', overwrite(8192, 12_288), /damaged/],
    ['with its schema overwritten', overwrite(100, 4096), /damaged/],
    ['with a table missing', sql('DROP TABLE results'), /damaged \(no such table/],
    ['with a row that is not JSON', sql("UPDATE items SET item = '{' WHERE rank = 0"), /damaged/],
    ['with rows missing', sql("DELETE FROM items WHERE collection = 'nodes'"), /damaged.*link "AB".*unknown node/],
  ])('%s is named with the cause and left unharmed, and the open project stays open', (_, spoil, message) => {
    const { start, save, files } = desk();
    const [path, workspace] = [save(), start()];
    spoil(path);
    const bytes = readFileSync(path);
    workspace.create();
    workspace.project.add(plan);

    for (const attempt of [
      () => workspace.open({ path }),
      () => workspace.open({ name: path, bytes }),
      () => readProjectFile({ path }),
      () => addToProject(path, () => plan),
    ]) {
      expect(attempt).toThrow(InputError);
      expect(attempt).toThrow(message);
      expect(attempt).toThrow(path);
    }
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(files()).toEqual(['plans.headroom']);
    expect(workspace.project.content(1)).toEqual(plan);
  });

  it('is told from a missing file and from a folder', () => {
    const { folder, start, files } = desk();
    expect(() => start().open({ path: join(folder, 'gone.headroom') })).toThrow(/gone.headroom: there is no such file/);
    expect(() => start().open({ path: folder })).toThrow(/is a folder/);
    expect(files()).toEqual([]);
  });

  it('does not include one whose only damage is to a result', () => {
    const { start, save } = desk();
    const [path, workspace] = [save(), start()];
    sql("INSERT INTO results VALUES (1, 'analyze', 'abc', 1, '{}', '{ broken')")(path);
    expect(workspace.open({ path }).documents).toEqual([{ id: 1, content: plan }]);
    expect(workspace.project.result(1, 'analyze')).toBeNull();
  });
});

describe('a project that is open', () => {
  onUnix('cannot be opened twice, by any name, but can be read', () => {
    const { folder, start, save } = desk();
    const [path, alias, first, second] = [save(), join(folder, 'alias.headroom'), start(), start()];
    symlinkSync(path, alias);
    first.open({ path });
    for (const name of [path, alias]) expect(() => second.open({ path: name })).toThrow(/already open in another/);
    expect(() => addToProject(path, () => plan)).toThrow(/already open in another/);
    expect(readProjectFile({ path: alias })[0].content).toEqual(plan);
    expect(first.open({ path: alias }).path).toBe(path);

    change(first.project, 1, () => ({ name: 'Edited' }));
    first.close();
    expect(second.open({ path }).documents[0].content.name).toBe('Edited');
  });

  onUnix.each([
    ['deletes', (path) => rmSync(path)],
    ['replaces', (path) => (writeFileSync(`${path}.new`, readFileSync(path)), renameSync(`${path}.new`, path))],
    ['cuts short', (path) => truncateSync(path, 9000)],
    ['takes one byte off', (path) => truncateSync(path, readFileSync(path).length - 1)],
    ['empties', (path) => truncateSync(path)],
    ['scribbles over', overwrite(0, 8192)],
    ['changes', sql("DELETE FROM items WHERE collection = 'demands'")],
  ])('refuses edits once another program %s its file, and Save as rescues it', (_, meddle) => {
    const { start, save } = desk();
    const [path, workspace] = [save(), start()];
    workspace.open({ path });
    meddle(path);
    expect(() => change(workspace.project, 1, () => ({ name: 'Refused' }))).toThrow(/Use Save as/);
    workspace.saveAs(path);
    change(workspace.project, 1, () => ({ name: 'Rescued' }));
    expect(readProjectFile({ path })[0].content).toEqual({ ...plan, name: 'Rescued' });
  });

  it('refuses edits once a copy with as many commits is written over it, but not once its own bytes are', () => {
    const { folder, start, save } = desk();
    const [path, copy, here, there] = [save(), join(folder, 'copy.headroom'), start(), start()];
    writeFileSync(copy, readFileSync(path));
    here.open({ path });
    there.open({ path: copy });
    writeFileSync(path, readFileSync(copy));
    change(here.project, 1, () => ({ name: 'Here' }));
    change(there.project, 1, () => ({ name: 'Else' }));
    const commitsOf = (file) => readFileSync(file).readUint32BE(24);
    expect(commitsOf(copy)).toBe(commitsOf(path));

    writeFileSync(path, readFileSync(copy));
    expect(() => change(here.project, 1, () => ({ demands: [] }))).toThrow(/changed the file.*Use Save as/);
    expect(readFileSync(path).equals(readFileSync(copy))).toBe(true);
    const rescued = here.saveAs(join(folder, 'rescued')).path;
    expect(readProjectFile({ path: rescued })[0].content).toEqual({ ...plan, name: 'Here' });
  });

  onUnix('closes with a warning when its results cannot be written', () => {
    const { start, save } = desk();
    const [path, workspace] = [save(), start()];
    const warning = vi.spyOn(console, 'error').mockReturnValue();
    onTestFinished(() => warning.mockRestore());
    workspace.open({ path });
    rmSync(path);
    workspace.project.storeResult(1, 'analyze', storedResult(1));
    workspace.close();
    expect(warning).toHaveBeenCalledWith(expect.stringMatching(/results were not saved/));
  });
});

describe('where nothing can be written', () => {
  onUnix.each([
    ['folder', 0o555, 0o666],
    ['file', 0o777, 0o444],
  ])('a project in a read-only %s opens as an untitled copy, and says so', (_, folderMode, fileMode) => {
    const { folder, dataFolder, start, save, files } = desk();
    const [path, workspace] = [save(), start()];
    const bytes = readFileSync(path);
    for (const own of [dataFolder, join(dataFolder, 'unsaved')]) chmodSync(own, 0o777);
    chmodSync(path, fileMode);
    chmodSync(folder, folderMode);
    onTestFinished(() => chmodSync(folder, 0o700));

    unprivileged(() => {
      const { notes, ...opened } = workspace.open({ path });
      expect(opened).toMatchObject({ path: null, documents: [{ content: plan }] });
      expect(notes[0]).toMatch(/plans.headroom or its folder is read-only.*Save as/);
      change(workspace.project, 1, () => ({ name: 'Edited' }));
      expect(() => workspace.saveAs(path)).toThrow(/plans.headroom: the file or its folder is read-only/);
      expect(() => addToProject(path, () => plan)).toThrow(/read-only/);
    });
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(files()).toEqual(['plans.headroom']);
  });

  onUnix('a full disk refuses the edit and the save, harms nothing, and takes the next edit that fits', async () => {
    const { dataFolder, save, files } = desk();
    const path = save();
    // A limit on the size of files stands in for the disk: the system refuses the write in the same place.
    const limited = ['-c', 'ulimit -f 200 && exec "$@"', 'sh', process.execPath, await bundled('fill-disk.ts')];
    const { stdout, stderr } = spawnSync('sh', [...limited, dataFolder, path], { encoding: 'utf8' });

    expect(stderr).toBe('');
    const full = expect.stringMatching(/^InputError: .*\.headroom: the disk is full.*nothing was changed/);
    expect(JSON.parse(stdout)).toEqual({ edit: full, add: full, nodes: 3, documents: 1, saveAs: full });
    expect(readProjectFile({ path }).map(({ content }) => content)).toEqual([{ ...plan, name: 'Fits' }]);
    expect(files()).toEqual(['plans.headroom']);
  });
});
