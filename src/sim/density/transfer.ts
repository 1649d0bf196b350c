// Pauli transfer matrices of one wire: T_ij = Tr(P_i E(P_j)) / 2 for a channel E, 4 by 4 and by rows. The letters are
// in the order I, X, Z, Y, in which a product of letters is the XOR of their numbers. The first row is (1, 0, 0, 0).
import { pauliMatrix } from '../../circuits/noise/kraus.js';
import type { VariableRotation } from '../../circuits/noise/noisy-steps.js';
import type { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { dot, range } from '../../linalg/vectors.js';

export type Transfer = readonly number[];

export const IDENTITY_TRANSFER: Transfer = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const PAULIS = [...'IXZY'].map(pauliMatrix);

/** A rotation about each axis turns the first of these letters towards the second. */
const PLANES = { X: [3, 2], Y: [2, 1], Z: [1, 3] } as const;

/** An entry this small is the rounding of zero. Exact zeros let the kernels and the readings skip work. */
const ROUNDING = 5e-16;

export function transferOf(kraus: readonly ComplexMatrix[]): Transfer {
  const images = PAULIS.map((pauli) => kraus.map((each) => each.times(pauli).times(each.adjoint())));
  return range(16).map((at) => {
    if (at < 4) return IDENTITY_TRANSFER[at];
    // For Hermitian matrices, Tr(A B) is the dot product of their real and imaginary parts.
    const entry = images[at % 4].reduce((sum, { data }) => sum + dot(PAULIS[at >> 2].data, data) / 2, 0);
    return Math.abs(entry) < ROUNDING ? 0 : entry;
  });
}

export function times(left: Transfer, right: Transfer): Transfer {
  const product = IDENTITY_TRANSFER.slice();
  for (let row = 4; row < 16; row += 4) {
    for (let j = 0; j < 4; j++) {
      product[row + j] =
        left[row] * right[j] +
        left[row + 1] * right[4 + j] +
        left[row + 2] * right[8 + j] +
        left[row + 3] * right[12 + j];
    }
  }
  return product;
}

/** The transpose of `left` times `right`, without the first row, which no derivative needs. */
export function transposedTimes(left: Transfer, right: Transfer): Transfer {
  const product = IDENTITY_TRANSFER.slice();
  for (let i = 1; i < 4; i++) {
    for (let j = 0; j < 4; j++)
      product[4 * i + j] = left[4 + i] * right[4 + j] + left[8 + i] * right[8 + j] + left[12 + i] * right[12 + j];
  }
  return product;
}

export function rotationTransfer(axis: VariableRotation['axis'], angle: number): Transfer {
  const [from, to] = PLANES[axis];
  const matrix = IDENTITY_TRANSFER.slice();
  matrix[5 * from] = matrix[5 * to] = Math.cos(angle);
  matrix[4 * to + from] = Math.sin(angle);
  matrix[4 * from + to] = -matrix[4 * to + from];
  return matrix;
}

/** The derivative by the angle of a rotation that ends `product`, from the derivatives by that product's entries. */
export function rotationSlope(axis: VariableRotation['axis'], product: Transfer, slopes: Transfer): number {
  const [from, to] = PLANES[axis];
  let slope = 0;
  for (let j = 0; j < 4; j++)
    slope += slopes[4 * to + j] * product[4 * from + j] - slopes[4 * from + j] * product[4 * to + j];
  return slope;
}

/** Whether it moves the maximally mixed state, as damping does. */
export const isShifted = (matrix: Transfer): boolean => matrix[4] !== 0 || matrix[8] !== 0 || matrix[12] !== 0;

/** The inverse, by cofactors. Its entries are not finite if there is none. */
export function inverseTransfer(matrix: Transfer): Transfer {
  const at = (i: number, j: number): number => matrix[5 + 4 * (i % 3) + (j % 3)];
  const cofactor = (i: number, j: number): number =>
    at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1);
  const determinant = at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
  const inverse = IDENTITY_TRANSFER.slice();
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const entry = cofactor(j, i) / determinant;
      inverse[5 + 4 * i + j] = entry;
      inverse[4 + 4 * i] -= entry * matrix[4 + 4 * j];
    }
  }
  return inverse;
}

/** A bound on the logarithm of the factor by which the inverse magnifies an error. It is 0 for a gate. */
export function lossOf(matrix: Transfer): number {
  const inverse = inverseTransfer(matrix);
  const square = transposedTimes(inverse, inverse);
  const rows = [5, 9, 13].map((at) => Math.abs(square[at]) + Math.abs(square[at + 1]) + Math.abs(square[at + 2]));
  const loss = Math.log(Math.max(...rows)) / 2;
  return Number.isNaN(loss) ? Number.POSITIVE_INFINITY : Math.max(0, loss);
}
