// The total spin of amplitudes over orbitals that both spins share.
import { Matrix } from '../../chemistry/matrix.js';
import { dot, range, totalOf } from '../../linalg/vectors.js';
import { type CiState, type CiVector, realVectorsOf } from './ci-vector.js';
import { type Replacements, replacementsOf } from './replacements.js';

export function spinSquared(state: CiState): number {
  const terms = realVectorsOf(state).flatMap((vector) =>
    applySpinSquared(vector).blocks.map(({ data }, block) => dot(data, vector.blocks[block].data)),
  );
  return Math.max(0, totalOf(terms));
}

/** The total spins S that a vector can have a part in, ascending. */
export function possibleSpins({ orbitals, alpha, beta }: CiVector): number[] {
  const electrons = alpha.filled + beta.filled;
  const [lowest, highest] = [
    Math.abs(alpha.filled - beta.filled) / 2,
    Math.min(electrons, 2 * orbitals - electrons) / 2,
  ];
  return range(highest - lowest + 1).map((step) => lowest + step);
}

/** The part with total spin S, by Lowdin's projector: the product over other spins K of (S^2 - K(K+1)) / (S(S+1) - K(K+1)). */
export function projectOnSpin(vector: CiVector, spin: number): CiVector {
  return possibleSpins(vector)
    .filter((other) => other !== spin)
    .reduceRight((part, other) => {
      const level = other * (other + 1);
      return applySpinSquared(part, level, 1 / (spin * (spin + 1) - level));
    }, vector);
}

/** scale (S^2 - shift) times the vector, where S^2 = Sz (Sz + 1) + N_beta - the sum of E_pq on alpha times E_qp on beta. */
function applySpinSquared(vector: CiVector, shift = 0, scale = 1): CiVector {
  const { orbitals: n, alpha, beta, blocks } = vector;
  const projection = (alpha.filled - beta.filled) / 2;
  const diagonal = scale * (projection * (projection + 1) + beta.filled - shift);
  const image = blocks.map((block) => new Matrix(block.rows, block.columns).plus(block, diagonal));
  const [alphaTable, betaTable] = [replacementsOf(alpha, n), replacementsOf(beta, n)];
  for (const [pq, byBlock] of alphaTable.entries()) {
    for (const [block, rows] of byBlock.entries()) {
      const columns = betaTable[(pq % n) * n + Math.floor(pq / n)][block];
      if (rows.target >= 0 && rows.target === columns.target)
        addReplaced(image[rows.target], -scale, blocks[block], rows, columns);
    }
  }
  return { ...vector, blocks: image };
}

function addReplaced(image: Matrix, scale: number, source: Matrix, rows: Replacements, columns: Replacements): void {
  const { from, to, signs } = columns;
  for (let row = 0; row < rows.signs.length; row++) {
    const [input, output, factor] = [source.row(rows.from[row]), image.row(rows.to[row]), scale * rows.signs[row]];
    for (let k = 0; k < signs.length; k++) output[to[k]] += factor * signs[k] * input[from[k]];
  }
}
