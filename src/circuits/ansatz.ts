import type { Named, Options } from '../catalog.js';
import type { Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { Random } from '../random.js';
import type { Circuit, Operation } from './circuit.js';

export const MAX_OPERATIONS = 2_000_000;

/** A circuit, with what its family knows about where and how to begin. */
export interface Ansatz {
  readonly circuit: Circuit;
  readonly start: Float64Array;
  /** The parameters at the MP2 amplitudes. */
  readonly mp2?: Float64Array;
  /** Positive estimates of the energy's second derivatives, which precondition the optimizer. */
  readonly curvature?: Float64Array;
}

export interface AnsatzContext {
  readonly hamiltonian: Hamiltonian;
  /** The operations that prepare the initial state, with which the circuit begins. */
  readonly preparation: readonly Operation[];
  readonly random: Random;
  readonly warn: Warn;
}

export interface AnsatzFamily<Settings extends Options = Options> extends Named {
  /** Used unless the config gives `initial_state`: zero, plus, hartree-fock or bits. */
  initialState(hamiltonian: Hamiltonian): string;
  build(context: AnsatzContext, settings: Settings): Ansatz;
}
