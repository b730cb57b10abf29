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

/** Pairs the items that share the first key, then those left over by the next key, and so on. B's order comes first. */
export function pairBy<Item>(a: readonly Item[], b: readonly Item[], ...keys: ((item: Item) => string)[]): Pair[] {
  return pairRest(
    a,
    b,
    b.map((_, at) => ({ a: -1, b: at })),
    keys,
  );
}

function pairRest<Item>(
  a: readonly Item[],
  b: readonly Item[],
  pairs: Pair[],
  keys: ((item: Item) => string)[],
): Pair[] {
  const taken = new Uint8Array(a.length);
  for (const pair of pairs) if (pair.a >= 0) taken[pair.a] = 1;
  for (const keyOf of keys) {
    const waiting = new Map<string, number[]>();
    for (let at = a.length - 1; at >= 0; at--) {
      if (taken[at]) continue;
      const key = keyOf(a[at]);
      const queue = waiting.get(key);
      if (queue) queue.push(at);
      else waiting.set(key, [at]);
    }
    for (const pair of pairs) {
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

/** Importers number items as they come, so an item's ends count for more than its id. */
export function pairLinks(a: readonly Link[], b: readonly Link[]): Pair[] {
  return pairBy(
    a,
    b,
    (link) => keyOf(link.id, ...endsOf(link)),
    ({ from, to }) => keyOf(from, to),
    (link) => keyOf(...endsOf(link)),
  );
}

export function pairDemands(a: readonly Demand[], b: readonly Demand[]): Pair[] {
  // Most keep their id, their ends and their place, and need no key.
  const pairs = b.map(({ id, from, to }, at) => {
    const isInPlace = a[at]?.id === id && a[at].from === from && a[at].to === to;
    return { a: isInPlace ? at : -1, b: at };
  });
  return pairRest(a, b, pairs, [
    ({ id, from, to }) => keyOf(id, from, to),
    ({ from, to, profile }) => keyOf(from, to, profile),
    ({ from, to }) => keyOf(from, to),
    ({ id }) => id,
  ]);
}
