export declare function outOfMemory(): void;

const PAGE_SHIFT = 16;
const MOST_PAGES = 65_535;
const CACHE_LINE: u64 = 64;

let used: u64 = __heap_base;

/** Zeroed memory that starts on a cache line. It is never given back: each run has an instance of its own. */
export function reserve(bytes: u64): usize {
  const start = (used + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  used = start + bytes;
  const needed = i32(used >> PAGE_SHIFT) + 1;
  const pages = memory.size();
  if (needed <= pages) return usize(start);
  // Pages that are never touched cost nothing, so it grows by far more than it needs.
  if (needed > MOST_PAGES || memory.grow(min(2 * needed, MOST_PAGES) - pages) < 0) outOfMemory();
  return usize(start);
}

/** Records of one class, side by side. */
@unmanaged
export class Records<Record> {
  static of<Record>(count: i32): Records<Record> {
    return changetype<Records<Record>>(reserve(u64(count) * offsetof<Record>()));
  }

  @inline
  at(index: i32): Record {
    return changetype<Record>(changetype<usize>(this) + usize(index) * offsetof<Record>());
  }

  indexOf(record: Record): i32 {
    return i32((changetype<usize>(record) - changetype<usize>(this)) / offsetof<Record>());
  }
}

/** Numbers or references, side by side. */
@unmanaged
export class List<Item> {
  static of<Item>(count: i32): List<Item> {
    return changetype<List<Item>>(reserve(u64(count) * sizeof<Item>()));
  }

  @inline
  at(index: i32): Item {
    return load<Item>(changetype<usize>(this) + usize(index) * sizeof<Item>());
  }

  @inline
  set(index: i32, item: Item): void {
    store<Item>(changetype<usize>(this) + usize(index) * sizeof<Item>(), item);
  }
}
