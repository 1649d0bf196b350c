import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { lowestEigenpairs } from '../../src/linalg/davidson.js';
import { sentenceMatrix } from '../../src/pauli/matrix.js';
import { parseSentence } from '../../src/pauli/parse.js';

const lowestEigenvalues = async (operator, count) =>
  (await lowestEigenpairs(operator, count)).map(({ value }) => value);

/** A Hermitian matrix as the real one that acts on interleaved parts. */
function embedded(matrix) {
  const entry = (row, column) => {
    const [re, im] = matrix.get(row >> 1, column >> 1);
    return row % 2 === column % 2 ? re : row % 2 === 1 ? im : -im;
  };
  return Matrix.zeros(2 * matrix.size, 2 * matrix.size).apply(function (row, column) {
    this.set(row, column, entry(row, column));
  });
}

function operatorOf(matrix, complex) {
  const dimension = matrix.rows / (complex ? 2 : 1);
  return {
    dimension,
    complex,
    diagonal: () => Float64Array.from({ length: dimension }, (_, i) => matrix.diag()[complex ? 2 * i : i]),
    apply: async (vector, image) => image.set(matrix.mmul(Matrix.columnVector([...vector])).to1DArray()),
    close() {},
  };
}

test("levels and their multiplicities are those of ml-matrix's dense solver, at any scale", async () => {
  const terms = fc.array(fc.tuple(fc.constantFrom(-1, 0.5, 1, 2.3), fc.stringMatching(/^[IXYZ]{5}$/)), {
    minLength: 1,
    maxLength: 8,
  });
  await fc.assert(
    fc.asyncProperty(
      terms,
      fc.integer({ min: 1, max: 10 }),
      fc.constantFrom(1e-9, 1, 1e6),
      async (written, count, scale) => {
        const matrix = embedded(
          sentenceMatrix(parseSentence(written.map(([size, word]) => `${size * scale} ${word}`).join('+'))),
        );
        const doubled = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues;
        const levels = await lowestEigenvalues(operatorOf(matrix, true), count);
        expect(levels.map((level) => level / scale)).toEqual(
          levels.map((_, k) => expect.closeTo(doubled[2 * k] / scale, 9)),
        );
      },
    ),
    { numRuns: 40 },
  );
});

test('the ground state is found in a block that does not hold the lowest diagonal entry', async () => {
  // Sixty states at energy 5, all coupled by -0.1, have a level at 5 - 5.9; the other block starts at 0.
  const matrix = Matrix.zeros(100, 100).apply(function (row, column) {
    this.set(row, column, row < 40 || column < 40 ? row * Number(row === column) : row === column ? 5 : -0.1);
  });
  expect(await lowestEigenvalues(operatorOf(matrix, false), 2)).toEqual([
    expect.closeTo(-0.9, 10),
    expect.closeTo(0, 10),
  ]);
});

test('a whole spectrum can be listed', async () => {
  const matrix = new Matrix([
    [2, 1, 0],
    [1, 2, 0],
    [0, 0, 3],
  ]);
  expect(await lowestEigenvalues(operatorOf(matrix, false), 3)).toEqual(
    [1, 3, 3].map((level) => expect.closeTo(level, 10)),
  );
});

test('huge terms do not blur the levels that small ones split', async () => {
  const fields = [1e6, 1e6, 0.1, 0.2, 0.4, 0.8];
  const sentence = parseSentence(fields.map((h, qubit) => `${0.6 * h} X${qubit} + ${0.8 * h} Z${qubit}`).join(' + '));
  const levels = await lowestEigenvalues(operatorOf(embedded(sentenceMatrix(sentence)), true), 3);
  expect(levels).toEqual([1.5, 1.3, 1.1].map((depth) => expect.closeTo(-2e6 - depth, 7)));
});
