import { expect, test } from 'vitest';
import { withUnitOnShow } from '../../src/model/bare-numbers';
import { editableQuantity } from '../../src/model/quantity-text';

test.each([
  ['300', 'rate', '400 Mbit/s', '300 Mbit/s'],
  ['2,5', 'rate', '1G', '2,5 G'],
  ['2 x 100', 'rate', '4 × 10G', '2 x 100 G'],
  ['8', 'rate', '500 × 6M', '500 × 8 M'],
  ['5', 'time', '10 min', '5 min'],
  ['20', 'size', '1 MB', '20 MB'],
  ['300k', 'rate', '400 Mbit/s', '300k'],
  ['0', 'rate', '400 Mbit/s', '0'],
  ['400000000', 'rate', '1 Gbit/s', '400000000'],
])('%s typed as a %s over %s is %s', (text, dimension, shown, meant) => {
  expect(withUnitOnShow(text, dimension, shown)).toBe(meant);
});

test('an empty field borrows a unit only if its neighbours agree on one', () => {
  expect(withUnitOnShow('50', 'rate', 'none', ['20 Mbit/s', 'none', '100M'])).toBe('50 Mbit/s');
  expect(() => withUnitOnShow('50', 'rate', 'none', ['20 Mbit/s', '1G'])).toThrow('Which unit? Type 50M or 50G.');
});

test('a leap is questioned, up or down', () => {
  expect(() => withUnitOnShow('800', 'rate', '1.2 Gbit/s')).toThrow('800 Gbit/s in place of 1.2 Gbit/s?');
  expect(() => withUnitOnShow('1', 'rate', '400 Mbit/s')).toThrow('as in 1M or 1G');
});

test('a figure that was worked out is rounded for editing, and a typed one is not', () => {
  expect(editableQuantity(2e9 / 39, 'rate')).toBe('51.28M');
  expect(editableQuantity(9_953_280_000, 'rate')).toBe('9.95328G');
});
