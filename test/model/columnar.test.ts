import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromColumns, toColumns } from '../../src/model/columnar';

const figure = fc.option(fc.double({ noNaN: true }));
const side = fc.option(
  fc.record({ rate: figure, met: fc.boolean(), shortIn: fc.nat() }, { requiredKeys: ['rate', 'met'] }),
);
const row = fc.record({ id: fc.string(), a: side, b: side, change: figure });

test('any list comes back from its columns as it was', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof({ arbitrary: row, weight: 20 }, fc.jsonValue())), (list) => {
      expect(fromColumns(toColumns(list))).toEqual(list);
    }),
  );
});

test('numbers become typed arrays at any depth', () => {
  const { fields } = toColumns([{ a: { rate: 1, none: undefined } }, { a: null }, { a: { rate: null } }]);
  expect(fields.a.fields).toEqual({ rate: { numbers: Float64Array.of(1, NaN) } });
});
