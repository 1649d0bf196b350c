import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { freeFermionEnergy } from '../../src/lie/free-fermions.js';
import { range } from '../../src/linalg/vectors.js';
import { sentenceMatrix } from '../../src/pauli/matrix.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { Random } from '../../src/random.js';

/** A Hermitian A + iB has the spectrum of the real [[A, -B], [B, A]]. */
function denseGroundEnergy(sentence) {
  const matrix = sentenceMatrix(sentence);
  const { size } = matrix;
  const real = new Matrix(2 * size, 2 * size).apply(function (this: Matrix, row, column) {
    const [re, im] = matrix.get(row % size, column % size);
    this.set(row, column, row < size === column < size ? re : row < size ? -im : im);
  });
  return Math.min(...new EigenvalueDecomposition(real, { assumeSymmetric: true }).realEigenvalues);
}

const ising = (sites, bonds) =>
  parseSentence(
    [...range(bonds).map((i) => `-Z${i} Z${(i + 1) % sites}`), ...range(sites).map((i) => `-X${i}`)].join(' '),
  );

test('random quadratic chains and rings agree with dense diagonalisation, in any letters', () => {
  const letters = fc.constantFrom('XYZ', 'YZX', 'ZXY', 'XZY');
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 5 }), letters, fc.boolean(), fc.nat(), (sites, [a, b, c], ring, seed) => {
      const random = new Random(seed);
      const bonds = range(ring ? sites : sites - 1).flatMap((i) =>
        [a + a, a + b, b + a, b + b].map(([p, q]) => `${p}${i} ${q}${(i + 1) % sites}`),
      );
      const words = ['I', `${a}0 ${c}1 ${b}2`, ...bonds, ...range(sites).map((i) => `${c}${i}`)];
      const kept = words.filter((_, i) => i === 0 || random.integer(3) > 0);
      const sentence = parseSentence(kept.map((word) => `${random.normal()} ${word}`).join(' + '));
      const whole = { ...sentence, qubits: sites };
      expect(freeFermionEnergy(whole)).toBeCloseTo(denseGroundEnergy(whole), 10);
    }),
    { numRuns: 60 },
  );
});

test("the critical Ising chain and ring have Pfeuty's energies", () => {
  expect(freeFermionEnergy(ising(100, 99))).toBeCloseTo(1 - 1 / Math.sin(Math.PI / 402), 10);
  expect(freeFermionEnergy(ising(100, 100))).toBeCloseTo(-2 / Math.sin(Math.PI / 200), 10);
});

test.each(['Z0 Z1 + Z1 Z2 + Z2 Z3 + X1 + Z1', 'X0 X1 + Y0 Y1 + Z0 Z1 + X1 X2 + Y1 Y2 + Z1 Z2 + Z3'])(
  '%s is not quadratic',
  (text) => expect(freeFermionEnergy(parseSentence(text))).toBeUndefined(),
);
