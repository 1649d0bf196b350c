// A geometry as a result gives it.
import { anglesOf, bondsOf, chainsOf, neighboursOf } from '../../chemistry/geometry/bonds.js';
import { torsion } from '../../chemistry/geometry/coordinates.js';
import { angleAt, scaled } from '../../chemistry/geometry/points.js';
import { type Atom, BOHRS_PER, distance, type LengthUnit, labelOf, type Position } from '../../chemistry/molecule.js';
import type { RelaxResult } from './result.js';

const DEGREES_PER_RADIAN = 180 / Math.PI;

export const atomRows = (atoms: readonly Atom[], unit: LengthUnit): RelaxResult['atoms'] =>
  atoms.map((atom) => {
    const [x, y, z] = scaled(atom.position, 1 / BOHRS_PER[unit]);
    return [labelOf(atom), x, y, z];
  });

export function geometryFields(
  atoms: readonly Atom[],
  unit: LengthUnit,
): Pick<RelaxResult, 'atoms' | 'length_unit' | 'bonds' | 'angles' | 'dihedrals'> {
  const points = atoms.map(({ position }) => scaled(position, 1 / BOHRS_PER[unit]));
  const neighbours = neighboursOf(atoms);
  const numbered = (members: readonly number[]): number[] => members.map((i) => i + 1);
  const pointsOf = (members: readonly number[]): Position[] => members.map((i) => points[i]);
  return {
    atoms: atomRows(atoms, unit),
    length_unit: unit,
    bonds: bondsOf(neighbours).map(([i, j]) => ({ atoms: numbered([i, j]), length: distance(points[i], points[j]) })),
    angles: anglesOf(neighbours).map(([i, j, k]) => ({
      atoms: numbered([i, j, k]),
      degrees: DEGREES_PER_RADIAN * angleAt(points[i], points[j], points[k]),
    })),
    dihedrals: chainsOf(atoms, neighbours).map((chain) => ({
      atoms: numbered(chain),
      degrees: DEGREES_PER_RADIAN * torsion(chain).at(pointsOf(chain)).value,
    })),
  };
}
