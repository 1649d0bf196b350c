import type { Named, Options } from '../catalog.js';
import { InputError, type Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { Random } from '../random.js';
import { formatCount } from '../text/format.js';
import type { Circuit, Operation } from './circuit.js';

export const MAX_OPERATIONS = 2_000_000;

/** Call it before building `subject`, or as it grows. */
export function limitOperations(count: number, subject: string): void {
  if (count > MAX_OPERATIONS)
    throw new InputError(`${subject} would have more than the limit of ${formatCount(MAX_OPERATIONS)} gates`);
}

/** Angles within 0.1 of zero, since zero itself can be a saddle point. */
export function nearZero(count: number, random: Random): Float64Array {
  return Float64Array.from({ length: count }, () => random.uniform(-0.1, 0.1));
}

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
  /** Used unless the config gives `initial_state`: zero, plus, hartree-fock, bits, or the gates that make it. */
  initialState(hamiltonian: Hamiltonian): string | readonly Operation[];
  build(context: AnsatzContext, settings: Settings): Ansatz;
}
