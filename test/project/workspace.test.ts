import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { addToProject } from '../../src/main/project/project';
import { readProjectFile } from '../../src/main/project/read';
import { Workspace } from '../../src/main/project/workspace';
import { emptyScenario } from '../../src/model/scenario';
import { headroom, scratchFolder } from '../support/cli';
import { change, desk, plan, storedResult } from './support';

const namesOf = (documents) => documents.map(({ content }) => content.name);

describe('a project', () => {
  it('is one file once closed, and a copy of it taken even while open holds every edit', () => {
    const { folder, start, save, files } = desk();
    const [path, workspace] = [save(), start()];
    expect(workspace.open({ path })).toMatchObject({ title: 'plans', path, notes: [] });
    change(workspace.project, 1, () => ({ name: 'Edited' }));
    copyFileSync(path, join(folder, 'mailed'));
    workspace.close();
    expect(files()).toEqual(['mailed', 'plans.headroom']);
    expect(namesOf(readProjectFile({ path: join(folder, 'mailed') }))).toEqual(['Edited']);
  });

  it('brings a deleted document back in its old place, and leaves no trace of one that stays deleted', () => {
    const { start, save } = desk();
    const path = save('plans', ...['one', 'two', 'confidential'].map((name) => ({ ...plan, name })));
    const workspace = start();
    workspace.open({ path });
    const { project } = workspace;
    [1, 3].forEach((id) => project.delete(id));
    expect(project.add({ ...plan, name: 'four' })).toBe(4);
    project.add({ ...plan, name: 'one' }, 1);
    expect(() => project.add(plan, 2)).toThrow(/id 2/);
    expect(namesOf(project.documents)).toEqual(['one', 'two', 'four']);
    expect(namesOf(readProjectFile({ path }))).toEqual(['one', 'two', 'four']);
    expect(readFileSync(path).includes('confidential')).toBe(false);
  });

  it('given as bytes opens as an untitled copy, which is kept only once it is edited', () => {
    const { start, save } = desk();
    const [source, workspace] = [{ name: 'plans.headroom', bytes: readFileSync(save()) }, start()];
    expect(workspace.open(source)).toMatchObject({ path: null, documents: [{ content: plan }] });
    workspace.open(source);
    expect(workspace.startState().unsaved).toEqual([]);
    change(workspace.project, 1, () => ({ name: 'Mine' }));
    workspace.close();
    expect(workspace.startState().unsaved).toMatchObject([{ names: ['Mine'] }]);
  });

  it('is made by addToProject if it is missing, and added to if not', () => {
    const { folder, files } = desk();
    const path = join(folder, 'new.headroom');
    expect(() => addToProject(path, () => ({ ...plan, nodes: [] }))).toThrow(/unknown node/);
    expect(files()).toEqual([]);
    for (let count = 0; count < 2; count++) addToProject(path, (present) => ({ ...plan, name: `#${present.length}` }));
    expect(namesOf(readProjectFile({ path }))).toEqual(['#0', '#1']);
    expect(files()).toEqual(['new.headroom']);
  });
});

describe('save as', () => {
  it('carries on in the new file with the results, and lets go of the old one as it was', () => {
    const { folder, start, save } = desk();
    const [first, workspace] = [save('first'), start()];
    workspace.open({ path: first });
    workspace.project.storeResult(1, 'analyze', storedResult(7));
    const { path, title } = workspace.saveAs(join(folder, 'plan 2.0'));
    change(workspace.project, 1, ({ nodes }) => ({ nodes: nodes.toReversed() }));

    expect([path, title]).toEqual([join(folder, 'plan 2.0.headroom'), 'plan 2.0']);
    const [saved] = readProjectFile({ path });
    expect(saved.content.nodes).toEqual(plan.nodes.toReversed());
    expect(saved.results.get('analyze')).toEqual(storedResult(7));
    expect(start().open({ path: first }).documents).toEqual([{ id: 1, content: plan }]);
  });

  it('replaces a file only by its full name, and never one that is open elsewhere', () => {
    const { folder, start, save } = desk();
    const [path, workspace, other] = [save(), start(), start()];
    workspace.create();
    workspace.project.add({ ...plan, name: 'New' });
    other.open({ path });
    expect(() => workspace.saveAs(join(folder, 'plans'))).toThrow(/this file exists/);
    expect(() => workspace.saveAs(path)).toThrow(/already open/);
    expect(() => workspace.saveAs(join(folder, 'missing', 'x'))).toThrow(/no such file or folder/);
    expect([workspace.info.path, namesOf(readProjectFile({ path }))]).toEqual([null, ['Plan']]);
    other.close();
    workspace.saveAs(path);
    workspace.saveAs(path);
    expect(namesOf(readProjectFile({ path }))).toEqual(['New']);
    expect(workspace.startState().unsaved).toEqual([]);
  });
});

