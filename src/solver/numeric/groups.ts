/** Lists packed end to end: group g is `items[start[g]]` up to, but without, `items[start[g + 1]]`. */
export interface Groups {
  start: Int32Array;
  items: Int32Array;
}

/** Groups the numbers below `itemCount` by key. An item whose key is negative is left out. */
export function groupBy(groupCount: number, itemCount: number, keyOf: (item: number) => number): Groups {
  const start = new Int32Array(groupCount + 1);
  for (let item = 0; item < itemCount; item++) {
    const key = keyOf(item);
    if (key >= 0) start[key + 1]++;
  }
  for (let group = 0; group < groupCount; group++) start[group + 1] += start[group];
  const items = new Int32Array(start[groupCount]);
  const next = start.slice();
  for (let item = 0; item < itemCount; item++) {
    const key = keyOf(item);
    if (key >= 0) items[next[key]++] = item;
  }
  return { start, items };
}

export function groupOf({ start, items }: Groups, group: number): Int32Array {
  return items.subarray(start[group], start[group + 1]);
}
