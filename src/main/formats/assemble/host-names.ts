import { shortHostNames } from '../../../model/device-names';
import { looseName, warnOn, type Draft } from '../draft';

/** For each full host name, the short one that stands for it alone among `names`. */
export function shortNamesAmong(names: readonly string[], shortNames: readonly string[] = names): Map<string, string> {
  const spellings = new Map(shortNames.map((name) => [looseName(name), name]));
  const pairs = names.flatMap((full) => {
    const short = shortHostNames(full)
      .map((name) => spellings.get(looseName(name)))
      .findLast(Boolean);
    return short === undefined ? [] : [{ full, short }];
  });
  // "r1" is neither of r1.ams.example.net and r1.lon.example.net.
  const isOneHost = (same: typeof pairs): boolean => {
    const [longest, ...others] = same.map(({ full }) => looseName(full)).sort((a, b) => b.length - a.length);
    return others.every((name) => longest.startsWith(`${name}.`));
  };
  const groups = [...Map.groupBy(pairs, ({ short }) => short).values()].filter(isOneHost);
  return new Map(groups.flat().map(({ full, short }) => [full, short]));
}

/** Makes one node of a short host name and its full name, in a draft whose links name its nodes. */
export function joinHostNames(draft: Draft, keepsApart: boolean): void {
  if (!draft.impliesNodes) return;
  const shortOf = shortNamesAmong(draft.nodes.map(({ id }) => id));
  // A link between the two shows that they differ.
  for (const { from, to } of draft.links)
    if ((shortOf.get(from) ?? from) === (shortOf.get(to) ?? to)) for (const end of [from, to]) shortOf.delete(end);
  const what = keepsApart
    ? 'Kept apart from the node that has its short name'
    : 'Taken for the node that has its short name';
  warnOn(draft.notes, what, 'host name', [...shortOf.keys()], 'names');
  if (keepsApart || shortOf.size === 0) return;
  draft.nodes = draft.nodes.filter(({ id }) => !shortOf.has(id));
  for (const item of [...draft.links, ...(draft.retired ?? []), ...(draft.demands ?? [])]) {
    item.from = shortOf.get(item.from) ?? item.from;
    item.to = shortOf.get(item.to) ?? item.to;
  }
}
