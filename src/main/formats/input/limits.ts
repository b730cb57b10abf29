import { InputError, quote } from '../../../model/input-error';
import { formatCount } from '../../../present/format';

const fileLimits = {
  /** Of a file, and of the parts of a workbook once unpacked. */
  bytes: 200_000_000,
  /** Cells of a table, XML elements, JSON objects and lists, or GML values. */
  items: 12_000_000,
  depth: 100,
  /** Of a cell, or an attribute that is read. A spreadsheet's cell holds no more. */
  characters: 32_767,
} as const;

export function checkBytes(bytes: number, what = 'the file'): void {
  if (bytes > fileLimits.bytes) throw new InputError(`${what} is past the limit of ${fileLimits.bytes / 1e6} MB`);
}

export function checkItems(count: number, what: string): void {
  if (count > fileLimits.items)
    throw new InputError(`the file is past the limit of ${formatCount(fileLimits.items)} ${what}`);
}

export function checkDepth(depth: number): void {
  if (depth > fileLimits.depth) throw new InputError(`nesting is past the limit of ${fileLimits.depth} levels`);
}

export function checkLength(text: string): void {
  if (text.length > fileLimits.characters)
    throw new InputError(`${quote(text)} is past the limit of ${formatCount(fileLimits.characters)} characters`);
}

/** Counting a mark is far cheaper than parsing, so a limit can refuse a file before it fills the memory. */
export function countMarks(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}
