// Semicanonical orbitals make each spin's Fock matrix diagonal among the occupied and among the virtual ones. They leave
// the determinant as it is, and give perturbation theory its orbital energies.
import { range } from '../../linalg/vectors.js';
import { fockMatrix } from '../determinant.js';
import { type ElectronicStructure, isRestricted, type Spin } from '../electronic-structure.js';
import { diagonalise, type Matrix } from '../matrix.js';

export type Structure = Pick<ElectronicStructure, 'integrals' | 'reference'>;

/** Excitations that cost less than this have no perturbation series. */
export const MIN_GAP = 1e-6;

/** One spin's occupied or virtual orbitals, with the rotation that makes the Fock matrix diagonal among them. */
export interface SemicanonicalOrbitals {
  readonly orbitals: readonly number[];
  /** Ascending. */
  readonly energies: Float64Array;
  readonly rotation: Matrix;
}

export interface OrbitalsOfSpin {
  readonly occupied: SemicanonicalOrbitals;
  readonly virtual: SemicanonicalOrbitals;
  readonly spin: Spin;
  /** Over the original orbitals. */
  readonly fock: Matrix;
}

export function isClosedShell({ integrals, reference }: Structure): boolean {
  return isRestricted(integrals) && String(reference.alpha) === String(reference.beta);
}

export function semicanonicalOrbitals({ integrals, reference }: Structure, spin: Spin): OrbitalsOfSpin {
  const fock = fockMatrix(integrals, reference, spin);
  const among = (orbitals: readonly number[]): SemicanonicalOrbitals => {
    const { values, vectors } = diagonalise(fock.block(orbitals));
    return { orbitals, energies: values, rotation: vectors };
  };
  const virtual = range(integrals.orbitals).filter((p) => !reference[spin].includes(p));
  return { spin, fock, occupied: among(reference[spin]), virtual: among(virtual) };
}
