// Symmetric positive definite matrices, given by rows. These loops are the inner ones of measurement planning, and work
// in place on typed arrays. On 8 to 100 rows ml-matrix, which copies them, takes 2.6 to 4 times as long.

/** Overwrites the lower triangle with L, where L L^T is the matrix. The upper triangle is not read. */
export function choleskyFactor(matrix: Float64Array, size: number): Float64Array {
  for (let i = 0, row = 0; i < size; i++, row += size) {
    for (let j = 0, other = 0; j <= i; j++, other += size) {
      let rest = matrix[row + j];
      for (let k = 0; k < j; k++) rest -= matrix[row + k] * matrix[other + k];
      matrix[row + j] = j < i ? rest / matrix[other + j] : Math.sqrt(rest);
    }
  }
  return matrix;
}

/** Overwrites the first `size` entries of `vector` with the solution x of L L^T x = vector. */
export function choleskySolve(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let i = 0, row = 0; i < size; i++, row += size) {
    let rest = vector[i];
    for (let k = 0; k < i; k++) rest -= factor[row + k] * vector[k];
    vector[i] = rest / factor[row + i];
  }
  for (let i = size - 1, row = i * size; i >= 0; i--, row -= size) {
    const solved = vector[i] / factor[row + i];
    vector[i] = solved;
    for (let k = 0; k < i; k++) vector[k] -= factor[row + k] * solved;
  }
}

/** The inverse of L L^T, as the sum over the rows v of L^-1 of v^T v. It overwrites the factor. */
export function choleskyInverse(factor: Float64Array, size: number): Float64Array {
  const inverse = new Float64Array(size * size);
  const v = new Float64Array(size);
  for (let i = 0, row = 0; i < size; i++, row += size) {
    v.fill(0);
    v[i] = 1 / factor[row + i];
    for (let k = 0; k < i; k++) {
      const scale = factor[row + k] * v[i];
      for (let j = 0, other = k * size; j <= k; j++) v[j] -= scale * factor[other + j];
    }
    factor.set(v, row);
    for (let k = 0; k <= i; k++) for (let j = 0, at = k * size; j <= k; j++) inverse[at + j] += v[k] * v[j];
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) inverse[j * size + i] = inverse[i * size + j];
  return inverse;
}

/**
 * The rank of a positive semidefinite matrix, which it overwrites: Cholesky steps on the largest diagonal entry, until
 * none is above `negligible`. It takes size^2 operations for each step, where an eigensolver would take size^3 in all.
 */
export function gramRank(matrix: Float64Array, size: number, negligible: number): number {
  for (let rank = 0; ; rank++) {
    let pivot = 0;
    for (let i = 1; i < size; i++) if (matrix[i * (size + 1)] > matrix[pivot * (size + 1)]) pivot = i;
    const largest = matrix[pivot * (size + 1)];
    if (rank === size || !(largest > negligible)) return rank;
    const column = matrix.slice(pivot * size, (pivot + 1) * size);
    for (let i = 0, row = 0; i < size; i++, row += size) {
      const scale = column[i] / largest;
      if (scale !== 0) for (let j = 0; j < size; j++) matrix[row + j] -= scale * column[j];
    }
  }
}
