import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compoundPoisson } from '../../src/solver/numeric/compound-poisson';
import { conjugateGradients } from '../../src/solver/numeric/conjugate-gradients';
import { factorise } from '../../src/solver/numeric/linear-system';
import { MinHeap } from '../../src/solver/numeric/min-heap';

it('takes items from a heap in the order of a sort, however it was built', () =>
  fc.assert(
    fc.property(fc.array(fc.nat(50), { minLength: 1, maxLength: 80 }), fc.nat(80), (keys, atOneGo) => {
      const heap = new MinHeap(2);
      keys.slice(0, atOneGo).forEach((key, item) => heap.pushUnordered(item, key));
      heap.order();
      keys.slice(atOneGo).forEach((key, item) => heap.push(atOneGo + item, key));
      const later = keys.with(heap.firstItem, heap.firstKey + 20);
      heap.postponeFirst(heap.firstKey + 20);
      expect(keys.map(() => later[heap.pop()])).toEqual(later.toSorted((a, b) => a - b));
      expect(heap.size).toBe(0);
    }),
  ));

// The second difference of 1, 4, 9, 16 between a 0 and a 0.
it('solves one system by factors and by conjugate gradients', () => {
  const entry = (row, column) => (row === column ? 2 : Math.abs(row - column) === 1 ? -1 : 0);
  const places = [0, 1, 2, 3];
  const constants = Float64Array.of(-2, -2, -2, 23);
  const wanted = [1, 4, 9, 16].map((value) => expect.closeTo(value, 10));
  const map = (vector, image) =>
    image.set(places.map((row) => vector.reduce((sum, value, column) => sum + entry(row, column) * value, 0)));
  const system = { times: map, diagonal: Float64Array.of(2, 2, 2, 2) };
  expect([...conjugateGradients(system, constants, 1e-14, 4)]).toEqual(wanted);
  const solve = factorise(4, (add) => places.forEach((row) => places.forEach((at) => add(row, at, entry(row, at)))));
  expect([...solve(constants)]).toEqual(wanted);
});

it('gives a Poisson law far past the range of numbers its mass and its mean', () => {
  const { terms, logScale } = compoundPoisson(Int32Array.of(1, 3), Float64Array.of(2000, 3000), 7000);
  const chances = terms.map((term) => term * Math.exp(logScale - 3000));
  expect(chances.reduce((sum, chance) => sum + chance)).toBeCloseTo(1, 10);
  expect(chances.reduce((sum, chance, point) => sum + chance * point, 0)).toBeCloseTo(5000, 6);
});
