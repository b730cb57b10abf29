import { checkReferences, referenceFields } from '../references';
import type { Scenario } from '../scenario';
import { listsOf, type Collection, type ListPatch, type Patch } from './patch';

type Item = Record<string, unknown>;

const refersAlike = (a: Item, b: Item): boolean =>
  referenceFields.every((field) => a[field] === b[field] || JSON.stringify(a[field]) === JSON.stringify(b[field]));

/** `checkReferences` for the result of a patch. Most change only figures, which spares a pass over the whole scenario. */
export function checkEditedReferences(before: Scenario, patch: Patch, after: Scenario): void {
  const changes = Object.entries(patch.lists) as [Collection, ListPatch<Item>][];
  const keepsReferences = changes.every(([collection, { removed, inserted }]) => {
    const items = listsOf(before)[collection] as Item[];
    return (
      removed.length === inserted.length && inserted.every(([, item], at) => refersAlike(item, items[removed[at]]))
    );
  });
  if (!keepsReferences) checkReferences(after);
}
