// Finds the symmetry of the nuclei from their distances alone, so that the result does not depend on how the molecule
// was turned. Orbitals then use its largest subgroup of D2h, whose operations only flip the signs of coordinates.
import { addScaled, dot, largestMagnitude, norm, range } from '../../linalg/vectors.js';
import { memoised } from '../../once.js';
import { diagonalise, Matrix } from '../matrix.js';
import { type Atom, areAlike, centreOfCharge, distance } from '../molecule.js';

/** Negates the coordinates whose bits are set in `flips`, which takes atom i to `atoms[i]`. */
export interface SymmetryOperation {
  readonly flips: number;
  readonly atoms: readonly number[];
}

/** The molecule, centred and turned so that its axes of symmetry are x, y and z. */
export interface SymmetryFrame {
  readonly atoms: readonly Atom[];
  /** A group, the identity first. */
  readonly operations: readonly SymmetryOperation[];
}

/**
 * In bohr. A geometry this close to a symmetric one is made exactly so, which forgives coordinates rounded to four
 * decimals. The energy is stationary under that move, so it changes by the square: about 1e-8 hartree.
 */
export const SYMMETRY_TOLERANCE = 3e-4;
/** What rounding leaves of a zero, once the geometry is symmetric. */
const NOISE = 1e-8;

/** One frame for each way to choose the largest subgroup; most molecules have one. */
export const symmetricFrames = memoised((atoms: readonly Atom[]): readonly SymmetryFrame[] =>
  framesWithin(SYMMETRY_TOLERANCE, atoms),
);

/** The same for another `tolerance`, in bohr. */
export function framesWithin(tolerance: number, atoms: readonly Atom[]): SymmetryFrame[] {
  const centre = centreOfCharge(atoms);
  const given = onPrincipalAxes(
    Matrix.build(atoms.length, 3, (i, axis) => atoms[i].position[axis] - centre[axis]),
    tolerance,
  );

  const permutations = isometries(atoms, tolerance).filter((permutation) => misfit(given, permutation) < tolerance);
  const points = symmetrise(given, permutations);
  const twofold = permutations
    .filter((permutation) => permutation.every((image, i) => permutation[image] === i))
    .map((permutation) => ({ permutation, matrix: transformationOf(points, permutation) }));

  const frames: SymmetryFrame[] = [];
  for (const [i, first] of twofold.entries()) {
    for (const second of twofold.slice(0, i + 1)) {
      if (first.permutation.some((image, k) => second.permutation[image] !== first.permutation[second.permutation[k]]))
        continue;
      frames.push(frameOf(atoms, points.times(commonAxes(points, first.matrix, second.matrix).transposed())));
    }
  }
  // Among groups of one size, rotations go first: D2 treats the three axes of a tetrahedron alike, and C2v does not.
  const rotations = ({ operations }: SymmetryFrame): number =>
    operations.filter(({ flips }) => [3, 5, 6].includes(flips)).length;
  frames.sort((a, b) => b.operations.length - a.operations.length || rotations(b) - rotations(a));
  const largest = frames.filter(({ operations }) => operations.length === frames[0].operations.length);
  const signatures = largest.map(signatureOf);
  return largest.filter((_, i) => signatures.indexOf(signatures[i]) === i);
}

/** Also flattens a molecule that is nearly planar or linear. */
function onPrincipalAxes(points: Matrix, tolerance: number): Matrix {
  const axes = diagonalise(points.transposed().times(points)).vectors;
  const coordinates = axes.times(points.transposed());
  for (let axis = 0; axis < 3; axis++) {
    if (largestMagnitude(coordinates.row(axis)) < tolerance / 2) coordinates.row(axis).fill(0);
  }
  return coordinates.transposed();
}

