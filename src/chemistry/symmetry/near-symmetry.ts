// Geometries that miss a symmetry by little more than the rounding of their coordinates.
import type { Warn } from '../../errors.js';
import { type Atom, BOHRS_PER, distance } from '../molecule.js';
import { pointGroupName } from './irreps.js';
import { orientationOf, toInputAxes } from './orientation.js';
import { framesWithin, type SymmetryFrame, symmetricFrames } from './point-group.js';

/**
 * How near is nearly symmetric, in bohr. Coordinates rounded to three decimals of an angstrom can miss their images by
 * half of this.
 */
const NEAR_TOLERANCE = 6e-3;
const D2H_ORDER = 8;

const nearestFrame = (atoms: readonly Atom[]): SymmetryFrame => framesWithin(NEAR_TOLERANCE, atoms)[0];

const placed = (frame: SymmetryFrame, atoms: readonly Atom[]): Atom[] =>
  toInputAxes(frame.atoms, orientationOf(frame.atoms, atoms));

/** The atoms, moved onto the point group that they nearly have. */
export const symmetrized = (atoms: readonly Atom[]): Atom[] => placed(nearestFrame(atoms), atoms);

/** Warns if the atoms nearly have a larger group than the one that they have. */
export function warnOfNearSymmetry(atoms: readonly Atom[], warn: Warn): void {
  const { operations } = symmetricFrames(atoms)[0];
  // Two atoms have all the symmetry that they can have, and D2h is the largest group that is used.
  if (atoms.length < 3 || operations.length === D2H_ORDER) return;
  const near = nearestFrame(atoms);
  if (near.operations.length <= operations.length) return;
  const shifts = placed(near, atoms).map(({ position }, i) => distance(position, atoms[i].position));
  const shift = (Math.max(...shifts) / BOHRS_PER.angstrom).toPrecision(1);
  warn(
    `this geometry has the point group ${pointGroupName(operations)}, but moving no atom more than about ${shift} angstrom would give it ${pointGroupName(near.operations)}, ` +
      'with fewer terms and parameters; if its coordinates are rounded, set hamiltonian.molecule.symmetrize: true',
  );
}
