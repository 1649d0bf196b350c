// The recipe for a Hamiltonian: what the user wrote, parsed and located, with nothing computed. See `buildHamiltonian`.

import type { Choice } from '../catalog.js';
import type { ActiveSpaceSpec, SizeLimit } from '../chemistry/active-space.js';
import type { ElectronicStructure } from '../chemistry/electronic-structure.js';
import type { Atom, LengthUnit, Molecule } from '../chemistry/molecule.js';
import type { SavedOrbitals } from '../chemistry/orbitals/follow.js';
import type { OrbitalSpace } from '../chemistry/orbitals/space.js';
import type { Located, Location, Warn } from '../errors.js';
import type { ReportProgress } from '../feedback.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { StatedElectrons } from './formats/format.js';
import type { Encoding, Hamiltonian } from './hamiltonian.js';
import type { Lattice } from './models/lattice.js';
import type { Model } from './models/models.js';

/** A source, and the keys that apply to any source. A key that the user left out is absent. */
export interface HamiltonianSpec {
  readonly source: HamiltonianSource;
  /** The place of the whole, for an error that belongs to no one key. */
  readonly where: () => Location;
  readonly qubits?: Located<number>;
  readonly wires?: Located<readonly string[]>;
  readonly electrons?: Located<number>;
  readonly multiplicity?: Located<number>;
  /** The name of an entry of `mappings`, not an alias. */
  readonly mapping?: Located<string>;
  readonly spinOrder?: Located<Encoding['spinOrder']>;
  readonly taper?: Located<boolean>;
  readonly spinPure?: Located<boolean>;
  readonly irrep?: Located<string>;
  readonly active?: Located<ActiveSpaceSpec>;
  readonly freezeCore?: Located<boolean | number>;
  /** An earlier result's orbitals, which stand in for the choice that `active` would make. */
  readonly orbitalsFrom?: Located<SavedOrbitals>;
  /**
   * How to optimise the orbitals. That takes a solver, so `buildHamiltonian` gives the orbitals to start from, and
   * `buildProblem` the optimised ones.
   */
  readonly optimizeOrbitals?: Located<OptimizationSpec>;
}

export interface OptimizationSpec {
  /** One for each state. They add up to 1. */
  readonly weights?: Located<readonly number[]>;
  readonly tolerance?: number;
  readonly maxIterations?: number;
  /** For a check of the config, which solves nothing: the orbitals stay where they start. */
  readonly isCheckedOnly?: boolean;
}

/** A Hamiltonian's source, by how far it has come on the way to qubits. A file is whichever of these it holds. */
export type HamiltonianSource =
  MoleculeSource | IntegralsSource | ModelSource | ModesSource | QubitsSource | ReadySource;

export interface MoleculeSource {
  readonly kind: 'molecule';
  readonly molecule: Located<Molecule>;
  /** The unit that the coordinates were written in. The molecule's are in bohr. */
  readonly unit: LengthUnit;
}

/** Integrals over orbitals, as an FCIDUMP holds them. */
export interface IntegralsSource {
  readonly kind: 'integrals';
  readonly structure: ElectronicStructure;
  readonly description: string;
}

export interface ModelSource {
  readonly kind: 'model';
  readonly model: Located<Choice<Model>>;
  readonly lattice: Lattice;
  /** The place of `coupling`, the one option whose shape only the model can check. */
  readonly whereCoupling: () => Location;
}

/** A fermion operator, as a sentence under Jordan-Wigner with mode m on qubit m. */
export interface ModesSource {
  readonly kind: 'modes';
  /** The order in which the program that wrote it numbers a molecule's modes, if that is not interleaved. */
  readonly usualSpinOrder?: Encoding['spinOrder'];
  readonly sentence: PauliSentence;
  readonly description: string;
}

/** Pauli terms or a matrix, written out or from a file. */
export interface QubitsSource {
  readonly kind: 'qubits';
  readonly hamiltonian: Hamiltonian;
  readonly stated?: StatedElectrons;
}

/** A Hamiltonian that was built before, and may have its electrons already. */
export interface ReadySource {
  readonly kind: 'ready';
  readonly hamiltonian: Hamiltonian;
}

/** What a caller adds to a spec when it builds it. */
export interface BuildOptions {
  readonly warn: Warn;
  readonly progress?: ReportProgress;
  /** For a molecule's integrals. Default: as many as pay. */
  readonly threads?: number;
  /** A molecule that does not fit is refused before its integrals are computed. */
  readonly limit?: SizeLimit;
  /** Keep the integrals over a molecule's basis functions, however large, since the caller will need them again. */
  readonly keepsIntegrals?: boolean;
  /** The molecule's atoms at other positions, in bohr. */
  readonly geometry?: readonly Atom[];
  /** In place of Hartree-Fock's, with an active window of their own. With `geometry` they are carried there first. */
  readonly orbitals?: OrbitalSpace;
}
