// Orbitals are expressed in a molecule's frame of symmetry, and users give and read positions on axes of their own.
import { addScaled, dot, norm, projectOut, range } from '../../linalg/vectors.js';
import { cross } from '../geometry/points.js';
import { diagonalise, Matrix } from '../matrix.js';
import { type Atom, centreOfCharge, distance, type Position } from '../molecule.js';
import { SYMMETRY_TOLERANCE, type SymmetryFrame, type SymmetryOperation } from './point-group.js';

/** The point r of a frame is at origin + r * axes in the input. */
export interface Orientation {
  readonly origin: Position;
  /** The frame's x, y and z as orthonormal rows. They may be left-handed. */
  readonly axes: Matrix;
}

/** The second moment, in square bohr, below which the atoms do not tell where a direction points. */
const FLAT = 1e-9;

export function toInputAxes(atoms: readonly Atom[], { origin, axes }: Orientation): Atom[] {
  const turned = pointsOf(atoms, [0, 0, 0]).times(axes);
  return atoms.map((atom, i) => ({ ...atom, position: origin.map((start, k) => start + turned.get(i, k)) }));
}

/**
 * The orientation that lays a frame's atoms best on the given ones (Kabsch, 1976). What a linear or a planar molecule
 * leaves open is taken from `before`, and so is the handedness, so that orbitals are never mirrored along a path.
 */
export function orientationOf(framed: readonly Atom[], given: readonly Atom[], before?: Orientation): Orientation {
  const origin = centreOfCharge(given);
  const weighted = Matrix.build(3, framed.length, (axis, i) => framed[i].element * framed[i].position[axis]);
  const covariance = weighted.times(pointsOf(given, origin));
  // The singular vectors in the frame, the best determined first, and their images in the input.
  const directions = diagonalise(covariance.times(covariance.transposed())).vectors.pickRows([2, 1, 0]);
  const [fitted, previous] = [directions.times(covariance), directions.times(before?.axes ?? Matrix.identity(3))];
  const images: Float64Array[] = [];
  for (const k of range(3)) {
    const candidates = [fitted.row(k), previous.row(k), ...range(3).map((axis) => Matrix.identity(3).row(axis))];
    const remainders = candidates.map((candidate) => withoutParts(candidate, images));
    const image = remainders.find((vector, rank) => norm(vector) > (rank === 0 ? FLAT : 0.1)) as Float64Array;
    const length = norm(image);
    images.push(image.map((value) => value / length));
  }
  const turned = Matrix.fromRows(images, 3);
  if (before && handedness(turned) !== handedness(previous)) turned.row(2).set(images[2].map((value) => -value));
  return { origin, axes: directions.transposed().times(turned) };
}

/** The frame that follows its atoms to new positions, with those of its operations that still hold there. */
export function movedFrame(
  frame: SymmetryFrame,
  before: Orientation,
  geometry: readonly Atom[],
): { frame: SymmetryFrame; orientation: Orientation } {
  const orientation = orientationOf(frame.atoms, geometry, before);
  const points = pointsOf(geometry, orientation.origin).times(orientation.axes.transposed());
  const imageOf = ({ flips, atoms }: SymmetryOperation, i: number): Position =>
    range(3).map((axis) => (flips & (1 << axis) ? -1 : 1) * points.get(atoms[i], axis));
  const holds = (operation: SymmetryOperation): boolean =>
    geometry.every((_, i) => distance(imageOf(operation, i), [...points.row(i)]) < 2 * SYMMETRY_TOLERANCE);
  const operations = subgroupWhere(frame.operations, holds);
  const atoms = frame.atoms.map((atom, i) => {
    const position = [0, 0, 0];
    for (const operation of operations) addScaled(position, 1 / operations.length, imageOf(operation, i));
    return { ...atom, position };
  });
  return { frame: { atoms, operations }, orientation };
}

/** Two operations that hold within a tolerance can have a product that does not, so whole cosets are tested. */
function subgroupWhere(
  group: readonly SymmetryOperation[],
  holds: (operation: SymmetryOperation) => boolean,
): SymmetryOperation[] {
  let subgroup = [group[0]];
  for (const { flips } of group) {
    const products = subgroup.flatMap((member) => [member.flips, member.flips ^ flips]);
    const larger = group.filter((operation) => products.includes(operation.flips));
    if (larger.every(holds)) subgroup = larger;
  }
  return subgroup;
}

const pointsOf = (atoms: readonly Atom[], origin: Position): Matrix =>
  Matrix.build(atoms.length, 3, (i, axis) => atoms[i].position[axis] - origin[axis]);

function withoutParts(vector: Float64Array, units: readonly Float64Array[]): Float64Array {
  const remainder = vector.slice();
  projectOut(remainder, units);
  return remainder;
}

/** The sign of the determinant of three rows. */
function handedness(rows: Matrix): number {
  const [a, b, c] = range(3).map((k) => rows.row(k));
  return Math.sign(dot(a, cross(b, c)));
}
