// Gates whose content the user gives: states, matrices and diagonals.
import { InputError } from '../../errors.js';
import { type Complex, ComplexMatrix } from '../../linalg/complex-matrix.js';
import { counted, formatCount } from '../../text/format.js';
import type { Operation } from '../circuit.js';
import { diagonalMatrix, type Gate, type GateField, permutationMatrix, SELF_INVERSE, unitary } from './gate.js';
import { PauliX } from './one-qubit.js';

const MAX_MATRIX_WIRES = 8;

/** How far from unitary or normalised a user's numbers may be. Seven digits pass, and are then made exact. */
const TOLERANCE = 1e-6;
const ROUNDING = 1e-14;

export function requiredField<Field extends GateField>(
  operation: Operation,
  field: Field,
): NonNullable<Operation[Field]> {
  const value = operation[field];
  if (value === undefined) throw new InputError(`${operation.gate} needs "${field}"`);
  return value as NonNullable<Operation[Field]>;
}

export const conjugates = (entries: readonly Complex[]): Complex[] => entries.map(([re, im]) => [re, -im]);

function rescaled([re, im]: Complex, size: number): Complex {
  return Math.abs(size - 1) < ROUNDING ? [re, im] : [re / size, im / size];
}

function vectorOf(operation: Operation): readonly Complex[] {
  const { gate, wires } = operation;
  const vector = requiredField(operation, 'vector');
  if (vector.length === 2 ** wires.length) return vector;
  throw new InputError(
    `${gate} on ${counted(wires.length, 'wire')} needs a vector of 2^${wires.length} numbers, not ${formatCount(vector.length)}`,
  );
}

/** The operation with its matrix made unitary to rounding, so that the state keeps its norm. */
export function withExactUnitary(operation: Operation): Operation {
  const matrix = requiredField(operation, 'matrix');
  const { size } = matrix;
  if (size < 2 || !Number.isInteger(Math.log2(size)) || size > 2 ** MAX_MATRIX_WIRES) {
    throw new InputError(
      `the matrix has ${counted(size, 'row')}; expected a power of two from 2 to ${2 ** MAX_MATRIX_WIRES}`,
    );
  }
  const identity = ComplexMatrix.identity(size);
  const gram = matrix.adjoint().times(matrix);
  const error = gram.distance(identity);
  if (error < size * ROUNDING) return operation;
  if (!(error <= TOLERANCE)) {
    throw new InputError(
      `the matrix is not unitary: its product with its adjoint is ${error.toPrecision(2)} from the identity, and ${TOLERANCE} is allowed; check it, or give more digits`,
    );
  }
  // One Newton step towards the nearest unitary, U (3 - U+ U) / 2, squares the error.
  const correction = gram.data.map((value, i) => (3 * identity.data[i] - value) / 2);
  return withExactUnitary({ ...operation, matrix: matrix.times(new ComplexMatrix(size, correction)) });
}

const BasisState: Gate = {
  name: 'BasisState',
  summary: 'PauliX on each wire whose entry of bits is 1',
  symbol: 'Basis',
  wires: { atLeast: 1 },
  fields: ['bits'],
  ...SELF_INVERSE,
  complete(operation) {
    const { length } = requiredField(operation, 'bits');
    if (length === operation.wires.length) return operation;
    throw new InputError(`BasisState has ${counted(operation.wires.length, 'wire')} but ${counted(length, 'bit')}`);
  },
  matrix(_, operation) {
    const flips = Number.parseInt(requiredField(operation, 'bits').join(''), 2);
    return permutationMatrix(2 ** operation.wires.length, (state) => state ^ flips);
  },
  steps: ({ wires, bits = [] }) => wires.filter((_, i) => bits[i]).map((wire) => unitary(PauliX.matrix(), wire)),
};

const StatePrep: Gate = {
  name: 'StatePrep',
  aliases: ['QubitStateVector'],
  summary: 'Puts wires that no gate has touched into the state vector',
  symbol: 'State',
  wires: { atLeast: 1 },
  params: [],
  fields: ['vector'],
  complete(operation) {
    if (operation.adjoint || operation.controls) throw new InputError('StatePrep cannot be inverted or controlled');
    const vector = vectorOf(operation);
    const norm = Math.sqrt(vector.reduce((sum, [re, im]) => sum + re * re + im * im, 0));
    if (Math.abs(norm - 1) <= TOLERANCE) return { ...operation, vector: vector.map((entry) => rescaled(entry, norm)) };
    throw new InputError(`the state has the norm ${norm}, not 1; divide its amplitudes by that`);
  },
  // Only the first column is ever used, since the wires are in the zero state.
  matrix(_, operation) {
    const vector = vectorOf(operation);
    return ComplexMatrix.build(vector.length, (row, column) => (column === 0 ? vector[row] : 0));
  },
  steps: (operation) => [{ kind: 'preparation', targets: operation.wires, amplitudes: vectorOf(operation) }],
};

export const QubitUnitary: Gate = {
  name: 'QubitUnitary',
  aliases: ['Unitary'],
  summary: 'Any unitary matrix',
  symbol: 'U',
  wires: { atLeast: 1 },
  params: [],
  fields: ['matrix'],
  complete(operation) {
    const { size } = requiredField(operation, 'matrix');
    const { length } = operation.wires;
    if (size === 2 ** length) return withExactUnitary(operation);
    throw new InputError(`QubitUnitary on ${counted(length, 'wire')} needs a matrix of 2^${length} rows, not ${size}`);
  },
  matrix: (_, operation) => requiredField(operation, 'matrix'),
  steps: (operation) => [
    { kind: 'unitary', targets: operation.wires, controls: [], matrix: requiredField(operation, 'matrix') },
  ],
  inverse: (operation) => ({ ...operation, matrix: requiredField(operation, 'matrix').adjoint() }),
};

const DiagonalQubitUnitary: Gate = {
  name: 'DiagonalQubitUnitary',
  summary: 'The diagonal matrix of the phases in vector',
  symbol: 'Diag',
  wires: { atLeast: 1 },
  params: [],
  fields: ['vector'],
  complete(operation) {
    const vector = vectorOf(operation).map((entry, i) => {
      const size = Math.hypot(...entry);
      if (Math.abs(size - 1) <= TOLERANCE) return rescaled(entry, size);
      throw new InputError(`the diagonal is not unitary: entry ${i} has the modulus ${size}, not 1`);
    });
    return { ...operation, vector };
  },
  matrix: (_, operation) => diagonalMatrix(vectorOf(operation)),
  steps: (operation) => [{ kind: 'diagonal', targets: operation.wires, controls: [], entries: vectorOf(operation) }],
  inverse: (operation) => ({ ...operation, vector: conjugates(vectorOf(operation)) }),
};

export const GIVEN_GATES: readonly Gate[] = [BasisState, StatePrep, QubitUnitary, DiagonalQubitUnitary];
