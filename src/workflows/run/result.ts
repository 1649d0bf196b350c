import { ansatzData } from '../../config/gate-data.js';
import type { BackendReport } from '../../estimation/estimator.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import type { NamedValues } from '../../vqe/settings.js';
import { excitationEv, type StateLabels } from '../../vqe/state-labels.js';
import { type AddedOperator, isConverged, type VqeState } from '../../vqe/states.js';
import type { MeasuredFields } from '../eval/result.js';
import type { PropertyFields, TransitionFields } from '../properties/result.js';
import type { Compared } from '../shared/compare.js';
import type { MitigationFields } from '../shared/mitigation.js';
import type { NoiseFields } from '../shared/noise.js';
import type { Subject } from '../shared/subject.js';
import type { CnotFields } from './cnots.js';
import type { CutFields } from './cut.js';

/** What is known of each state. The result itself holds these for the lowest one. */
export interface StateResult extends Partial<MeasuredFields>, PropertyFields {
  readonly energy: number;
  readonly standard_error: number | null;
  readonly noiseless_energy: number | null;
  readonly converged: boolean;
  readonly stop_reason: VqeState['stop'];
  readonly electrons: number | null;
  readonly spin_squared: StateLabels['spin_squared'];
  readonly irrep: StateLabels['irrep'];
  readonly parameters: NamedValues;
  /** ADAPT alone: the operators chosen, and the whole circuit as a config lists it. */
  readonly operators?: readonly AddedOperator[];
  readonly gates?: readonly unknown[];
}

export interface RankedState extends StateResult, Pick<StateLabels, 'excitation_ev'>, TransitionFields {
  /** Squared, and summed over the states found before it. */
  readonly overlap: number;
}

/** What `compact` was asked for. */
export interface CompactFields {
  readonly compact: {
    readonly error: number;
    /** `symmetry` is the lowest level that has the parities of the initial state. */
    readonly measured_against: 'exact' | 'target' | 'symmetry';
    /** The energy that `error` is measured from. */
    readonly reference: number;
    readonly reached: boolean;
  };
}

/** The result of `ritz run`, under the names that `--json` prints. */
export interface RunResult
  extends Subject,
    Partial<CutFields>,
    Partial<NoiseFields>,
    Partial<MitigationFields>,
    Partial<CompactFields>,
    CnotFields,
    Compared,
    StateResult {
  readonly terms: number | null;
  readonly hartree_fock: number | null;
  readonly exact: number | null;
  readonly energies: readonly number[];
  readonly exact_energies: readonly number[] | null;
  /** Present for more than one state. */
  readonly states?: readonly RankedState[];
  /** With `states`: how those above the lowest were found. qEOM's have no `parameters` or `measurements` of their own. */
  readonly excited?: 'deflation' | 'qeom';
  readonly ansatz: string;
  /** The value of `ansatz.initial_state` that gives this run's circuit, where there is one. */
  readonly initial_state: string | null;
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

export function stateResult(state: VqeState, lowest: VqeState, hamiltonian: Hamiltonian): RankedState {
  const { energy, stop, quantumNumbers, parameters, operators, circuit, overlap } = state;
  return {
    energy,
    standard_error: state.standardError,
    noiseless_energy: state.noiselessEnergy,
    converged: isConverged(stop),
    stop_reason: stop,
    electrons: quantumNumbers?.electrons ?? null,
    spin_squared: quantumNumbers?.spinSquared ?? null,
    irrep: state.irrep,
    excitation_ev: excitationEv(energy, lowest.energy, hamiltonian),
    parameters,
    ...(operators && { operators, gates: ansatzData(circuit, hamiltonian.labels).gates }),
    overlap,
  };
}
