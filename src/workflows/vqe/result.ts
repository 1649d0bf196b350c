import type { BackendReport } from '../instruments.js';
import type { Solution } from './search.js';

export type Parameters = Readonly<Record<string, number>>;

export interface OperatorResult {
  readonly operator: string;
  readonly parameter: string;
  /** Its pool gradient when it was chosen; null if the search started from it. */
  readonly gradient: number | null;
  /** Once the angles had settled with it. */
  readonly energy: number | null;
}

/** What is known of each state. The result itself holds these for the lowest one. */
export interface StateResult {
  readonly energy: number;
  readonly standard_error: number | null;
  readonly noiseless_energy: number | null;
  readonly converged: boolean;
  readonly stop_reason: Solution['stop'];
  readonly electrons: number | null;
  readonly spin_squared: number | null;
  readonly parameters: Parameters;
  /** ADAPT alone: the operators chosen, and the whole circuit as a config lists it. */
  readonly operators?: readonly OperatorResult[];
  readonly gates?: readonly unknown[];
}

export interface RankedState extends StateResult {
  /** Squared, and summed over the states found before it. */
  readonly overlap: number;
}

/** The result of `ritz run`, under the names that `--json` prints. */
export interface RunResult extends StateResult {
  readonly name: string;
  readonly description: string | null;
  readonly unit: 'hartree' | null;
  readonly qubits: number;
  readonly terms: number | null;
  readonly hartree_fock: number | null;
  readonly exact: number | null;
  readonly energies: readonly number[];
  readonly exact_energies: readonly number[] | null;
  /** Present for more than one state. */
  readonly states?: readonly RankedState[];
  readonly ansatz: string;
  readonly optimizer: string;
  readonly gradient_method: string | null;
  readonly backend: BackendReport;
  readonly iterations: number;
  readonly evaluations: number;
  readonly groups: number | null;
  readonly compression_ratio: number | null;
  /** What hardware would have run. */
  readonly circuits: number | null;
  readonly total_shots: number | null;
  readonly resumed_from: number | null;
  readonly seconds: number;
  readonly folder: string | null;
  readonly warnings: readonly string[];
}

export function isConverged(stop: Solution['stop']): boolean {
  return stop !== 'max-iterations' && stop !== 'max-operators' && stop !== 'no-progress';
}

export const STOP_EXPLANATIONS: Readonly<Record<Solution['stop'], string>> = {
  'energy-tolerance': 'the energy stopped changing',
  'gradient-tolerance': 'the gradient vanished',
  'noise-floor': 'the energy stopped falling, within the shot noise',
  'no-parameters': 'the circuit has no free parameters',
  'pool-gradient': 'no operator of the pool has a gradient above the threshold',
  'max-iterations': 'it reached optimizer.max_iterations',
  'max-operators': 'it reached ansatz.max_operators',
  'no-progress': 'no further step lowered the energy, though the gradient has not vanished',
};
