import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { layOutAgain, moveNodes } from '../../src/model/edits/arrange';
import { addDemands, fullMesh, scaleDemands } from '../../src/model/edits/bulk-demands';
import { clip, paste } from '../../src/model/edits/clipping';
import { setPairRates } from '../../src/model/edits/matrix';
import { freeEnds, newLink, newNode, newPort } from '../../src/model/edits/new-items';
import { removeItems } from '../../src/model/edits/removal';
import { keyOf } from '../../src/model/edits/selection';
import { typeInto } from '../../src/model/edits/typing';
import { fieldsOf } from '../../src/model/fields/scenario-fields';
import { InputError } from '../../src/model/input-error';
import { inputsHash } from '../../src/model/inputs-hash';
import { scenarioLists } from '../../src/model/lists';
import { call } from '../../src/renderer/state/api';
import { workspace } from '../../src/renderer/state/workspace.svelte';
import { desk } from '../project/support';
import { anyScenario } from '../support/scenarios';
import { connectCore } from '../support/window';

vi.mock('../../src/renderer/transport/bridge', () => import('../support/window'));

const some = (items, seed) => items.filter((_, at) => (seed >> (at % 16)) & 1);
const nodeIds = (scenario, seed) => some(scenario.nodes, seed).map(({ id }) => id);
const TEXTS = ['', '2', '0.5', '10G', '1 MB', 'yes', 'n1', 'l0', 'slow', 'lognormal', '=1+1', '-3'];

const edits = [
  (scenario, seed) => ({ ...scenario, nodes: [...scenario.nodes, newNode(scenario, { x: seed % 500, y: 3 })] }),
  (scenario) => ({ ...scenario, links: [...scenario.links, newLink(scenario, ...freeEnds(scenario, scenario.links))] }),
  (scenario) => ({ ...scenario, ports: [...scenario.ports, newPort(scenario)] }),
  (scenario, seed) => ({ ...scenario, name: `Plan ${seed}` }),
  (scenario, seed) => moveNodes(scenario, nodeIds(scenario, seed), { x: 7, y: -2 }),
  (scenario) => layOutAgain(scenario),
  (scenario, seed) => paste(scenario, clip(scenario, { nodes: nodeIds(scenario, seed) }), { x: 9, y: 9 }).scenario,
  (scenario, seed) => addDemands(scenario, fullMesh(nodeIds(scenario, seed).slice(0, 3), 1e6), undefined),
  (scenario, seed) => setPairRates(scenario, fullMesh(nodeIds(scenario, seed).slice(0, 3), seed % 2)),
  (scenario) => scaleDemands(scenario, 1.1),
  (scenario, seed, list) =>
    removeItems(scenario, { [list]: some(scenario[list], seed & (seed >> 3)).map((item) => keyOf(scenario, item)) }),
  ...TEXTS.map((text) => (scenario, seed, list) => {
    const fields = fieldsOf(scenario, list);
    return typeInto(
      scenario,
      list,
      some(scenario[list], seed).map((item) => ({ item, texts: [[fields[seed % fields.length], text]] })),
    );
  }),
];

test('any edits, undone, give the start; redone, the end; saved and reopened, the same', async () => {
  const { save, dataFolder } = desk();
  const anyEdit = fc.tuple(fc.constantFrom(...edits), fc.noBias(fc.nat(65_535)), fc.constantFrom(...scenarioLists));
  const core = connectCore({ dataFolder });
  const { history, writes } = workspace;
  let runs = 0;
  let made = 0;
  await fc.assert(
    fc.asyncProperty(anyScenario, fc.array(anyEdit, { minLength: 5, maxLength: 20 }), async (first, chosen) => {
      const path = save(`plan ${runs++}`, first);
      workspace.adopt(await call('openProject', { path }));
      const doc = workspace.scenario;
      async function expectEverywhere(content) {
        await writes.settled();
        expect([doc.content, core.workspace.project.content(1)]).toEqual([content, content]);
      }

      const versions = [doc.content];
      for (const [edit, seed, list] of chosen) {
        try {
          doc.edit('edit', edit(doc.content, seed, list));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        if (doc.content !== versions.at(-1)) versions.push(doc.content);
        await expectEverywhere(versions.at(-1));
      }
      made += versions.length - 1;

      for (const version of versions.slice(0, -1).reverse()) {
        history.undo();
        await expectEverywhere(version);
      }
      expect(history.nextUndo).toBeUndefined();
      // With no wait between them, as when the key is held down.
      while (history.nextRedo) history.redo();
      await expectEverywhere(versions.at(-1));

      await call('closeProject', null);
      const [{ content }] = (await call('openProject', { path })).documents;
      expect(content).toEqual(versions.at(-1));
      expect(inputsHash(content)).toBe(inputsHash(versions.at(-1)));
      await call('closeProject', null);
    }),
    { numRuns: 40 },
  );
  expect(made).toBeGreaterThan(150);
});
