// The subgroups of D2h and their irreps by name. An irrep is a bit mask of the operations that change its sign.
import { range } from '../../linalg/vectors.js';
import type { OrbitalIrreps } from '../electronic-structure.js';
import { distance } from '../molecule.js';
import { irrepsOf } from './adapted-basis.js';
import type { SymmetryFrame, SymmetryOperation } from './point-group.js';

const INVERSION = 0b111;
/** The `flips` of the mirror that is perpendicular to an axis, and of the twofold rotation about it. */
const mirrorAcross = (axis: number): number => 1 << axis;
const rotationAbout = (axis: number): number => INVERSION ^ mirrorAcross(axis);

const has = (group: readonly SymmetryOperation[], flips: number): boolean => group.some((each) => each.flips === flips);

const twofoldAxes = (group: readonly SymmetryOperation[]): number[] =>
  range(3).filter((axis) => has(group, rotationAbout(axis)));

export function pointGroupName(group: readonly SymmetryOperation[]): string {
  const rotations = twofoldAxes(group).length;
  if (has(group, INVERSION)) return rotations === 3 ? 'D2h' : rotations === 1 ? 'C2h' : 'Ci';
  if (rotations === 0) return group.length === 1 ? 'C1' : 'Cs';
  return rotations === 3 ? 'D2' : group.length === 2 ? 'C2' : 'C2v';
}

/** The number of operations in the group of this name. */
export const orderOf = (group: string): number => ({ C1: 1, Cs: 2, Ci: 2, C2: 2, C2v: 4, C2h: 4, D2: 4 })[group] ?? 8;

/** The same irreps, as masks over the operations of a subgroup. */
export function irrepsInSubgroup(
  irreps: readonly number[],
  group: readonly SymmetryOperation[],
  subgroup: readonly SymmetryOperation[],
): number[] {
  const places = subgroup.map(({ flips }) => group.findIndex((operation) => operation.flips === flips));
  return irreps.map((irrep) => places.reduce((mask, place, k) => mask | (((irrep >> place) & 1) << k), 0));
}

/** The frame's point group with all of its irreps, of which orbitals have these `codes`. */
export function orbitalIrrepsIn(frame: SymmetryFrame, codes: readonly number[]): OrbitalIrreps {
  const all = irrepsOf(frame.operations);
  const names = new Map(irrepNames(frame, all).map((name, k) => [all[k], name]));
  return { group: pointGroupName(frame.operations), names, codes };
}

/** Mulliken's symbols, such as A1, B2u and A". */
export function irrepNames(frame: SymmetryFrame, irreps: readonly number[]): string[] {
  const { operations } = frame;
  const group = pointGroupName(operations);
  const [x, y, z] = mullikenAxes(frame);
  return irreps.map((irrep) => {
    const isOdd = (flips: number): boolean => operations.some((each, k) => each.flips === flips && irrep & (1 << k));
    if (group === 'Cs') return irrep ? 'A"' : "A'";
    const letter = isOdd(rotationAbout(z)) ? 'B' : 'A';
    if (group === 'C2v') return letter + (isOdd(mirrorAcross(y)) ? 2 : 1);
    const parity = has(operations, INVERSION) ? (isOdd(INVERSION) ? 'u' : 'g') : '';
    if (!group.startsWith('D2')) return letter + parity;
    const even = [z, y, x].map((axis) => !isOdd(rotationAbout(axis)));
    return (even.every(Boolean) ? 'A' : `B${even.indexOf(true) + 1}`) + parity;
  });
}

/**
 * Which of the frame's axes are x, y and z by Mulliken's rules: z is the twofold axis through the most atoms, or else
 * the longest, and yz is the plane with the most atoms. So planar water lies in yz.
 */
function mullikenAxes({ atoms, operations }: SymmetryFrame): number[] {
  const onAxis = (axis: number): number =>
    atoms.filter(({ position }) => distance(position.with(axis, 0), [0, 0, 0]) < 1e-6).length;
  const inPlane = (normal: number): number => atoms.filter(({ position }) => Math.abs(position[normal]) < 1e-6).length;
  const extent = (axis: number): number =>
    Math.round(1e6 * atoms.reduce((sum, { position }) => sum + position[axis] ** 2, 0));
  const [z = 2] = twofoldAxes(operations).sort((a, b) => onAxis(b) - onAxis(a) || extent(b) - extent(a) || b - a);
  const others = range(3).filter((axis) => axis !== z);
  return [...others.sort((a, b) => inPlane(b) - inPlane(a) || extent(a) - extent(b)), z];
}