/** The permutations of like atoms that keep all distances, the identity first. */
function isometries(atoms: readonly Atom[], tolerance: number): number[][] {
  const distances = atoms.map((a) => atoms.map((b) => distance(a.position, b.position)));
  const extend = (images: number[]): number[][] => {
    const next = images.length;
    if (next === atoms.length) return [images];
    const fits = (image: number): boolean =>
      areAlike(atoms[image], atoms[next]) &&
      images.every((other, i) => Math.abs(distances[image][other] - distances[next][i]) < 2 * tolerance);
    return range(atoms.length).flatMap((image) => (fits(image) ? extend([...images, image]) : []));
  };
  return extend([]);
}

/** The least-squares R in (points R)_i = points_permutation(i), on principal axes. It leaves a flat axis alone. */
function transformationOf(points: Matrix, permutation: readonly number[]): Matrix {
  const [from, to] = [points.transposed(), points.pickRows(permutation).transposed()];
  return Matrix.build(3, 3, (row, column) => {
    const moment = dot(from.row(row), from.row(row));
    return moment === 0 ? Number(row === column) : dot(from.row(row), to.row(column)) / moment;
  });
}

function misfit(points: Matrix, permutation: readonly number[]): number {
  return largestMagnitude(
    points.times(transformationOf(points, permutation)).plus(points.pickRows(permutation), -1).data,
  );
}

/** Averages the scalar products of the positions over the permutations, and finds positions that have those. */
function symmetrise(points: Matrix, permutations: readonly (readonly number[])[]): Matrix {
  if (permutations.length === 1) return points;
  const products = points.times(points.transposed());
  const averaged = Matrix.build(points.rows, points.rows, (i, j) => {
    const sum = permutations.reduce((total, images) => total + products.get(images[i], images[j]), 0);
    return sum / permutations.length;
  });
  const { values, vectors } = diagonalise(averaged);
  const flat = range(3).map((axis) => largestMagnitude(points.transposed().row(axis)) === 0);
  return Matrix.build(points.rows, 3, (i, axis) => {
    const level = points.rows - 3 + axis;
    return flat[axis] ? 0 : Math.sqrt(values[level]) * vectors.get(level, i);
  });
}

/**
 * Axes on which two commuting twofold operations are diagonal. Where that leaves a choice, they point at the
 * first atoms.
 */
function commonAxes(points: Matrix, first: Matrix, second: Matrix): Matrix {
  const identity = Matrix.identity(3);
  const projectors = [1, -1].flatMap((a) =>
    [1, -1].map((b) => identity.plus(first, a).times(identity.plus(second, b))),
  );
  const axes: Float64Array[] = [];
  for (const directions of [points, identity]) {
    const projections = projectors.map((projector) => directions.times(projector));
    for (const vector of range(directions.rows).flatMap((i) => projections.map((projected) => projected.row(i)))) {
      if (axes.length === 3) break;
      // Twice, since once leaves too much of a vector that nearly cancels.
      for (const axis of [...axes, ...axes]) addScaled(vector, -dot(axis, vector), axis);
      const length = norm(vector);
      if (length > SYMMETRY_TOLERANCE) axes.push(vector.map((value) => value / length));
    }
  }
  return Matrix.fromRows(axes.reverse(), 3);
}

function frameOf(given: readonly Atom[], points: Matrix): SymmetryFrame {
  const atoms = given.map((atom, i) => ({
    ...atom,
    position: Array.from(points.row(i), (value) => (Math.abs(value) < NOISE / 1e3 ? 0 : value)),
  }));
  const operations = range(8).map((flips) => ({
    flips,
    atoms: atoms.map((atom) => {
      const image = atom.position.map((value, axis) => (flips & (1 << axis) ? -value : value));
      return atoms.findIndex((other) => areAlike(other, atom) && distance(other.position, image) < NOISE);
    }),
  }));
  return { atoms, operations: operations.filter((operation) => !operation.atoms.includes(-1)) };
}

/** Equal for subgroups that a symmetry turns into each other: how far each operation moves the atoms in all. */
function signatureOf({ atoms, operations }: SymmetryFrame): string {
  const travel = ({ atoms: images }: SymmetryOperation): number =>
    images.reduce((sum, image, i) => sum + distance(atoms[image].position, atoms[i].position), 0);
  return String(operations.map((operation) => travel(operation).toFixed(5)).sort());
}
