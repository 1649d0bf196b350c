// Every gate is, exactly and with its global phase, a product of these four kinds of step. Simulators,
// gradients and Lie algebras work on steps, and so need know no gate by name.
import type { Complex, ComplexMatrix } from '../linalg/complex-matrix.js';
import type { PauliWord } from '../pauli/word.js';
import type { Angle } from './angle.js';
import type { Control, Parity } from './circuit.js';

/**
 * exp(-i angle/2 G) with G = word times the projector on the states where all parities hold. The word commutes
 * with each parity. This is the only step with an angle: a controlled rotation has one-wire parities, a phase
 * gate has the identity for a word, and a fermionic excitation is one rotation under any mapping.
 */
export interface Rotation {
  readonly kind: 'rotation';
  readonly word: PauliWord;
  readonly parities: readonly Parity[];
  readonly angle: Angle;
}

/** A fixed matrix on `targets`, the first being the most significant, where all controls hold. */
export interface Unitary {
  readonly kind: 'unitary';
  readonly targets: readonly number[];
  readonly controls: readonly Control[];
  readonly matrix: ComplexMatrix;
}

/** A diagonal unitary that is too long to hold as a matrix. */
export interface Diagonal {
  readonly kind: 'diagonal';
  readonly targets: readonly number[];
  readonly controls: readonly Control[];
  readonly entries: readonly Complex[];
}

/** Puts targets that no earlier step has touched into a normalised state. */
export interface Preparation {
  readonly kind: 'preparation';
  readonly targets: readonly number[];
  readonly amplitudes: readonly Complex[];
}

export type Step = Rotation | Unitary | Diagonal | Preparation;
