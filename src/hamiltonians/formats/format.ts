import type { Named } from '../../catalog.js';
import type { ElectronicStructure } from '../../chemistry/electronic-structure.js';
import type { Warn } from '../../errors.js';
import type { TextContext } from '../../pauli/parse.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import type { Source } from '../../text/source.js';
import type { Encoding, Hamiltonian } from '../hamiltonian.js';

/** What a file says about the electrons behind its qubit operator. */
export interface StatedElectrons {
  readonly count: number;
  readonly multiplicity?: number;
  readonly mapping?: string;
  /** The qubits that are 1 in the Hartree-Fock state. */
  readonly hartreeFock?: bigint;
}

/** What a file holds, by how far it has come on the way to qubits. */
export type Content =
  | { readonly kind: 'geometry'; readonly source: Source }
  | { readonly kind: 'integrals'; readonly structure: ElectronicStructure }
  | { readonly kind: 'modes'; readonly sentence: PauliSentence; readonly usualSpinOrder?: Encoding['spinOrder'] }
  | { readonly kind: 'qubits'; readonly hamiltonian: Hamiltonian; readonly stated?: StatedElectrons };

export interface InputFile {
  /** @internal The published types must compile without those of Node. */
  readonly bytes: Buffer;
  /** The decoded bytes; empty for a binary file. */
  readonly source: Source;
  /** The first lines that hold more than a comment, trimmed and cut to a bounded length: the evidence of its format. */
  readonly opening: string;
}

export interface ReadContext {
  readonly register: TextContext;
  readonly warn: Warn;
}

/**
 * A format claims a file only on evidence, and its reader then accounts for every token outside a comment: each is
 * part of the result, or draws a warning or an error.
 */
export interface Format extends Named {
  /** Its name in a summary. */
  readonly title: string;
  /** Whether the file shows that it is in this format. It runs on every input, and so must be quick. */
  recognises(file: InputFile): boolean;
  /** What had to be assumed in recognising this text, and how to say otherwise. It follows the file's name. */
  assumption?(file: InputFile): string | undefined;
  read(file: InputFile, context: ReadContext): Content | Promise<Content>;
  write?(hamiltonian: Hamiltonian, warn: Warn): string | Promise<string>;
}
