import type { Demand, Link } from '../../model/scenario';

/** The places of one item in plan A's list and in plan B's; -1 where a plan lacks it. */
export interface Pair {
  a: number;
  b: number;
}

/** Id and ends are B's, or A's for what only A has. A side is null where that plan lacks the item. */
export interface Sides<Figures> {
  id: string;
  from: string;
  to: string;
  a: Figures | null;
  b: Figures | null;
}

/**
 * Pairs the items that share the first key, then those left over by the next key, and so on. B's order comes first.
 * Most items keep their place, and need no key: `isKept` says of two in one place that they alone share the first.
 */
export function pairBy<Item>(
  a: readonly Item[],
  b: readonly Item[],
  keys: ((item: Item) => string)[],
  isKept: (a: Item, b: Item) => boolean = () => false,
): Pair[] {
  const pairs = b.map((item, at) => ({ a: at < a.length && isKept(a[at], item) ? at : -1, b: at }));
  const unpaired = pairs.filter((pair) => pair.a < 0);
  const taken = new Uint8Array(a.length);
  for (const pair of pairs) if (pair.a >= 0) taken[pair.a] = 1;
  for (const keyOf of unpaired.length > 0 ? keys : []) {
    const waiting = new Map<string, number[]>();
    for (let at = a.length - 1; at >= 0; at--) {
      if (taken[at]) continue;
      const key = keyOf(a[at]);
      const queue = waiting.get(key);
      if (queue) queue.push(at);
      else waiting.set(key, [at]);
    }
    for (const pair of unpaired) {
      const match = pair.a < 0 ? waiting.get(keyOf(b[pair.b]))?.pop() : undefined;
      if (match === undefined) continue;
      pair.a = match;
      taken[match] = 1;
    }
  }
  for (let at = 0; at < a.length; at++) if (!taken[at]) pairs.push({ a: at, b: -1 });
  return pairs;
}

const keyOf = (...parts: unknown[]): string => JSON.stringify(parts);
const endsOf = ({ from, to }: Link): string[] => (from < to ? [from, to] : [to, from]);

const keepsIdAndEnds = (a: Link | Demand, b: Link | Demand): boolean =>
  a.id === b.id && a.from === b.from && a.to === b.to;

export function pairById<Item extends { id: string }>(a: readonly Item[], b: readonly Item[]): Pair[] {
  return pairBy(a, b, [({ id }) => id], (before, after) => before.id === after.id);
}

/** Importers number items as they come, so an item's ends count for more than its id. */
export function pairLinks(a: readonly Link[], b: readonly Link[]): Pair[] {
  const keys: ((link: Link) => string)[] = [
    (link) => keyOf(link.id, ...endsOf(link)),
    ({ from, to }) => keyOf(from, to),
    (link) => keyOf(...endsOf(link)),
  ];
  return pairBy(a, b, keys, keepsIdAndEnds);
}

export function pairDemands(a: readonly Demand[], b: readonly Demand[]): Pair[] {
  const keys: ((demand: Demand) => string)[] = [
    ({ id, from, to }) => keyOf(id, from, to),
    ({ from, to, profile }) => keyOf(from, to, profile),
    ({ from, to }) => keyOf(from, to),
    ({ id }) => id,
  ];
  return pairBy(a, b, keys, keepsIdAndEnds);
}
