import type { Content } from '../content';

/** The fields that hold lists of items. Every other field belongs to a document's head. */
export const collections = ['nodes', 'links', 'profiles', 'demands', 'ports', 'classes'] as const;
export type Collection = (typeof collections)[number];

/** A changed item is removed and inserted again. Both lists are by rising index. */
export interface ListPatch<Item = unknown> {
  /** Indices in the list before. */
  removed: number[];
  /** Indices in the list after. */
  inserted: [index: number, item: Item][];
}

/** The difference between two versions of a document. Its size follows the edit, not the document. */
export interface Patch {
  /** All the fields that are not lists, if any of them changed. */
  head?: Record<string, unknown>;
  lists: Partial<Record<Collection, ListPatch>>;
}

export function headOf(content: Content): Record<string, unknown> {
  return Object.fromEntries(Object.entries(content).filter(([field]) => !collections.includes(field as Collection)));
}

export function listsOf(content: Content): Partial<Record<Collection, readonly unknown[]>> {
  return Object.fromEntries(Object.entries(content).filter(([field]) => collections.includes(field as Collection)));
}

/** Items are compared by identity, since edits keep the objects that they do not change. */
export function diffList(before: readonly unknown[], after: readonly unknown[]): ListPatch {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  let tail = 0;
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;

  const oldIndex = new Map<unknown, number>();
  for (let index = start; index < before.length - tail; index++) oldIndex.set(before[index], index);
  const patch: ListPatch = { removed: [], inserted: [] };
  let next = start;
  for (let index = start; index < after.length - tail; index++) {
    const kept = oldIndex.get(after[index]) ?? -1;
    if (kept < next) patch.inserted.push([index, after[index]]);
    else for (next++; next <= kept; next++) patch.removed.push(next - 1);
  }
  for (; next < before.length - tail; next++) patch.removed.push(next);
  return patch;
}

/** The patch that turns `before` into `after`, or null if they are the same. */
export function diffContent(before: Content, after: Content): Patch | null {
  const patch: Patch = { lists: {} };
  if (JSON.stringify(headOf(before)) !== JSON.stringify(headOf(after))) patch.head = headOf(after);
  const oldLists = listsOf(before);
  const newLists = listsOf(after);
  for (const collection of collections) {
    if (oldLists[collection] === newLists[collection]) continue;
    const change = diffList(oldLists[collection] ?? [], newLists[collection] ?? []);
    if (change.removed.length + change.inserted.length > 0) patch.lists[collection] = change;
  }
  return patch.head || Object.keys(patch.lists).length > 0 ? patch : null;
}

/** The patch that undoes `patch`, which was made on `before`. */
export function inverseOf(before: Content, patch: Patch): Patch {
  const inverse: Patch = patch.head ? { head: headOf(before), lists: {} } : { lists: {} };
  const lists = listsOf(before);
  for (const [collection, { removed, inserted }] of Object.entries(patch.lists) as [Collection, ListPatch][])
    inverse.lists[collection] = {
      removed: inserted.map(([index]) => index),
      inserted: removed.map((index) => [index, lists[collection]![index]]),
    };
  return inverse;
}

export function patchList<Item>(list: readonly Item[], { removed, inserted }: ListPatch<Item>): Item[] {
  const result: Item[] = [];
  let nextRemoved = 0;
  let nextInserted = 0;
  for (let index = 0; index <= list.length; index++) {
    while (inserted[nextInserted]?.[0] === result.length) result.push(inserted[nextInserted++][1]);
    if (index === list.length) break;
    if (removed[nextRemoved] === index) nextRemoved++;
    else result.push(list[index]);
  }
  if (nextRemoved < removed.length || nextInserted < inserted.length)
    throw new RangeError('The edit was made on another version of this document');
  return result;
}

export function applyPatch<Document extends Content>(content: Document, patch: Patch): Document {
  const lists = listsOf(content);
  for (const collection of collections) {
    const change = patch.lists[collection];
    if (change) lists[collection] = patchList(lists[collection] ?? [], change);
  }
  return { ...(patch.head ?? headOf(content)), ...lists } as unknown as Document;
}
