import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutAgain, moveNodes } from '../../src/model/edits/arrange';
import { addDemands, fullMesh, scaleDemands } from '../../src/model/edits/bulk-demands';
import { clip, paste } from '../../src/model/edits/clipping';
import { setPairRates } from '../../src/model/edits/matrix';
import { freeEnds, newLink, newNode, newPort } from '../../src/model/edits/new-items';
import { applyPatch, diffContent } from '../../src/model/edits/patch';
import { removeItems } from '../../src/model/edits/removal';
import { keyOf } from '../../src/model/edits/selection';
import { settleEdit } from '../../src/model/edits/settle';
import { typeInto } from '../../src/model/edits/typing';
import { fieldsOf } from '../../src/model/fields/scenario-fields';
import { InputError } from '../../src/model/input-error';
import { inputsHash } from '../../src/model/inputs-hash';
import { scenarioLists } from '../../src/model/lists';
import { desk } from '../project/support';
import { anyScenario } from '../support/scenarios';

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

test('any edits, undone, give the start; redone, the end; saved and reopened, the same', () => {
  const { save, start } = desk();
  const anyEdit = fc.tuple(fc.constantFrom(...edits), fc.noBias(fc.nat(65_535)), fc.constantFrom(...scenarioLists));
  let [runs, made] = [0, 0];
  fc.assert(
    fc.property(anyScenario, fc.array(anyEdit, { minLength: 5, maxLength: 20 }), (first, chosen) => {
      const path = save(`plan ${runs++}`, first);
      const workspace = start();
      workspace.open({ path });
      let content = first;
      const apply = (patch) => {
        workspace.project.edit(1, JSON.parse(JSON.stringify(patch)));
        content = applyPatch(content, patch);
      };

      const steps = chosen.flatMap(([edit, seed, list]) => {
        let next;
        try {
          next = settleEdit(content, edit(content, seed, list));
        } catch (error) {
          if (error instanceof InputError) return [];
          throw error;
        }
        const step = { redo: diffContent(content, next), undo: diffContent(next, content) };
        if (!step.redo) return [];
        apply(step.redo);
        expect(content).toEqual(next);
        return [step];
      });
      made += steps.length;
      const last = content;

      for (const { undo } of steps.toReversed()) apply(undo);
      expect([content, workspace.project.content(1)]).toEqual([first, first]);
      for (const { redo } of steps) apply(redo);
      expect(content).toEqual(last);

      workspace.close();
      const reopened = start();
      reopened.open({ path });
      expect(reopened.project.content(1)).toEqual(last);
      expect(inputsHash(reopened.project.content(1))).toBe(inputsHash(last));
      reopened.close();
    }),
    { numRuns: 40 },
  );
  expect(made).toBeGreaterThan(150);
});
