// An irreducible representation is a bit mask of the operations that change its sign, so a product is an XOR.
import { norm, range } from '../../linalg/vectors.js';
import type { Shell } from '../basis/shells.js';
import { diagonalise, Matrix } from '../matrix.js';
import type { SymmetryOperation } from './point-group.js';

/** Takes shell i to `shells[i]`, and basis function i to `signs[i]` times `functions[i]`. */
export interface BasisOperation {
  readonly shells: readonly number[];
  readonly functions: readonly number[];
  readonly signs: readonly number[];
}

/** Vectors, as rows, that each belong to one irreducible representation. */
export interface AdaptedVectors {
  readonly vectors: Matrix;
  readonly irreps: readonly number[];
}

export function subset({ vectors, irreps }: AdaptedVectors, indices: readonly number[]): AdaptedVectors {
  return { vectors: vectors.pickRows(indices), irreps: indices.map((k) => irreps[k]) };
}

/** The vectors of several sets, one set after another. */
export function joined(sets: readonly AdaptedVectors[]): AdaptedVectors {
  const rows = sets.flatMap(({ vectors }) => range(vectors.rows).map((k) => vectors.row(k)));
  return { vectors: Matrix.fromRows(rows, sets[0].vectors.columns), irreps: sets.flatMap(({ irreps }) => irreps) };
}

/** Combinations of basis functions with a smaller squared norm hold more rounding than information. */
const LINEAR_DEPENDENCE = 1e-7;
/** Eigenvalues closer than this are one degenerate level. */
const DEGENERACY = 1e-8;

/** Whether flipping these axes changes the sign of a function that is odd along those. */
const changesSign = (flips: number, odd: number): boolean => [1, 2, 4, 7].includes(flips & odd);

/** The irreps of the eight products of some of x, y and z. Every irrep of the group is among them. */
export const irrepsOf = (group: readonly SymmetryOperation[]): number[] =>
  range(8).map((odd) => group.reduce((mask, { flips }, k) => mask | (Number(changesSign(flips, odd)) << k), 0));

export function operateOnBasis({ flips, atoms }: SymmetryOperation, shells: readonly Shell[]): BasisOperation {
  const firstShell = atoms.map((_, atom) => shells.findIndex((shell) => shell.atom === atom));
  const images = shells.map(({ atom }, i) => firstShell[atoms[atom]] + i - firstShell[atom]);
  return {
    shells: images,
    functions: images.flatMap((image) => shells[image].functions.map((_, k) => shells[image].offset + k)),
    signs: shells.flatMap(({ functions }) =>
      functions.map(({ polynomial: [{ powers }] }) => {
        const odd = (powers[0] & 1) | ((powers[1] & 1) << 1) | ((powers[2] & 1) << 2);
        return changesSign(flips, odd) ? -1 : 1;
      }),
    ),
  };
}

/** Orthonormal combinations of the basis functions; fewer than those if they are linearly dependent. */
export function adaptedBasis(
  overlap: Matrix,
  group: readonly SymmetryOperation[],
  onBasis: readonly BasisOperation[],
): AdaptedVectors {
  const isFirstOfItsKind = range(overlap.rows).map((i) => onBasis.every(({ functions }) => functions[i] >= i));
  const rows: Float64Array[] = [];
  const irreps: number[] = [];
  for (const irrep of new Set(irrepsOf(group))) {
    for (let i = 0; i < overlap.rows; i++) {
      if (!isFirstOfItsKind[i]) continue;
      const row = projected(i, irrep, onBasis);
      const length = norm(row);
      if (length === 0) continue;
      rows.push(divided(row, length));
      irreps.push(irrep);
    }
  }
  const combinations = { vectors: Matrix.fromRows(rows, overlap.rows), irreps };
  const levels = diagonaliseWithin(overlap.between(combinations.vectors), combinations);
  const kept = range(overlap.rows).filter((k) => levels.values[k] > LINEAR_DEPENDENCE);
  const normalised = kept.map((k) => divided(levels.vectors.row(k), Math.sqrt(levels.values[k])));
  return { vectors: Matrix.fromRows(normalised, overlap.rows), irreps: kept.map((k) => levels.irreps[k]) };
}

/** The part of basis function i that lies in an irrep, times the order of the group. */
function projected(i: number, irrep: number, onBasis: readonly BasisOperation[]): Float64Array {
  const row = new Float64Array(onBasis[0].functions.length);
  for (let k = 0; k < onBasis.length; k++)
    row[onBasis[k].functions[i]] += (irrep & (1 << k) ? -1 : 1) * onBasis[k].signs[i];
  return row;
}

const divided = (row: Float64Array, divisor: number): Float64Array => row.map((value) => value / divisor);

/**
 * The eigenvectors of an operator that is given between the vectors of `basis`, leaving out what would mix irreps.
 * They ascend in value, and within a degenerate level in irrep, so that rounding never decides their order.
 */
export function diagonaliseWithin(operator: Matrix, basis: AdaptedVectors): AdaptedVectors & { values: number[] } {
  const size = operator.rows;
  const { values, vectors } = diagonalise(
    Matrix.build(size, size, (p, q) => (basis.irreps[p] === basis.irreps[q] ? operator.data[p * size + q] : 0)),
  );
  const irreps = range(size).map((k) => basis.irreps[vectors.row(k).findIndex((value) => value !== 0)]);
  const order = degenerateLevels(values).flatMap((level) => level.sort((p, q) => irreps[p] - irreps[q]));
  return {
    values: order.map((k) => values[k]),
    vectors: vectors.pickRows(order).times(basis.vectors),
    irreps: order.map((k) => irreps[k]),
  };
}

/** The indices of ascending values, grouped into runs of equal ones. */
export function degenerateLevels(values: ArrayLike<number>): number[][] {
  const levels: number[][] = [];
  for (let k = 0; k < values.length; k++) {
    if (k > 0 && values[k] - values[k - 1] < DEGENERACY) levels[levels.length - 1].push(k);
    else levels.push([k]);
  }
  return levels;
}
