import { type Eigensystem, jacobiEigen } from './jacobi.js';
import { mlMatrix } from './ml-matrix.js';
import { range } from './vectors.js';

/**
 * The largest matrix left to Jacobi's method. On full matrices ml-matrix measures up to twice as fast once it is warm,
 * but at this size and below a hundred calls do not win back the time of loading and compiling it.
 */
const MAX_JACOBI_SIZE = 48;

/** The eigenvalues and eigenvectors of a real symmetric matrix, given by rows. */
export function symmetricEigen(matrix: Float64Array, size: number): Eigensystem {
  if (size <= MAX_JACOBI_SIZE) return jacobiEigen(matrix, size);
  const { EigenvalueDecomposition, Matrix } = mlMatrix();
  const found = new EigenvalueDecomposition(Matrix.from1DArray(size, size, matrix), { assumeSymmetric: true });
  return {
    values: Float64Array.from(found.realEigenvalues),
    vectors: Float64Array.from(found.eigenvectorMatrix.transpose().to1DArray()),
  };
}

/** The indices of a symmetric matrix, in the smallest groups that no entry couples to each other. */
export function uncoupledBlocks(matrix: Float64Array, size: number): number[][] {
  const left = new Set(range(size));
  const blocks: number[][] = [];
  for (const first of left) {
    left.delete(first);
    const block = [first];
    for (const row of block) {
      for (const column of left) if (matrix[row * size + column] !== 0 && left.delete(column)) block.push(column);
    }
    blocks.push(block);
  }
  return blocks;
}
