// From the distances and angles of a Z-matrix to Cartesian coordinates.
import { InputError } from '../../errors.js';
import { dot, norm } from '../../linalg/vectors.js';
import type { Position } from '../molecule.js';
import { between, combined, cross, unit } from './points.js';

/** Where an atom lies among earlier ones. The first three atoms of a Z-matrix have fewer references. */
export interface InternalCoordinates {
  /** The indices of the atoms that the distance, the angle and the dihedral angle lead to. */
  readonly references: readonly number[];
  /** The distance, and the two angles in degrees. */
  readonly values: readonly number[];
}

/** A length or a sine below this is zero. */
const TINY = 1e-7;

/**
 * The next atom's position. As in Gaussian, the first atom is at the origin, the second on the positive z axis, and the
 * third in the xz plane at positive x. A dihedral angle has IUPAC's sign: clockwise from the near bond to the far one.
 */
export function positionAfter(placed: readonly Position[], { references, values }: InternalCoordinates): Position {
  const [length = 0, angle, dihedral = 0] = values.map((value, i) => (i === 0 ? value : (value * Math.PI) / 180));
  if (references.length < 2) return [0, 0, length];
  const [bonded, angled, twisted = bonded] = references.map((index) => placed[index]);
  if (norm(between(angled, bonded)) < TINY)
    throw new InputError('the two atoms that define this angle are in one place; refer to others');
  const axis = unit(between(angled, bonded));
  const along = combined(1, bonded, -length * Math.cos(angle), axis);
  if (Math.abs(Math.sin(angle)) < TINY) return along;

  const outward = perpendicularPart(between(angled, twisted), axis) ?? firstBend(placed);
  const twist = combined(Math.cos(dihedral), outward, Math.sin(dihedral), cross(axis, outward));
  return combined(1, along, length * Math.sin(angle), twist);
}

/** As a unit vector, or undefined if there is none. */
function perpendicularPart(vector: Position, axis: Position): Position | undefined {
  const part = combined(1, vector, -dot(vector, axis), axis);
  return norm(part) > TINY ? unit(part) : undefined;
}

/** While all atoms lie on the z axis, every direction away from it gives the same molecule. Later ones do not. */
function firstBend(placed: readonly Position[]): Position {
  if (placed.every(([x, y]) => Math.hypot(x, y) <= TINY)) return [1, 0, 0];
  throw new InputError(
    'the three atoms that this one refers to lie on a line, so its dihedral angle has no meaning; take as the third an atom off that line, or a dummy atom X',
  );
}
