import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ComplexMatrix } from '../../src/linalg/complex-matrix.js';
import { hermitianEigen } from '../../src/linalg/hermitian-eigen.js';
import { sentenceMatrix } from '../../src/pauli/matrix.js';
import { sentences } from '../grouping/words.js';

test('the basis is unitary and makes the matrix diagonal, with ascending and often repeated values', () => {
  const property = fc.property(sentences(3, 12), (sentence) => {
    const matrix = sentenceMatrix(sentence);
    const { values, basis } = hermitianEigen(matrix);
    const diagonal = ComplexMatrix.build(8, (row, column) => (row === column ? values[row] : 0));
    expect(basis.times(basis.adjoint()).distance(ComplexMatrix.identity(8))).toBeLessThan(1e-13);
    expect(basis.times(matrix).times(basis.adjoint()).distance(diagonal)).toBeLessThan(1e-13);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  });
  fc.assert(property, { numRuns: 50 });
});
