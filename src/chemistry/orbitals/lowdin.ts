// Orbitals in a form that can be compared between geometries: over the basis functions on the axes of the input, made
// orthonormal by Lowdin's S^(-1/2). Those move with their atoms, so a scalar product says how alike two orbitals are.
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { range, totalOf } from '../../linalg/vectors.js';
import { memoised } from '../../once.js';
import { angularParts } from '../basis/polynomials.js';
import { type BasisFunction, placeShells, type Shell } from '../basis/shells.js';
import { overlapMatrix } from '../integrals/overlap.js';
import { diagonalise, Matrix, matrixPower } from '../matrix.js';
import type { OrbitalSpace } from './space.js';

/** A row for each orbital. Results store it as it is. */
export type LowdinOrbitals = readonly (readonly number[])[];

/** The active orbitals, to six decimals. Each point of a batch both compares and stores them. */
export const lowdinOrbitals = memoised(
  (space: OrbitalSpace): LowdinOrbitals =>
    roundedRows(inLowdinBasis(space, space.data.coefficients.pickRows(space.data.window.active)), 6),
);

export function roundedRows(matrix: Matrix, decimals: number): number[][] {
  return range(matrix.rows).map((p) => Array.from(matrix.row(p), (value) => Number(value.toFixed(decimals))));
}

/** From rows over the basis functions in the space's frame. `overlap` is that of `onInputAxes`, if it is known. */
export function inLowdinBasis(space: OrbitalSpace, orbitals: Matrix, overlap?: Matrix): Matrix {
  const { shells, rotation } = onInputAxes(space);
  return orbitals.times(rotation).times(power(overlap ?? overlapMatrix(shells), 1 / 2));
}

/** The shells on the axes of the input. Orbitals times `rotation` are over these. */
export function onInputAxes({ atoms, data }: OrbitalSpace): { shells: Shell[]; rotation: Matrix } {
  const shells = placeShells(atoms, data.basis);
  return { shells, rotation: basisRotation(shells, data.basis.cartesian ?? false, data.orientation.axes) };
}

export const isLowdinOrbitals = (value: unknown): value is LowdinOrbitals =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.every((row) => Array.isArray(row) && row.length === value[0].length && row.every(Number.isFinite));

/** Element (p, q) is the overlap of orbital p of `first` with q of `second`. Undefined if their basis sets differ in size. */
export function overlapsOf(first: LowdinOrbitals, second: LowdinOrbitals): Matrix | undefined {
  const { length } = first[0];
  if (second[0].length !== length) return undefined;
  return Matrix.fromRows(first, length).times(Matrix.fromRows(second, length).transposed());
}

/** The least singular value of the overlaps: 1 if two sets of orbitals span one space, and 0 if one has an orbital that the other lacks. */
export function leastOverlap(overlaps: Matrix): number {
  return Math.sqrt(Math.max(0, diagonalise(overlaps.times(overlaps.transposed()), symmetricEigen).values[0]));
}

/** More directions than a g shell has functions, in no special relation to each other. */
const DIRECTIONS = Matrix.build(40, 3, (k, axis) => Math.sin((k + 1) ** 2 * Math.sqrt(2 + 3 * axis + axis ** 2)));

/** Row i is basis function i of a frame with these axes, as a combination of those on the axes of the input. */
function basisRotation(shells: readonly Shell[], cartesian: boolean, axes: Matrix): Matrix {
  const functions = shells.flatMap((shell) => shell.functions);
  const rotation = new Matrix(functions.length, functions.length);
  // By angular momentum. An s function stays as it is, and p functions turn as the axes do.
  const blocks = [Matrix.identity(1), axes];
  for (let first = 0; first < functions.length; ) {
    const { l } = functions[first];
    blocks[l] ??= turnOf(functions.slice(first, first + angularParts(l, cartesian).length), axes);
    for (const k of range(blocks[l].rows)) rotation.row(first + k).set(blocks[l].row(k), first);
    first += blocks[l].rows;
  }
  return rotation;
}

/** The same for the functions of one contraction. They turn into each other, so a least-squares fit of their values is exact. */
function turnOf(members: readonly BasisFunction[], axes: Matrix): Matrix {
  const [before, after] = [valuesAt(members, DIRECTIONS.times(axes.transposed())), valuesAt(members, DIRECTIONS)];
  return before.times(after.transposed()).times(power(after.times(after.transposed()), -1));
}

/** A row for each function of one contraction, without the radial part that they share. */
function valuesAt(members: readonly BasisFunction[], points: Matrix): Matrix {
  return Matrix.build(members.length, points.rows, (i, k) => {
    const { polynomial, coefficients } = members[i];
    const terms = polynomial.map(({ powers, weight }) =>
      powers.reduce((product, exponent, axis) => product * points.get(k, axis) ** exponent, weight),
    );
    return Math.hypot(...coefficients) * totalOf(terms);
  });
}

const power = (matrix: Matrix, exponent: number): Matrix => matrixPower(diagonalise(matrix, symmetricEigen), exponent);
