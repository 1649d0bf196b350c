import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jacobiEigen } from '../../src/linalg/jacobi.js';
import { range } from '../../src/linalg/vectors.js';
import { Random } from '../../src/random.js';
import { kernelEigen, kernelProduct } from '../../src/wasm/matrix-kernels.js';

const sizes = fc.integer({ min: 6, max: 30 });
const seeds = fc.nat(2 ** 30).map((seed) => new Random(seed));

test('a product has the bits of the sums taken in order', () => {
  const property = fc.property(sizes, sizes, sizes, seeds, (rows, inner, columns, random) => {
    const [left, right] = [rows, columns].map((count) => new Float64Array(count * inner).map(() => random.normal()));
    const entry = (i, j) => range(inner).reduce((sum, k) => sum + left[i * inner + k] * right[k * columns + j], 0);
    const expected = range(rows).flatMap((i) => range(columns).map((j) => entry(i, j)));
    expect([...kernelProduct(left, right, rows, inner, columns)]).toEqual(expected);
  });
  fc.assert(property, { numRuns: 25 });
});

test("Jacobi's rotations have the bits of the plain loop, with uncoupled blocks too", () => {
  const property = fc.property(sizes, fc.integer({ min: 1, max: 3 }), seeds, (size, blocks, random) => {
    const matrix = new Float64Array(size * size);
    for (let p = 0; p < size; p++) {
      for (let q = p; q >= 0; q -= blocks) matrix[p * size + q] = matrix[q * size + p] = random.normal();
    }
    expect(kernelEigen(matrix, size)).toEqual(jacobiEigen(matrix, size));
  });
  fc.assert(property, { numRuns: 25 });
});
