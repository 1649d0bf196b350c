// Real matrices of compressed rows, outside the search's inner loop.
import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';

export function diagonalOf({ qubits, indptr, indices, real }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(2 ** qubits);
  for (let row = 0; row < diagonal.length; row++)
    for (let at = indptr[row]; at < indptr[row + 1]; at++) if (indices[at] === row) diagonal[row] = real[at];
  return diagonal;
}

/** A shorter vector meets the leading block alone. */
export function timesVector({ indptr, indices, real }: SparseMatrix, vector: Float64Array): Float64Array {
  const image = new Float64Array(vector.length);
  for (let row = 0; row < image.length; row++) {
    for (let at = indptr[row]; at < indptr[row + 1] && indices[at] < image.length; at++)
      image[row] += real[at] * vector[indices[at]];
  }
  return image;
}