describe('an untitled project', () => {
  it('that holds work is offered again once nobody has it open, until it is discarded', () => {
    const { start, save } = desk();
    const [workspace, other] = [start(), start()];
    workspace.create();
    workspace.project.add(plan);
    expect(other.startState().unsaved).toEqual([]);
    workspace.close();

    const [{ path, names }] = other.startState().unsaved;
    expect(names).toEqual(['Plan']);
    expect(other.open({ path })).toMatchObject({
      title: 'Untitled',
      path: null,
      notes: [expect.stringMatching(/recovered/)],
    });
    expect(() => workspace.discardUnsaved(path)).toThrow(/already open/);
    other.close();
    other.discardUnsaved(path);
    expect(other.startState()).toMatchObject({ unsaved: [], recent: [] });
    expect(() => other.discardUnsaved(save())).toThrow(/only an untitled project/);
  });

  it('with nothing drawn in it is not kept', () => {
    const workspace = desk().start();
    workspace.create();
    workspace.project.add(emptyScenario('Blank'));
    workspace.close();
    expect(workspace.startState().unsaved).toEqual([]);
  });
});

describe('results', () => {
  it('are read back at once, written soon after and on closing, and go and come back with their document', async () => {
    const { start, save } = desk();
    const [path, workspace] = [save('plans', plan, plan), start()];
    workspace.open({ path });
    const { project } = workspace;
    const stored = () => readProjectFile({ path }).map(({ results }) => results.get('analyze')?.result);
    for (const value of [1, 2, 3]) project.storeResult(1, 'analyze', storedResult(value));
    expect([project.result(1, 'analyze'), project.result(1, 'other')]).toEqual([storedResult(3), null]);
    await vi.waitFor(() => expect(stored()).toEqual([3, undefined]), { timeout: 30_000, interval: 200 });

    project.delete(1);
    project.storeResult(1, 'analyze', storedResult('after deleting'));
    expect([project.result(1, 'analyze'), stored()]).toEqual([null, [undefined]]);
    project.add(plan, 1);
    project.storeResult(2, 'analyze', storedResult(4));
    workspace.close();
    project.storeResult(2, 'analyze', storedResult('after closing'));
    expect(stored()).toEqual([3, 4]);
  });
});

describe('the start state', () => {
  it('lists recent projects newest first, once each, without those that are gone', () => {
    const { dataFolder, start, save } = desk();
    writeFileSync(join(dataFolder, 'recent.json'), '{ broken');
    const [first, , third] = ['first', 'second', 'third'].map((name) => save(name));
    const workspace = start();
    workspace.open({ path: first });
    rmSync(third);
    expect(workspace.startState().recent.map(({ title }) => title)).toEqual(['first', 'second']);
  });

  it('gives the launch files once', () => {
    const workspace = new Workspace({ dataFolder: desk().dataFolder, launchFiles: ['a.json'] });
    expect([workspace.startState().launchFiles, workspace.startState().launchFiles]).toEqual([['a.json'], []]);
  });

  it('is left alone by a command: it makes no data folder', () => {
    const folder = scratchFolder({ 'plan.json': plan });
    expect(headroom(folder, 'analyze', 'plan.json').status).toBe(0);
    expect(existsSync(join(folder, 'app-data'))).toBe(false);
  });
});
