import { Flow } from './records';

// Pairing heaps of flows, the least due on top. A heap is named by its top flow.

export function meld(one: Flow, other: Flow): Flow {
  const isOtherFirst = other.due < one.due;
  const top = select(other, one, isOtherFirst);
  const under = select(one, other, isOtherFirst);
  under.sibling = top.child;
  top.child = under;
  return top;
}

/** The heap that is left, which must not be empty: its children melded in pairs, then the pairs from the last back. */
export function withoutTop(flow: Flow): Flow {
  let pairs: Flow | null = null;
  for (let next = flow.child; next;) {
    const one: Flow = next;
    const other = one.sibling;
    next = other ? other.sibling : null;
    const pair = other ? meld(one, other) : one;
    pair.sibling = pairs;
    pairs = pair;
  }
  let top = pairs!;
  for (let next = top.sibling; next;) {
    const pair: Flow = next;
    next = pair.sibling;
    top = meld(top, pair);
  }
  return top;
}

/** Takes `bits` off every due in a heap. The heap is left as its top, with all the others as its children. */
export function reduceDues(top: Flow, bits: f64): void {
  top.due -= bits;
  for (let next = top.child; next;) {
    const flow: Flow = next;
    flow.due -= bits;
    const first = flow.child;
    next = first ? first : flow.sibling;
    if (!first) continue;
    let last: Flow = first;
    while (last.sibling) last = last.sibling!;
    last.sibling = flow.sibling;
    flow.sibling = first;
    flow.child = null;
  }
}
