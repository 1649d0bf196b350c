// Changes of orbitals that leave them orthonormal. Orbitals are the rows of a matrix.
import { RunError } from '../../errors.js';
import { largestMagnitude, norm } from '../../linalg/vectors.js';
import { diagonalise, Matrix, matrixPower } from '../matrix.js';

/** The series of exp(kappa) reaches rounding within this many terms, for a kappa of norm up to 2. */
const MAX_ORDER = 25;
/** Orbitals with a combination of a smaller squared norm have become linearly dependent. */
const LINEAR_DEPENDENCE = 1e-8;

/** The orbitals after exp(scale * kappa), by its series. A long rotation is halved first, and squared afterwards. */
export function rotateOrbitals(orbitals: Matrix, kappa: Matrix, scale = 1): Matrix {
  const halvings = Math.max(0, Math.ceil(Math.log2((Math.abs(scale) * norm(kappa.data)) / 2)));
  // Rounding leaves kappa not quite antisymmetric, which would cost the orbitals their orthogonality.
  const generator = kappa.transposed().plus(kappa, -1);
  const step = scale / 2 ** (halvings + 1);
  let [sum, term] = [Matrix.identity(kappa.rows), Matrix.identity(kappa.rows)];
  for (let order = 1, factor = step; order < MAX_ORDER; order++, factor *= step / order) {
    term = term.times(generator);
    sum = sum.plus(term, factor);
    if (Math.abs(factor) * largestMagnitude(term.data) < 1e-17) break;
  }
  for (let k = 0; k < halvings; k++) sum = sum.times(sum);
  return sum.times(orbitals);
}

/** An antisymmetric matrix in no special relation to any symmetry, with entries up to `size`. */
export const genericRotation = (orbitals: number, size = 1): Matrix =>
  Matrix.build(orbitals, orbitals, (p, q) => size * Math.sign(p - q) * Math.sin(1 + (p + q) ** 2 + Math.SQRT2 * p * q));

/**
 * Makes each block of orbitals orthogonal to the blocks before it, and then orthonormal by Lowdin's S^(-1/2), which
 * changes them least. So no orbital takes on any part of a later block.
 */
export function orthonormalise(orbitals: Matrix, overlap: Matrix, blocks: readonly (readonly number[])[]): Matrix {
  const result = new Matrix(orbitals.rows, orbitals.columns);
  for (const block of blocks.filter(({ length }) => length > 0)) {
    const given = orbitals.pickRows(block);
    const projected = given.plus(overlap.between(given, result).times(result), -1);
    const done = inverseRoot(overlap.between(projected)).times(projected);
    for (const [k, p] of block.entries()) result.row(p).set(done.row(k));
  }
  return result;
}

function inverseRoot(overlap: Matrix): Matrix {
  const spectrum = diagonalise(overlap);
  if (!(spectrum.values[0] > LINEAR_DEPENDENCE))
    throw new RunError('the orbitals are linearly dependent at this geometry; are some atoms too close together?');
  return matrixPower(spectrum, -1 / 2);
}
