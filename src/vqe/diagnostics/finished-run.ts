import type { AnsatzFamily } from '../../circuits/ansatz.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { significant } from '../../text/format.js';
import type { VqeSettings } from '../settings.js';
import type { Problem } from '../target.js';
import type { VqeSolution } from '../vqe-solver.js';
import type { ExactComparison } from './exact-comparison.js';

/** What the diagnostics judge. */
export interface FinishedRun {
  readonly problem: Problem;
  readonly family: AnsatzFamily;
  /** The value of `initial_state` that the circuit began with, where there is one. */
  readonly initialState?: string;
  readonly settings: VqeSettings;
  readonly solution: VqeSolution;
  /** The exact energies, where they are known. */
  readonly levels: readonly number[] | null;
  /** Present with `levels`. */
  readonly comparison?: ExactComparison;
}

/** What a warning calls one of a run's states. `alone` is its name where there is no other. */
export function stateName({ solution }: FinishedRun, index: number, alone: string): string {
  return solution.states.length > 1 ? `state ${index}` : alone;
}

/** A difference of energies, to three digits. */
export function differenceText(difference: number, { unit }: Hamiltonian): string {
  return unit === 'hartree' ? `${significant(1000 * difference, 3)} mHa` : `${significant(difference, 3)}`;
}
