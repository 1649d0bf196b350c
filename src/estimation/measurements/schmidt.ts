import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { addMultiple, inner } from '../../linalg/complex-vectors.js';
import { hermitianEigen } from '../../linalg/hermitian-eigen.js';
import { dot, totalOf } from '../../linalg/vectors.js';
import { offsetsOf } from './observable.js';

/** What is left of the state's weight when the rest of the Schmidt vectors are dropped. */
const NEGLIGIBLE = 1e-14;

/**
 * The eigenvalues of the reduced density matrix on `rows`, without those that are zero. The amplitudes are a matrix
 * M = L Q, with Q's rows orthonormal, so these are the eigenvalues of L* L. Pivoting keeps L as narrow as the state's
 * Schmidt rank, which for a ground state is far below the number of rows.
 */
export function schmidtWeights(
  amplitudes: Float64Array,
  rows: readonly number[],
  columns: readonly number[],
): readonly number[] {
  const qubits = rows.length + columns.length;
  const offsets = offsetsOf(columns, qubits);
  const matrix = Array.from(offsetsOf(rows, qubits), (first) =>
    new Float64Array(2 * offsets.length).map((_, at) => amplitudes[2 * (first + offsets[at >> 1]) + (at & 1)]),
  );
  const factors: Float64Array[] = [];
  while (factors.length < matrix.length) {
    const weights = matrix.map((row) => dot(row, row));
    if (totalOf(weights) < NEGLIGIBLE) break;
    const largest = Math.max(...weights);
    const unit = matrix[weights.indexOf(largest)].map((part) => part / Math.sqrt(largest));
    factors.push(Float64Array.from(matrix.flatMap((row) => projectOut(unit, row))));
  }
  return hermitianEigen(ComplexMatrix.build(factors.length, (i, j) => inner(factors[i], factors[j]))).values;
}

/** Removes from `vector` its part along `unit`, and gives that part's coefficient. */
function projectOut(unit: Float64Array, vector: Float64Array): [number, number] {
  const [re, im] = inner(unit, vector);
  addMultiple(vector, -re, -im, unit);
  return [re, im];
}
