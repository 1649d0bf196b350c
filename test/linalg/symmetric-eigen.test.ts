import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jacobiEigen } from '../../src/linalg/jacobi.js';
import { symmetricEigen, uncoupledBlocks } from '../../src/linalg/symmetric-eigen.js';
import { dot, largestMagnitude, range } from '../../src/linalg/vectors.js';

const WIDTH = 52;

test.each([symmetricEigen, jacobiEigen])(
  '%o gives orthonormal eigenvectors, ascending, degenerate ones too',
  (solve) => {
    const entries = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 1, maxLength: WIDTH ** 2, size: 'large' });
    const property = fc.property(fc.oneof(fc.nat(8), fc.constant(WIDTH)), entries, (size, pool) => {
      const rows = range(size).map((i) => range(size).map((j) => pool[(i * j + i + j) % pool.length]));
      const { values, vectors } = solve(Float64Array.from(rows.flat()), size);
      const vector = (k) => vectors.subarray(k * size, (k + 1) * size);
      const worst = (error) => largestMagnitude(range(size).flatMap((k) => range(size).map((i) => error(i, k))));
      expect(values).toEqual(values.toSorted((a, b) => a - b));
      expect(worst((i, k) => dot(rows[i], vector(k)) - values[k] * vector(k)[i])).toBeLessThan(2e-12);
      expect(worst((i, k) => dot(vector(i), vector(k)) - Number(i === k))).toBeLessThan(5e-14);
    });
    fc.assert(property, { numRuns: 40 });
  },
);

test('indices that are coupled only through others share a block', () => {
  const rows = [
    [1, 0, 0, 2],
    [0, 0, 0, 0],
    [0, 0, 1, 3],
    [2, 0, 3, 1],
  ];
  expect(uncoupledBlocks(Float64Array.from(rows.flat()), 4)).toEqual([[0, 3, 2], [1]]);
});
