// Internal coordinates, each with its derivatives by the positions of its atoms: a row of Wilson's B matrix.
import { dot, norm } from '../../linalg/vectors.js';
import type { Position } from '../molecule.js';
import { angleAt, between, combined, cross, scaled, unit } from './points.js';

export interface Coordinate {
  readonly atoms: readonly number[];
  /** Whether values a whole turn apart are the same. */
  readonly isPeriodic?: boolean;
  /** From the positions of its own atoms. `slopes` has a vector for each of them. */
  at(points: readonly Position[]): { value: number; slopes: Position[] };
}

export const cartesian = (atom: number, axis: number): Coordinate => ({
  atoms: [atom],
  at: ([point]) => ({ value: point[axis], slopes: [[0, 0, 0].with(axis, 1)] }),
});

export const stretch = (atoms: readonly number[]): Coordinate => ({
  atoms,
  at([a, b]) {
    const bond = between(a, b);
    return { value: norm(bond), slopes: [scaled(unit(bond), -1), unit(bond)] };
  },
});

/** The angle at the second of three atoms. It has no derivative where they are in line. */
export const bend = (atoms: readonly number[]): Coordinate => ({
  atoms,
  at([a, apex, c]) {
    const [u, v] = [between(apex, a), between(apex, c)];
    const normal = unit(cross(u, v));
    const [first, last] = [scaled(cross(u, normal), 1 / dot(u, u)), scaled(cross(normal, v), 1 / dot(v, v))];
    return { value: angleAt(a, apex, c), slopes: [first, combined(-1, first, -1, last), last] };
  },
});

/** How far three atoms that are nearly in line bend towards a fixed direction across that line. */
export const linearBend = (atoms: readonly number[], across: Position): Coordinate => ({
  atoms,
  at([a, apex, c]) {
    const arms = [between(apex, a), between(apex, c)];
    const tilts = arms.map((arm) => dot(across, unit(arm)));
    const [first, last] = arms.map((arm, k) => scaled(combined(1, across, -tilts[k], unit(arm)), 1 / norm(arm)));
    return { value: tilts[0] + tilts[1], slopes: [first, combined(-1, first, -1, last), last] };
  },
});

/** The dihedral angle of four atoms, with the derivatives of Blondel and Karplus (1996). */
export const torsion = (atoms: readonly number[]): Coordinate => ({
  atoms,
  isPeriodic: true,
  at([a, b, c, d]) {
    const [f, g, h] = [between(b, a), between(c, b), between(c, d)];
    const [m, n] = [cross(f, g), cross(h, g)];
    const [first, last] = [scaled(m, -norm(g) / dot(m, m)), scaled(n, norm(g) / dot(n, n))];
    const shared = combined(dot(f, g) / dot(g, g), first, dot(h, g) / dot(g, g), last);
    return {
      value: Math.atan2(dot(cross(n, m), unit(g)), dot(m, n)),
      slopes: [first, combined(-1, first, -1, shared), combined(-1, last, 1, shared), last],
    };
  },
});
