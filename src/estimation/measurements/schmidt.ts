import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { hermitianEigen } from '../../linalg/hermitian-eigen.js';
import { dot } from '../../linalg/vectors.js';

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
    if (weights.reduce((sum, weight) => sum + weight) < NEGLIGIBLE) break;
    const largest = Math.max(...weights);
    const unit = matrix[weights.indexOf(largest)].map((part) => part / Math.sqrt(largest));
    factors.push(Float64Array.from(matrix.flatMap((row) => projectOut(unit, row))));
  }
  return hermitianEigen(ComplexMatrix.build(factors.length, (i, j) => innerProduct(factors[i], factors[j]))).values;
}

/** The index of each basis state of these wires, with the other qubits at 0. */
function offsetsOf(wires: readonly number[], qubits: number): Uint32Array {
  const offsets = new Uint32Array(2 ** wires.length);
  for (const [place, wire] of wires.entries())
    for (let k = 0; k < 2 ** place; k++) offsets[2 ** place + k] = offsets[k] + 2 ** (qubits - 1 - wire);
  return offsets;
}

function innerProduct(bra: Float64Array, ket: Float64Array): [number, number] {
  let [re, im] = [0, 0];
  for (let at = 0; at < bra.length; at += 2) {
    re += bra[at] * ket[at] + bra[at + 1] * ket[at + 1];
    im += bra[at] * ket[at + 1] - bra[at + 1] * ket[at];
  }
  return [re, im];
}

/** Removes from `vector` its part along `unit`, and gives that part's coefficient. */
function projectOut(unit: Float64Array, vector: Float64Array): [number, number] {
  const [re, im] = innerProduct(unit, vector);
  for (let at = 0; at < unit.length; at += 2) {
    vector[at] -= re * unit[at] - im * unit[at + 1];
    vector[at + 1] -= re * unit[at + 1] + im * unit[at];
  }
  return [re, im];
}
