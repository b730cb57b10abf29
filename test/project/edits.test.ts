import Database from 'better-sqlite3';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { freshRanks, rerank } from '../../src/main/project/ranks';
import { readProjectFile } from '../../src/main/project/read';
import { diffContent } from '../../src/model/edits/patch';
import { inputsHash } from '../../src/model/inputs-hash';
import { anyScenario, demand, link, scenarioOf, studyOf } from '../support/scenarios';
import { change, desk, plan } from './support';

const insert = (collection, index, item) => ({ lists: { [collection]: { removed: [], inserted: [[index, item]] } } });

function opened(...contents) {
  const { start, save } = desk();
  const [path, workspace] = [save('plans', ...contents), start()];
  workspace.open({ path });
  return { path, workspace, project: workspace.project };
}

describe('an edit', () => {
  it('is in the file at once: any edits, undone, give the start; redone, the end; reopened, the same', () => {
    const { path, workspace } = opened();
    const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(20), fc.nat(20)), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(anyScenario, steps, (start, edits) => {
        const versions = [start];
        edits.forEach(([kind, at, to], step) => {
          const before = versions.at(-1);
          const { demands, links } = before;
          const added = { id: `new${step}`, from: 'n0', to: 'n1', rate: to };
          const edited = [
            { demands: demands.toSpliced(at, 0, added, { ...added, id: `${added.id}b` }) },
            { demands: demands.toSpliced(at % 4, 1 + (to % 3)) },
            { links: links.with(at % links.length, { ...links[at % links.length], capacity: to + 1 }) },
            { links: links.toReversed(), demands: [...demands.slice(at % 5), ...demands.slice(0, at % 5)] },
            { name: `name ${to}` },
          ][kind];
          versions.push({ ...before, ...edited });
        });

        const id = workspace.project.add(start);
        let held = start;
        for (const route of [versions, versions.toReversed(), versions]) {
          for (const version of route) {
            const patch = diffContent(held, version);
            if (patch) workspace.project.edit(id, patch);
            held = version;
          }
          expect(workspace.project.content(id)).toEqual(held);
          expect(readProjectFile({ path }).at(-1).content).toEqual(held);
          workspace.close();
          expect(inputsHash(workspace.open({ path }).documents.at(-1).content)).toBe(inputsHash(held));
        }
        workspace.project.delete(id);
      }),
      { numRuns: 30 },
    );
  });

  it('rewrites only its own row, and shares the rest in memory', () => {
    const demands = Array.from({ length: 500 }, (_, index) => demand('AB', 1, { id: `d${index}` }));
    const { path, project } = opened(scenarioOf({ links: [link('AB', '1G')], demands }));
    const database = new Database(path, { readonly: true });
    const rows = () => new Set(database.prepare('SELECT collection || rank || item FROM items').pluck().all());
    const [rowsBefore, before] = [rows(), project.content(1)];

    change(project, 1, ({ demands }) => ({ demands: demands.toSpliced(3, 0, demand('BA', 7)) }));

    expect(rows().difference(rowsBefore).size).toBe(1);
    expect(rowsBefore.difference(rows()).size).toBe(0);
    expect(project.content(1).links).toBe(before.links);
    expect(project.content(1).demands[500]).toBe(before.demands[499]);
    database.close();
  });

  it('keeps the order after more insertions at one place than a gap between ranks can take', () => {
    const { path, project } = opened();
    const ids = Array.from({ length: 60 }, (_, index) => `x${index}`);
    for (const id of ids) project.edit(1, insert('nodes', 1, { id }));
    const stored = readProjectFile({ path })[0].content.nodes.map(({ id }) => id);
    expect(stored).toEqual(['A', ...ids.toReversed(), 'B', 'C']);
  });

  it('keeps any text as text', () => {
    const { path, project } = opened();
    const ids = ["'); DROP TABLE items; --", '__proto__', 'Łódź 北京', 'nul\0inside', 'half \ud800'];
    change(project, 1, ({ nodes }) => ({ name: ids[0], nodes: [...nodes, ...ids.map((id) => ({ id }))] }));
    expect(readProjectFile({ path })[0].content).toEqual(project.content(1));
    expect(project.content(1).nodes.slice(3)).toEqual(ids.map((id) => ({ id })));
  });

  const study = studyOf({ capacity: '1G', classes: [{ id: 'web', rate: '100M' }] });
  it.each([
    [1, insert('links', 2, link('AC', -1)), /link "AC" \(links\[2\]\): capacity cannot be negative/],
    [1, insert('links', 0, link('AZ', 1)), /unknown node "Z"/],
    [1, insert('nodes', 0, { id: 'B' }), /already used/],
    [1, insert('nodes', 9, { id: 'D' }), /another version/],
    [1, insert('classes', 0, { id: 'web', rate: 1 }), /a scenario has no list "classes"/],
    [1, { lists: { links: { removed: [1], inserted: [] } } }, /path\[1\]: unknown link "BC"/],
    [1, { lists: { links: { removed: [1], inserted: [[1, link('BC', 5, { to: 'A' })]] } } }, /path ends at "A"/],
    [1, { head: { format: plan.format, nmae: 'x' }, lists: {} }, /unknown field "nmae"/],
    [1, { head: { format: study.format, capacity: 1 }, lists: {} }, /cannot change/],
    [2, { head: { format: study.format, capacity: 0 }, lists: {} }, /capacity must be above 0/],
    [2, insert('classes', 1, { id: 'loop', rate: 1, next: { loop: 1 } }), /for ever/],
    [3, { lists: {} }, /no longer in the project/],
  ])('that is unsound is refused, and changes nothing (%#)', (id, patch, message) => {
    const { path, project } = opened(plan, study);
    const bytes = readFileSync(path);
    expect(() => project.edit(id, patch)).toThrow(message);
    expect(project.documents.map(({ content }) => content)).toEqual([plan, study]);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });
});

describe('ranks', () => {
  it('stay whole and rising, and the rows dropped and written account for every change', () => {
    const gaps = fc.array(fc.constantFrom(1, 1, 2, 5, 2 ** 20), { maxLength: 30 });
    fc.assert(
      fc.property(gaps, fc.array(fc.nat(40), { maxLength: 12 }), fc.nat(6), (steps, places, every) => {
        const before = steps.map((_, index) => steps.slice(0, index + 1).reduce((sum, step) => sum + step));
        const removed = [...before.keys()].filter((index) => index % 7 === every);
        const list = before.filter((_, index) => !removed.includes(index));
        for (const place of places) list.splice(place, 0, null);
        const inserted = list.flatMap((rank, index) => (rank === null ? [[index, 'item']] : []));

        const { ranks, dropped, written } = rerank(before, { removed, inserted });

        expect(ranks.every((rank, index) => Number.isInteger(rank) && !(rank <= ranks[index - 1]))).toBe(true);
        const untouched = before.filter((rank) => !dropped.includes(rank));
        expect(ranks.filter((_, index) => !written.has(index))).toEqual(untouched);
        expect(list.filter((_, index) => !written.has(index))).toEqual(untouched);
      }),
      { numRuns: 1000 },
    );
  });

  it('move only near neighbours when a gap runs out', () => {
    let ranks = freshRanks(10_000);
    for (let count = 0; count < 200; count++) {
      const next = rerank(ranks, { removed: [], inserted: [[5000, 'item']] });
      // At worst the items put in so far, and as many again on each side.
      expect(next.written.size).toBeLessThanOrEqual(3 * count + 3);
      ranks = next.ranks;
    }
  });
});
