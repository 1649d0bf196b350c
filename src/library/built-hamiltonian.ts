import { electronCountsOf, multiplicityOf } from '../chemistry/spin.js';
import type { Snapshot } from '../config/snapshot.js';
import type { Hamiltonian as InnerHamiltonian } from '../hamiltonians/hamiltonian.js';
import { hartreeFockEnergy } from '../hamiltonians/reference.js';
import { type PauliSum, sumOfSentence } from './pauli.js';

/** @internal What stands behind a `Hamiltonian`. */
export interface BuiltHamiltonian {
  readonly hamiltonian: InnerHamiltonian;
  /** Its section, with the files as they were when it was built. A run's folder stores these. */
  readonly snapshot: Snapshot;
  readonly warnings: readonly string[];
}

/** Kept apart from the values, so that no program can come to rest on the inner types. */
const behind = new WeakMap<Hamiltonian, BuiltHamiltonian>();

/** @internal */
export function builtBehind(value: unknown): BuiltHamiltonian | undefined {
  return value instanceof Hamiltonian ? behind.get(value) : undefined;
}

/**
 * A Hamiltonian that is built, made by `hamiltonian`. As the `hamiltonian` of a config it gives the results that its
 * section would, and no integral is computed again. A fact that does not apply is null.
 */
export class Hamiltonian {
  // An editor offers no member of a class with a private one as a key of a config.
  declare private readonly brand: never;
  readonly #sentence: InnerHamiltonian['sentence'];
  /** How many qubits it acts on, after any tapering. */
  readonly qubits: number;
  /** The labels of the qubits, in order. */
  readonly wires: readonly string[] | null;
  /** The electrons on the qubits, which leaves out those of frozen orbitals. */
  readonly electrons: number | null;
  /** 2S + 1. */
  readonly multiplicity: number | null;
  /** The energy of the Hartree-Fock state. */
  readonly hartreeFock: number | null;
  /** Where it came from, such as "LiH, STO-3G, lengths in angstrom". */
  readonly description: string | null;
  /** Null for models and bare operators, whose unit is their user's. */
  readonly unit: 'hartree' | null;
  /** What arose while it was built. Every result that rests on it lists these again. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(built: BuiltHamiltonian) {
    const { qubits, labels, electrons, spinless, description, unit } = built.hamiltonian;
    const counts = electrons && electronCountsOf(electrons.reference);
    this.#sentence = () => built.hamiltonian.sentence();
    this.qubits = qubits;
    this.wires = labels ? Object.freeze([...labels]) : null;
    this.electrons = counts ? counts.alpha + counts.beta : (spinless?.count ?? null);
    this.multiplicity = counts ? multiplicityOf(counts) : null;
    this.hartreeFock = hartreeFockEnergy(built.hamiltonian);
    this.description = description ?? null;
    this.unit = unit ?? null;
    this.warnings = Object.freeze([...built.warnings]);
    behind.set(this, built);
    Object.freeze(this);
  }

  /** Its Pauli terms, on qubits that are numbered by position. A sum knows nothing of electrons or of labels. */
  toPauli(): PauliSum {
    return sumOfSentence(this.#sentence());
  }
}
