import type { Determinant, Integrals, OrbitalIrreps, Spin } from '../chemistry/electronic-structure.js';
import type { OrbitalSpace } from '../chemistry/orbitals/space.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { PauliWord } from '../pauli/word.js';

/** A Hermitian matrix of size 2^qubits, as compressed sparse rows with ascending, distinct columns. */
export interface SparseMatrix {
  readonly qubits: number;
  readonly indptr: Uint32Array;
  readonly indices: Uint32Array;
  readonly real: Float64Array;
  readonly imaginary?: Float64Array;
}

/** What a backend can take the expectation of. */
export type Operator = PauliSentence | SparseMatrix;

/** Plug-ins are handed operators, which therefore have no `kind`; this alone tells the two apart. */
export const isSentence = (operator: Operator): operator is PauliSentence => 'terms' in operator;

export type { Spin };

export interface SignedWord {
  readonly sign: 1 | -1;
  readonly word: PauliWord;
}

/**
 * How the occupations of fermionic modes are stored in qubits. Every mapping, tapered or not, is an affine
 * map on bits, so it takes basis states to basis states with no phase, and Pauli words to signed Pauli words.
 * A word "on modes" is one under Jordan-Wigner, with mode m on qubit m.
 */
export interface ModeEncoding {
  readonly modes: number;
  readonly qubits: number;
  readonly mapping: string;
  /** The qubits that are 1 when these modes are filled; undefined outside the tapered sector. */
  encode(occupation: bigint): bigint | undefined;
  decode(ones: bigint): bigint;
  /** Undefined if the word breaks a symmetry that was tapered off. */
  toQubits(word: PauliWord): SignedWord | undefined;
  /** A word on modes that acts as `word` does. */
  toModes(word: PauliWord): SignedWord;
}

/** An encoding of 2 x `orbitals` modes, one for each orbital and spin. */
export interface Encoding extends ModeEncoding {
  readonly orbitals: number;
  readonly spinOrder: 'interleaved' | 'blocked';
  mode(orbital: number, spin: Spin): number;
}

/** Fermions of which only the total number is conserved. There is a qubit for each mode. */
export interface SpinlessFermions {
  readonly count: number;
  readonly encoding: ModeEncoding;
}

/** Which of the states with some alpha and beta counts are sought. */
export interface SoughtStates {
  /** Only those whose total spin S is |S_z|. */
  readonly isSpinPure?: boolean;
  /** Only those of this irrep, spelt as in `OrbitalIrreps.names`. */
  readonly irrep?: string;
}

/** What is known of the fermions behind a qubit operator. */
export interface Electrons {
  readonly encoding: Encoding;
  /** The Hartree-Fock state. Its alpha and beta counts name the sector. */
  readonly reference: Determinant;
  readonly integrals?: Integrals;
  readonly nuclearRepulsion?: number;
  /** The modes are a lattice's sites, so `reference` is a place to start and not a mean-field solution. */
  readonly onSites?: boolean;
  readonly irreps?: OrbitalIrreps;
  /** Present if the config narrows them. It becomes part of a problem's target. */
  readonly sought?: SoughtStates;
  /** The Hartree-Fock state lacks the irrep that is sought, so `reference` is a low determinant that has it. */
  readonly isExcited?: boolean;
  /** Hartree-Fock's energy, where the orbitals have been turned away from its solution. */
  readonly formerHartreeFock?: number;
}

export interface Hamiltonian {
  readonly qubits: number;
  /** Names of the wires, in qubit order. */
  readonly labels?: readonly string[];
  /** Made on first use and kept, since integrals and matrices can often do without. */
  sentence(): PauliSentence;
  /** Present if the Hamiltonian arrived as a matrix. */
  readonly matrix?: SparseMatrix;
  readonly electrons?: Electrons;
  /** In place of `electrons`, where the operator has no alpha and beta counts to keep. */
  readonly spinless?: SpinlessFermions;
  /** The orbitals behind the integrals, if the Hamiltonian was built from a geometry. */
  readonly orbitals?: OrbitalSpace;
  /** Present if some of the orbitals were left off the qubits, so that an exact energy is CASCI's. */
  readonly activeSpace?: { readonly electrons: number; readonly orbitals: number };
  /** The name of the lattice model that it is, if it is one. */
  readonly model?: string;
  /** Where it came from, in a line, such as "LiH, STO-3G, lengths in angstrom". */
  readonly description?: string;
  /** Absent for models and bare operators, whose unit is their user's. */
  readonly unit?: 'hartree';
}

export function operatorOf(hamiltonian: Hamiltonian): Operator {
  return hamiltonian.matrix ?? hamiltonian.sentence();
}

export function hamiltonianOf(sentence: PauliSentence): Hamiltonian {
  return { qubits: sentence.qubits, sentence: () => sentence };
}
