import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { Experiment } from '../vqe/experiment.js';

/** The fields with which a result says what it is of. */
export interface Subject {
  readonly name: string;
  /** Where the Hamiltonian came from, such as "LiH, STO-3G, lengths in angstrom". */
  readonly description: string | null;
  /** Null for models and bare operators, whose unit is their user's. */
  readonly unit: 'hartree' | null;
  readonly qubits: number;
}

export function subjectOf({ name }: Experiment, { description, unit, qubits }: Hamiltonian): Subject {
  return { name, description: description ?? null, unit: unit ?? null, qubits };
}
