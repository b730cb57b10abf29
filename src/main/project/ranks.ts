import { patchList, type ListPatch } from '../../model/edits/patch';

/** Rows are ordered by whole numbers this far apart, so that an item can go between two others without moving them. */
const STRIDE = 2 ** 20;
/** Where a gap has run out, its neighbours are spread at least this far apart. */
const LEAST_SPREAD = 2 ** 10;

export interface Reranking {
  /** Of the list after the edit. */
  ranks: number[];
  /** The ranks whose rows go. */
  dropped: number[];
  /** The indices, in the list after, whose rows are written. */
  written: Set<number>;
}

export const freshRanks = (count: number): number[] => Array.from({ length: count }, (_, index) => index * STRIDE);

/** Finds ranks for the items that a patch inserts, moving as few others as it can. */
export function rerank(before: readonly number[], { removed, inserted }: ListPatch): Reranking {
  const ranks = patchList(before, { removed, inserted: inserted.map(([index]) => [index, NaN]) });
  const dropped = removed.map((index) => before[index]);
  const written = new Set(inserted.map(([index]) => index));

  for (const [index] of inserted) {
    if (!Number.isNaN(ranks[index])) continue;
    let start = index;
    let end = index;
    let step = 0;
    for (let reach = 0; step < (reach > 1 ? LEAST_SPREAD : 1); reach = 2 * reach + 1) {
      start = Math.max(0, start - reach);
      end = Math.min(ranks.length, end + reach);
      while (Number.isNaN(ranks[end])) end++;
      const isOpenEnded = start === 0 || end === ranks.length;
      step = isOpenEnded ? STRIDE : Math.floor((ranks[end] - ranks[start - 1]) / (end - start + 1));
    }
    const first = start > 0 ? ranks[start - 1] + step : (ranks[end] ?? 0) - step * end;
    for (let at = start; at < end; at++) {
      if (!written.has(at)) dropped.push(ranks[at]);
      written.add(at);
      ranks[at] = first + step * (at - start);
    }
  }
  return { ranks, dropped, written };
}
