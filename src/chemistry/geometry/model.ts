// A guess at the curvature of the energy: a spring on each of a redundant set of internal coordinates. As in the model
// of Lindh, Bernhardsson, Karlstrom and Malmqvist (1995), a spring weakens smoothly as its atoms draw apart.
import { largestMagnitude, range } from '../../linalg/vectors.js';
import type { Atom, Position } from '../molecule.js';
import {
  anglesOf,
  chainsOf,
  covalentLength,
  hasDihedral,
  isBent,
  neighboursOf,
  pairsOf,
  relativeDistance,
} from './bonds.js';
import { bend, type Coordinate, cartesian, linearBend, stretch, torsion } from './coordinates.js';
import { angleAt, between, cross, unit } from './points.js';

export interface Spring {
  readonly coordinate: Coordinate;
  /** In hartree per square bohr or square radian. */
  readonly stiffness: number;
}

/** For bonds of covalent length. A long bond is the softer, so a stretch's is divided by that length in bohr. */
const STIFFNESS = { stretch: 0.9, bend: 0.15, linearBend: 0.08, torsion: 0.005, outOfPlane: 0.01 };
/** The least stiffness of an internal coordinate, and that of the Cartesian ones, which hold whatever those miss. */
const WEAKEST = 2e-4;

export function modelSprings(atoms: readonly Atom[]): Spring[] {
  const neighbours = neighboursOf(atoms);
  const closeness = (i: number, j: number): number => Math.exp(1 - relativeDistance(atoms[i], atoms[j]));
  const spring = (coordinate: Coordinate, stiffness: number): Spring => ({
    coordinate,
    stiffness: Math.max(WEAKEST, stiffness),
  });

  const stretches = pairsOf(range(atoms.length)).flatMap(([i, j]) => {
    const stiffness = (STIFFNESS.stretch / covalentLength(atoms[i], atoms[j])) * closeness(i, j) ** 4;
    return stiffness > WEAKEST || neighbours[i].includes(j) ? [spring(stretch([i, j]), stiffness)] : [];
  });
  const bends = anglesOf(neighbours).flatMap(([i, j, k]) => {
    const strength = (closeness(i, j) * closeness(j, k)) ** 2;
    if (isBent(atoms, [i, j, k])) return [spring(bend([i, j, k]), STIFFNESS.bend * strength)];
    if (angleAt(atoms[i].position, atoms[j].position, atoms[k].position) < Math.PI / 2) return [];
    return directionsAcross(between(atoms[i].position, atoms[k].position)).map((across) =>
      spring(linearBend([i, j, k], across), STIFFNESS.linearBend * strength),
    );
  });
  const torsions = chainsOf(atoms, neighbours).map(([i, j, k, l]) =>
    spring(torsion([i, j, k, l]), STIFFNESS.torsion * (closeness(i, j) * closeness(j, k) ** 2 * closeness(k, l)) ** 2),
  );
  // An atom with three bonds can leave their plane at no first-order change of any angle.
  const outOfPlane = anglesOf(neighbours)
    .filter(([, apex]) => neighbours[apex].length === 3)
    .map(([i, apex, l]) => [i, apex, ...neighbours[apex].filter((k) => k !== i && k !== l), l])
    .filter(([i, apex, k, l]) => hasDihedral(atoms, [i, apex, k, l]) && hasDihedral(atoms, [l, apex, k, i]))
    .flatMap(([i, apex, k, l]) => {
      const stiffness = STIFFNESS.outOfPlane * (closeness(apex, i) * closeness(apex, k) * closeness(apex, l)) ** 2;
      return [torsion([i, apex, k, l]), torsion([l, apex, k, i])].map((twist) => spring(twist, stiffness));
    });
  const cartesians = atoms.flatMap((_, atom) => range(3).map((axis) => spring(cartesian(atom, axis), WEAKEST)));
  return [...stretches, ...bends, ...torsions, ...outOfPlane, ...cartesians];
}

/** Two unit vectors at right angles to `line` and to each other. */
function directionsAcross(line: Position): Position[] {
  const longest = line.findIndex((part) => Math.abs(part) === largestMagnitude(line));
  const first = unit(cross(line, [0, 0, 0].with((longest + 1) % 3, 1)));
  return [first, unit(cross(line, first))];
}
