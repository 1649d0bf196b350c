// The double factorisation of Motta et al. (arXiv:1808.02625): H = constant + T + the sum over l of weight_l L_l^2,
// where T and each L_l are one-body operators, sums of M_pq a+_p a_q with a symmetric M.
import { type Integrals, isRestricted, repulsionOf, SPINS, type Spin } from '../../chemistry/electronic-structure.js';
import { symmetricEigen, uncoupledBlocks } from '../../linalg/symmetric-eigen.js';
import { largestMagnitude, range } from '../../linalg/vectors.js';

/** For each spin, the matrix M by rows. */
export type OneBody = Record<Spin, Float64Array>;

export interface Factorisation {
  readonly oneBody: OneBody;
  /** The largest weight first. */
  readonly squares: readonly { readonly weight: number; readonly operator: OneBody }[];
}

/** Entries and eigenvalues this far below the largest are rounding. */
const ROUNDING = 1e-12;

/** An eigenvalue, with its unit vector over the indices of one block. */
interface BlockEigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** Diagonalises each uncoupled block of a symmetric matrix by itself, so that eigenvectors keep their symmetry. */
export function blockEigen(matrix: Float64Array, size: number): { indices: number[]; pairs: BlockEigenpair[] }[] {
  const cutoff = ROUNDING * largestMagnitude(matrix);
  const clean = matrix.map((entry) => (Math.abs(entry) > cutoff ? entry : 0));
  return uncoupledBlocks(clean, size).map((block) => {
    const indices = block.sort((a, b) => a - b);
    const n = indices.length;
    const entries = Float64Array.from(indices.flatMap((row) => indices.map((column) => clean[row * size + column])));
    const { values, vectors } = symmetricEigen(entries, n);
    return { indices, pairs: range(n).map((k) => ({ value: values[k], vector: vectors.slice(k * n, (k + 1) * n) })) };
  });
}

export function factorise(integrals: Integrals): Factorisation {
  const n = integrals.orbitals;
  const bySpin = (matrixOf: (spin: Spin) => Float64Array): OneBody => ({
    alpha: matrixOf('alpha'),
    beta: matrixOf('beta'),
  });
  // Bringing a+_p a+_r a_s a_q into the order a+_p a_q a+_r a_s leaves a one-body term.
  const oneBody = bySpin((spin) => {
    const repulsion = repulsionOf(integrals, spin, spin);
    return integrals[spin].oneBody.map((entry, pq) =>
      range(n).reduce((sum, r) => sum - repulsion(Math.floor(pq / n), r, r, pq % n) / 2, entry),
    );
  });

  // (pq|rs) as a matrix over the pairs p >= q, in an orthonormal basis. Restricted orbitals share it between spins.
  const isShared = isRestricted(integrals) && integrals.mixed === integrals.alpha.twoBody;
  const pairs = SPINS.slice(0, isShared ? 1 : 2).flatMap((spin) =>
    range(n).flatMap((p) => range(p + 1).map((q) => ({ spin, p, q, scale: p === q ? 1 : Math.SQRT2 }))),
  );
  const matrix = Float64Array.from(
    pairs.flatMap((a) =>
      pairs.map((b) => a.scale * b.scale * repulsionOf(integrals, a.spin, b.spin)(a.p, a.q, b.p, b.q)),
    ),
  );
  const cutoff = ROUNDING * largestMagnitude(matrix);
  const squares = blockEigen(matrix, pairs.length).flatMap(({ indices, pairs: eigenpairs }) =>
    eigenpairs
      .filter(({ value }) => Math.abs(value) > cutoff)
      .map(({ value, vector }) => ({
        weight: value / 2,
        operator: bySpin((wanted) => {
          const entries = new Float64Array(n * n);
          for (const [k, index] of indices.entries()) {
            const { spin, p, q, scale } = pairs[index];
            if (isShared || spin === wanted) entries[p * n + q] = entries[q * n + p] = vector[k] / scale;
          }
          return entries;
        }),
      })),
  );
  return { oneBody, squares: squares.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight)) };
}
