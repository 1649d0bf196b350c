import type { Determinant } from '../../chemistry/electronic-structure.js';
import { electronCountsOf, multiplicityOf } from '../../chemistry/spin.js';
import type { Hamiltonian, SoughtStates } from '../../hamiltonians/hamiltonian.js';
import type { Experiment } from '../../vqe/experiment.js';
import { type OrbitalFields, orbitalFieldsOf } from './active-orbitals.js';

/** The fields with which a result says what it is of. */
export interface Subject extends OrbitalFields {
  readonly name: string;
  /** Where the Hamiltonian came from, such as "LiH, STO-3G, lengths in angstrom". */
  readonly description: string | null;
  /** Null for models and bare operators, whose unit is their user's. */
  readonly unit: 'hartree' | null;
  readonly qubits: number;
  /** The subgroup of D2h that a molecule's orbitals are adapted to, such as C2v. Null without a geometry. */
  readonly point_group: string | null;
  /** Null unless orbitals were left out. An exact energy is then that of this space alone: CASCI. */
  readonly active_space: { readonly electrons: number; readonly orbitals: number } | null;
  /** Present if `spin_pure` or `irrep` narrows the search: the only multiplicity and irrep that count, or null for any. */
  readonly sought?: { readonly multiplicity: number | null; readonly irrep: string | null };
}

export function subjectOf(
  { name }: Experiment,
  { description, unit, qubits, orbitals, activeSpace, electrons }: Hamiltonian,
): Subject {
  return {
    name,
    description: description ?? null,
    unit: unit ?? null,
    qubits,
    point_group: orbitals?.pointGroup ?? null,
    active_space: activeSpace ?? null,
    ...(orbitals && orbitalFieldsOf(orbitals)),
    ...(electrons?.sought && { sought: soughtFields(electrons.sought, electrons.reference) }),
  };
}

function soughtFields({ isSpinPure, irrep }: SoughtStates, reference: Determinant): Subject['sought'] {
  return { multiplicity: isSpinPure ? multiplicityOf(electronCountsOf(reference)) : null, irrep: irrep ?? null };
}
