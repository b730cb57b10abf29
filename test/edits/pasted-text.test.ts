import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listText, readList } from '../../src/model/fields/field';
import { readPasted, writeDelimited } from '../../src/present/delimited';

test.each([
  ['"Core" A\t10\nB\t20\nC\t30\n', '"Core" A|10 / B|20 / C|30'],
  ['"Core\t10\r\nB\t20\r\n', '"Core|10 / B|20'],
  ['A\t"x" and "y"\rB\t19"', 'A|"x" and "y" / B|19"'],
  ['A\t"Core\t1\n19"\tB\t2\nC\tD\t3', 'A|"Core|1 / 19"|B|2 / C|D|3'],
  ['"two\nlines"\t"say ""hi"""\nB\t\n', 'two\nlines|say "hi" / B|'],
])('%j is pasted as %j', (text, cells) => {
  const rows = readPasted(text).map((row) => row.join('|'));
  expect(rows.join(' / ')).toBe(cells);
});

test('whatever is copied is pasted as it was', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a"\t\n,=\'') }).map((text) => text.trim() || 'a');
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1 });
  fc.assert(fc.property(rows, (cells) => void expect(readPasted(writeDelimited(cells, '\t'))).toEqual(cells)));
});

test('a quote inside a word of a list does not swallow the words after it', () => {
  expect(readList('"Core" A, B, "C, D"')).toEqual(['"Core" A', 'B', 'C, D']);
  expect(readList(listText(['"Core" A', 'C, D']))).toEqual(['"Core" A', 'C, D']);
  expect(readList('')).toEqual([]);
});
