// A sparse matrix's rows and columns within a space.
import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import { largestMagnitude, range } from '../../linalg/vectors.js';
import type { Space } from './space.js';
import type { RealOperator } from './split-operator.js';
import type { Translator } from './translator.js';

export interface Submatrix {
  readonly real: RealOperator;
  readonly imaginary?: RealOperator;
  /** The largest entry that leads out of the space, next to the largest of all. */
  readonly leak: number;
}

export function submatrix(matrix: SparseMatrix, space: Space, translator: Translator): Submatrix {
  const { rows, columns } = translator.outcomes(space, range(matrix.qubits));
  const offsets = new Int32Array(2 ** matrix.qubits).fill(-1);
  const states = new Int32Array(space.size).fill(-1);
  const signs = new Int8Array(space.size);
  space.forEach((offset, row, column) => {
    states[offset] = rows[row] ^ columns[column];
    offsets[states[offset]] = offset;
    signs[offset] = translator.sign(space.alpha.all[row], space.beta.all[column]);
  });

  const { indptr, indices } = matrix;
  const entriesOf = (visit: (row: number, column: number, entry: number) => void): void => {
    states.forEach((state, row) => {
      if (state < 0) return;
      for (let entry = indptr[state]; entry < indptr[state + 1]; entry++) visit(row, offsets[indices[entry]], entry);
    });
  };
  const operatorOf = (values: Float64Array): RealOperator => ({
    async apply({ values: source }, { values: target }) {
      target.fill(0);
      entriesOf((row, column, entry) => {
        if (column >= 0) target[row] += signs[row] * signs[column] * values[entry] * source[column];
      });
    },
    writeDiagonal({ values: diagonal }) {
      diagonal.fill(0);
      entriesOf((row, column, entry) => {
        if (column === row) diagonal[row] = values[entry];
      });
    },
    release() {},
  });

  let leak = 0;
  entriesOf((_, column, entry) => {
    if (column < 0) leak = Math.max(leak, Math.hypot(matrix.real[entry], matrix.imaginary?.[entry] ?? 0));
  });
  return {
    real: operatorOf(matrix.real),
    imaginary: matrix.imaginary && operatorOf(matrix.imaginary),
    leak: leak && leak / Math.max(largestMagnitude(matrix.real), leak),
  };
}
