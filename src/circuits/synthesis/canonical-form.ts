// Any two-qubit matrix is exp(i (a XX + b YY + c ZZ)) between one-qubit gates (Kraus and Cirac, Phys. Rev. A 63, 062309,
// 2001). In the magic basis that core is diagonal, and a pair of one-qubit gates is a real rotation.
import { argumentOf, ComplexMatrix, cis, complexProduct } from '../../linalg/complex-matrix.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { dot, range } from '../../linalg/vectors.js';
import { diagonalMatrix, fixedMatrix } from '../gates/gate.js';

/** The matrix is `after` exp(i (a XX + b YY + c ZZ)) `before`, global phase included. */
export interface CanonicalForm {
  /** The gates on the first wire and on the second. */
  readonly before: readonly ComplexMatrix[];
  readonly coordinates: readonly number[];
  readonly after: readonly ComplexMatrix[];
  /** How far the one-qubit gates are from making up the matrix. It is more than rounding unless that is unitary. */
  readonly error: number;
}

type RealRows = readonly (readonly number[])[];

const SQRT_HALF = Math.SQRT1_2;
const QUARTER_TURN = Math.PI / 2;

/** Off-diagonal entries this small are rounding, which no other trial would lessen by much. */
const DIAGONAL = 2e-15;

const magicBasis = fixedMatrix([
  [SQRT_HALF, [0, SQRT_HALF], 0, 0],
  [0, 0, [0, SQRT_HALF], SQRT_HALF],
  [0, 0, [0, SQRT_HALF], -SQRT_HALF],
  [SQRT_HALF, [0, -SQRT_HALF], 0, 0],
]);

/** The eigenvalues of XX, YY and ZZ on the magic basis. */
const SIGNS = [
  [1, -1, 1, -1],
  [-1, 1, 1, -1],
  [1, 1, -1, -1],
];

/** With `cycles` of 1 or 2, the same form with a, b and c cycled. */
export function canonicalForm(matrix: ComplexMatrix, cycles = 0): CanonicalForm {
  const magic = magicBasis().adjoint().times(matrix).times(magicBasis());
  const vectors = eigenvectorsOf(transposed(magic).times(magic));
  // In the magic basis the matrix is after diag(exp(i phases)) before, and the eigenvectors are the rows of `before`.
  const before = ComplexMatrix.fromRows([...range(3).map((k) => vectors[(k + cycles) % 3]), vectors[3]]);
  const rest = magic.times(before.adjoint());
  const squares = transposed(rest).times(rest);
  const phases = range(4).map((k) => argumentOf(squares.get(k, k)) / 2);
  const without = (angles: readonly number[]): ComplexMatrix =>
    rest.times(diagonalMatrix(angles.map((angle) => cis(-angle))));
  if (determinant(realPart(without(phases))) < 0) phases[0] += Math.PI;

  // A quarter turn of a coordinate is a pair of Pauli gates, which `after` takes up.
  const coordinates = SIGNS.map((signs) => dot(signs, phases) / 4).map(
    (angle) => angle - QUARTER_TURN * Math.round(angle / QUARTER_TURN),
  );
  const after = without(range(4).map((k) => SIGNS.reduce((sum, signs, i) => sum + signs[k] * coordinates[i], 0)));
  const [first, last] = [before, after].map((rotation) => magicBasis().times(rotation).times(magicBasis().adjoint()));
  const factors = { before: factorsOf(first), after: factorsOf(last) };
  const error = Math.max(first.distance(kronecker(factors.before)), last.distance(kronecker(factors.after)));
  return { ...factors, coordinates, error };
}

function kronecker([left, right]: readonly ComplexMatrix[]): ComplexMatrix {
  return ComplexMatrix.build(4, (row, column) =>
    complexProduct(left.get(row >> 1, column >> 1), right.get(row & 1, column & 1)),
  );
}

/** The two factors of a product of one-qubit gates, read from the row and the column of its largest entry. */
export function factorsOf(product: ComplexMatrix): ComplexMatrix[] {
  const sizes = product.toRows().flatMap((row) => row.map((entry) => Math.hypot(...entry)));
  const largest = sizes.indexOf(Math.max(...sizes));
  const [row, column] = [largest >> 2, largest & 3];
  // Both blocks hold that entry, so one of them gives up its phase.
  const phases = [cis(0), cis(-argumentOf(product.get(row, column)))];
  return [2, 1].map((bit, at) => {
    const block = ComplexMatrix.build(2, (i, j) =>
      complexProduct(phases[at], product.get((row & ~bit) + i * bit, (column & ~bit) + j * bit)),
    );
    const scale = Math.hypot(...block.data) * SQRT_HALF;
    return new ComplexMatrix(
      2,
      block.data.map((value) => value / scale),
    );
  });
}

/**
 * Real eigenvectors, of determinant 1, of a symmetric unitary. They are those of the real part of any multiple of it,
 * unless that brings two eigenvalues together. Six pairs cannot spoil all of seven phases.
 */
function eigenvectorsOf(matrix: ComplexMatrix): RealRows {
  let best = { basis: matrix, error: Number.POSITIVE_INFINITY };
  for (let k = 0; k < 7 && best.error > DIAGONAL; k++) {
    const turned = matrix.times(diagonalMatrix(Array(4).fill(cis((k * Math.PI) / 7))));
    const { vectors } = symmetricEigen(Float64Array.from(realPart(turned).flat()), 4);
    const basis = ComplexMatrix.build(4, (row, column) => vectors[4 * row + column]);
    const image = basis.times(matrix).times(basis.adjoint());
    const error = image.distance(diagonalMatrix(range(4).map((i) => image.get(i, i))));
    if (error < best.error) best = { basis, error };
  }
  const vectors = realPart(best.basis);
  return determinant(vectors) > 0 ? vectors : [vectors[1], vectors[0], vectors[2], vectors[3]];
}

const transposed = (matrix: ComplexMatrix): ComplexMatrix =>
  ComplexMatrix.build(matrix.size, (row, column) => matrix.get(column, row));

const realPart = (matrix: ComplexMatrix): RealRows => matrix.toRows().map((row) => row.map(([re]) => re));

/** The determinant by minors. At four rows, a hundred measure twice as fast as with ml-matrix, loading included. */
function determinant([top, ...rows]: RealRows): number {
  const minor = (column: number): number => determinant(rows.map((row) => row.toSpliced(column, 1)));
  return top?.reduce((sum, entry, column) => sum + (-1) ** column * entry * minor(column), 0) ?? 1;
}
