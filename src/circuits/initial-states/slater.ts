// Slater determinants by Givens rotations between neighbouring modes (Kivlichan et al., arXiv:1711.04789).
import { SPINS } from '../../chemistry/electronic-structure.js';
import { occupationOf } from '../../hamiltonians/encoding.js';
import type { Electrons } from '../../hamiltonians/hamiltonian.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { range } from '../../linalg/vectors.js';
import { positionsOf } from '../../pauli/bits.js';
import { fixedAngle } from '../angle.js';
import { fermionicRotor } from '../ansatz/excitation-gates.js';
import type { Operation } from '../circuit.js';
import { onEach } from './trial-state.js';

/** Takes a particle in mode `from` to cos(angle) of itself, plus sin(angle) of one in the next mode. */
export interface Givens {
  readonly from: number;
  readonly angle: number;
}

/** Relative to a bond's strength. */
const DIMERISATION = 1e-6;

/**
 * The eigenvectors of a hopping matrix, lowest first. Degenerate ones are told apart by a trace more hopping on the
 * first bonds that share no site, so that they keep the symmetries of hva's parts.
 */
export function orbitalsOf(hopping: Float64Array, size: number): Float64Array[] {
  const matrix = hopping.slice();
  const free = new Set(range(size));
  for (const from of free) {
    const to = [...free].find((site) => site > from && matrix[from * size + site] !== 0);
    if (to === undefined) continue;
    free.delete(to);
    matrix[to * size + from] = matrix[from * size + to] *= 1 + DIMERISATION;
  }
  const { vectors } = symmetricEigen(matrix, size);
  return range(size).map((k) => vectors.subarray(k * size, (k + 1) * size));
}

const NEGLIGIBLE = 1e-12;

/** The rotations that take the first modes, filled, to the determinant of these orthonormal orbitals. */
export function givensRotations(orbitals: readonly Float64Array[]): Givens[] {
  const rows = orbitals.map((orbital) => orbital.slice());
  const lastOf = (row: number): number => rows[0].length - rows.length + row;
  // Mixing the orbitals leaves their determinant as it is, and clears each row past its last column.
  for (let pivot = rows.length - 1; pivot > 0; pivot--) {
    for (const row of rows.slice(0, pivot)) {
      const angle = Math.atan2(row[lastOf(pivot)], rows[pivot][lastOf(pivot)]);
      for (const at of row.keys()) [rows[pivot][at], row[at]] = rotated(rows[pivot][at], row[at], angle);
    }
  }
  const undoing: Givens[] = [];
  for (const [index, row] of rows.entries()) {
    for (let to = lastOf(index); to > index; to--) {
      if (Math.abs(row[to]) < NEGLIGIBLE) continue;
      const angle = Math.atan2(row[to], row[to - 1]);
      for (const each of rows) [each[to - 1], each[to]] = rotated(each[to - 1], each[to], angle);
      undoing.push({ from: to - 1, angle });
    }
  }
  return undoing.reverse();
}

function rotated(a: number, b: number, angle: number): [number, number] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cos * a + sin * b, cos * b - sin * a];
}

/** The ground state of the one-electron integrals. Undefined without them, or if tapering has removed its sector. */
export function freeElectronGates({ integrals, encoding, reference }: Electrons): Operation[] | undefined {
  const first = { alpha: range(reference.alpha.length), beta: range(reference.beta.length) };
  const ones = encoding.encode(occupationOf(encoding, first));
  if (!integrals || ones === undefined) return undefined;
  const rotations = SPINS.flatMap((spin, offset) => {
    const orbitals = orbitalsOf(integrals[spin].oneBody, integrals.orbitals).slice(0, first[spin].length);
    return givensRotations(orbitals).map(({ from, angle }) =>
      fermionicRotor({ from: [2 * from + offset], to: [2 * from + 2 + offset] }, encoding)?.(fixedAngle(2 * angle)),
    );
  });
  return rotations.every((each) => each !== undefined)
    ? [...onEach('PauliX', positionsOf(ones)), ...rotations]
    : undefined;
}
