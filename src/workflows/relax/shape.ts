import type { RelaxResult } from './result.js';

type Shape = Pick<RelaxResult, 'atoms' | 'bonds' | 'angles'>;

/** Such as "H2-O1-H3". */
export const nameOfAtoms = ({ atoms }: Pick<Shape, 'atoms'>, members: readonly number[]): string =>
  members.map((i) => `${atoms[i - 1][0]}${i}`).join('-');

/** A batch's column for each bond length and angle. */
export function shapeColumns({ atoms = [], bonds = [], angles = [] }: Partial<Shape>): Record<string, number> {
  return Object.fromEntries([
    ...bonds.map((bond) => [nameOfAtoms({ atoms }, bond.atoms), bond.length]),
    ...angles.map((angle) => [nameOfAtoms({ atoms }, angle.atoms), angle.degrees]),
  ]);
}
