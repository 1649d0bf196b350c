/** Real integrals over n orthonormal orbitals: h_pq at p n + q, and (pq|rs) at ((p n + q) n + r) n + s. */
export interface SpinIntegrals {
  readonly oneBody: Float64Array;
  readonly twoBody: Float64Array;
}

/** H = constant + sum of h_pq a+_p a_q + 1/2 sum of (pq|rs) a+_p a+_r a_s a_q, in hartree. */
export interface Integrals {
  readonly orbitals: number;
  /** Nuclear repulsion plus the energy of any frozen electrons. */
  readonly constant: number;
  readonly alpha: SpinIntegrals;
  /** The same object as `alpha` where the orbitals are restricted. */
  readonly beta: SpinIntegrals;
  /** (pq|rs) with p and q alpha, r and s beta. The same array as `alpha.twoBody` where restricted. */
  readonly mixed: Float64Array;
}

/** The occupied orbitals of each spin, ascending. They need not be the first ones. */
export interface Determinant {
  readonly alpha: readonly number[];
  readonly beta: readonly number[];
}

/** The irreps of an abelian point group, as codes of up to eight bits: the code of a product is the XOR of its factors'. */
export interface OrbitalIrreps {
  /** Such as C2v. Null for a file, which only numbers its irreps. */
  readonly group: string | null;
  /** Every irrep of the group, by its code. */
  readonly names: ReadonlyMap<number, string>;
  /** For each orbital. */
  readonly codes: readonly number[];
}

/** Electrons in the orbitals that remain active: all that a qubit Hamiltonian is made from. */
export interface ElectronicStructure {
  readonly integrals: Integrals;
  /** The Hartree-Fock state. */
  readonly reference: Determinant;
  /** Null where it cannot be told from the energy of a frozen core. */
  readonly nuclearRepulsion: number | null;
  readonly irreps?: OrbitalIrreps;
}

/** About 1 kcal/mol, in hartree. */
export const CHEMICAL_ACCURACY = 1.6e-3;

export type Spin = 'alpha' | 'beta';

export const SPINS: readonly Spin[] = ['alpha', 'beta'];

export const otherSpin = (spin: Spin): Spin => (spin === 'alpha' ? 'beta' : 'alpha');

export const isRestricted = ({ alpha, beta }: Integrals): boolean => alpha === beta;

export function restrictedIntegrals(orbitals: number, constant: number, both: SpinIntegrals): Integrals {
  return { orbitals, constant, alpha: both, beta: both, mixed: both.twoBody };
}

export type Repulsion = (p: number, q: number, r: number, s: number) => number;

/** (pq|rs) with p and q of the first spin, r and s of the second. */
export function repulsionOf(integrals: Integrals, first: Spin, second: Spin): Repulsion {
  const n = integrals.orbitals;
  const values = first === second ? integrals[first].twoBody : integrals.mixed;
  return first === 'beta' && second === 'alpha'
    ? (p, q, r, s) => values[((r * n + s) * n + p) * n + q]
    : (p, q, r, s) => values[((p * n + q) * n + r) * n + s];
}
