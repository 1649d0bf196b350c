import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matrixOfSentence, sentenceOfMatrix } from '../../src/hamiltonians/decompose.js';
import { entryAt, MatrixBuilder } from '../../src/hamiltonians/sparse.js';
import { range } from '../../src/linalg/vectors.js';
import { sentenceMatrix } from '../../src/pauli/matrix.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { TermSum } from '../../src/pauli/sentence.js';
import { termsOf } from './read.js';

const bits = fc.bigInt(0n, 7n);
const sentences = fc
  .array(fc.tuple(bits, bits, fc.integer({ min: -9, max: 9 })), { maxLength: 30 })
  .map((terms) => terms.reduce((sum, [x, z, value]) => sum.add({ x, z }, value / 8), new TermSum()).sentence(3));

test('words become the entries of their dense matrix, and come back', () => {
  fc.assert(
    fc.property(sentences, (sentence) => {
      const matrix = matrixOfSentence(sentence, 64);
      const rows = range(8).map((row) => range(8).map((column) => entryAt(matrix, row, column)));
      expect(rows).toEqual(sentenceMatrix(sentence).toRows());
      expect(termsOf(sentenceOfMatrix(matrix))).toEqual(termsOf(sentence));
    }),
  );
});

test('entries that cancel are not stored', () => {
  expect([...matrixOfSentence(parseSentence('0.1 XX + 0.1 YY'), 16).indices]).toEqual([2, 1]);
});

test('entries in any order are sorted, and repeated ones add up', () => {
  const builder = new MatrixBuilder(2, 2);
  for (const [row, column, value] of [
    [1, 1, 4],
    [0, 1, 1],
    [1, 0, 3],
    [0, 0, 5],
    [0, 1, 2],
  ])
    builder.add(row, column, value);
  const { indptr, indices, real, imaginary } = builder.build();
  expect([[...indptr], [...indices], [...real], imaginary]).toEqual([[0, 2, 4], [0, 1, 0, 1], [5, 3, 3, 4], undefined]);
});

test('a matrix past the limits is refused', () => {
  expect(() => matrixOfSentence(parseSentence('X0 + Z39'), 1e6)).toThrow(/2\^40 rows is past the limit/);
  expect(() => matrixOfSentence(parseSentence('X0 + Z3'), 20)).toThrow(/limit of 20 entries/);
});
