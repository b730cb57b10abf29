import type { z } from 'zod';
import { isScenario, kindOf, parseContent, type Content } from '../../model/content';
import { checkEditedReferences } from '../../model/edits/checked-references';
import { applyPatch, headOf, listsOf, type Collection, type ListPatch, type Patch } from '../../model/edits/patch';
import { checkFollowUps } from '../../model/follow-ups';
import { InputError, quote, withPlace } from '../../model/input-error';
import type { Scenario } from '../../model/scenario';
import { scenarioItemSchemas } from '../../model/scenario-schema';
import { studyClassSchema } from '../../model/study-schema';
import { checkCount, itemPlace, validate } from '../../model/validate';

const itemSchemas: Record<Collection, z.ZodType<unknown, unknown>> = {
  ...scenarioItemSchemas,
  classes: studyClassSchema,
};

function checkedHead(content: Content, head: Record<string, unknown>): Record<string, unknown> {
  if (head.format !== content.format) throw new InputError(`an edit cannot change a ${kindOf(content)}'s format`);
  const noItems = Object.fromEntries(Object.keys(listsOf(content)).map((collection) => [collection, []]));
  return headOf(parseContent({ ...head, ...noItems }));
}

function checkedList(collection: Collection, { removed, inserted }: ListPatch): ListPatch {
  return {
    removed,
    inserted: inserted.map(([index, item]) => [
      index,
      withPlace(itemPlace(collection, index, (item as { id?: unknown } | null)?.id), () =>
        validate(itemSchemas[collection], item),
      ),
    ]),
  };
}

/** The boundary for edits. What it returns is as sound as `parseContent`'s, and shares all that the edit left alone. */
export function checkedEdit(before: Content, given: Patch): { content: Content; patch: Patch } {
  const patch: Patch = { head: given.head && checkedHead(before, given.head), lists: {} };
  const lists = listsOf(before);
  for (const [collection, change] of Object.entries(given.lists) as [Collection, ListPatch][]) {
    if (!Object.hasOwn(lists, collection)) throw new InputError(`a ${kindOf(before)} has no list ${quote(collection)}`);
    checkCount(collection, lists[collection]!.length - change.removed.length + change.inserted.length);
    patch.lists[collection] = checkedList(collection, change);
  }
  const content = applyPatch(before, patch);
  if (!isScenario(content)) checkFollowUps(content.classes);
  else checkEditedReferences(before as Scenario, patch, content);
  return { content, patch };
}
