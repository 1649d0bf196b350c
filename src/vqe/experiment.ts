// An experiment is a recipe: typed, located, and with nothing built. Defaults that depend on the electrons or on the
// circuit are left open here, and settled when the problem is built.

import type { ClassicalMethod } from '../chemistry/correlation/methods.js';
import type { SavedOrbitals } from '../chemistry/orbitals/follow.js';
import type { LowdinOrbitals } from '../chemistry/orbitals/lowdin.js';
import type { ChoiceSpec } from '../choice.js';
import type { GateList } from '../circuits/ansatz/gate-list.js';
import type { WrittenCircuit } from '../circuits/ansatz.js';
import type { PassSpec } from '../circuits/passes/pipeline.js';
import type { InputError, Located, Location } from '../errors.js';
import type { MeasurementSpec, Nested } from '../estimation/measurements/spec.js';
import type { EstimationSpec } from '../estimation/settings.js';
import type { HamiltonianSpec } from '../hamiltonians/spec.js';
import type { Lazy } from '../once.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { Source } from '../text/source.js';

export interface Experiment {
  readonly name: string;
  /** The place of the whole config, for what it lacks. */
  readonly where: () => Location;
  readonly seed: number;
  /** 1 for the defaults of release 1, which its stored runs keep, and otherwise 2. */
  readonly defaultsVersion: number;
  /** A circuit can be compiled and drawn, and an algebra closed, without one. */
  readonly hamiltonian: Located<HamiltonianSpec | undefined>;
  /** How many of the lowest states are wanted. */
  readonly states: Located<number>;
  /** How a run finds those above the lowest. */
  readonly excited: Located<'deflation' | 'qeom'>;
  readonly ansatz: AnsatzSpec;
  readonly estimation: EstimationSpec;
  readonly search: SearchSpec;
  /** Whether a run is compared with the exact energy; `auto` where that is cheap. */
  readonly exact: Located<boolean | 'auto'>;
  /** The classical methods that a result is compared with. */
  readonly compare: Located<readonly ClassicalMethod[]>;
  /** The names of what is wanted of each state, beside its energy. */
  readonly properties: Located<readonly Located<string>[]>;
  readonly measurements: Located<Lazy<Nested<MeasurementSpec>>>;
  readonly lie: LieSpec;
  readonly relax: RelaxSpec;
  /** How many random points a landscape takes, where the config says. */
  readonly landscapeSamples?: number;
}

/** How many states the ansatz must reach. Under qEOM, the ground state's circuit gives the others too. */
export const searchedStates = ({ states, excited }: Experiment): number =>
  excited.value === 'qeom' ? 1 : states.value;

export interface AnsatzSpec extends WrittenCircuit {
  /** False where the config has no `ansatz` section. */
  readonly isGiven: boolean;
  readonly family: ChoiceSpec;
  /** A name or bits. */
  readonly initialState: Located<string | undefined>;
  readonly parameters: Located<ParameterSpec>;
  readonly frozen: readonly Located<string>[];
  readonly passes: Lazy<readonly PassSpec[]>;
  /** The names of the stages into which the passes are divided, empty ones included. */
  readonly stages: readonly string[];
}

/** Where the parameters start. */
export type ParameterSpec =
  | { readonly kind: 'default' | 'zeros' | 'random' | 'mp2' }
  | { readonly kind: 'list'; readonly values: readonly number[] }
  | { readonly kind: 'named'; readonly values: ReadonlyMap<string, Located<number>> }
  | SavedResult
  // Some of a neighbour's angles, under the names that they have here. The others keep their defaults.
  | { readonly kind: 'carried'; readonly values: ReadonlyMap<string, number> }
  // A fault matters only once the circuit is built: the run that `parameters` names may be still to come.
  | { readonly kind: 'unreadable'; readonly error: InputError };

/** What an earlier run's result tells of its circuit. */
export interface SavedResult {
  readonly kind: 'saved';
  readonly path: string;
  readonly values: ReadonlyMap<string, number>;
  /** In a warm start: the active orbitals of the neighbouring point. */
  readonly orbitals?: LowdinOrbitals;
  /** The orbitals that the run optimised, to which its angles belong. */
  readonly optimizedOrbitals?: SavedOrbitals;
  /** How the run's circuit began. Release 1 did not record it. */
  readonly origin?: { readonly ansatz: string; readonly qubits: number; readonly initialState: string };
  /** The circuit that ADAPT grew. */
  readonly gates?: GateList;
}

export interface SearchSpec {
  readonly optimizer: ChoiceSpec;
  readonly maxIterations?: number;
  readonly maxShots: Located<number | undefined>;
  readonly tolerance?: number;
  readonly restarts: number;
  readonly overlapPenalty?: number;
  readonly symmetryPenalty?: number;
}

export interface RelaxSpec {
  readonly solver: 'vqe' | 'exact';
  /** In hartree per bohr: the force on any one atom at which the geometry has converged. */
  readonly maxForce: number;
  readonly maxSteps: number;
}

export interface LieSpec {
  readonly generators: Located<GeneratorSpec>;
  readonly maxDimension?: number;
  readonly restrict?: boolean;
}

export type GeneratorSpec =
  // The name of what gives them, the Hamiltonian or the ansatz, unless the config does not say.
  | { readonly kind: 'source'; readonly name?: string }
  | { readonly kind: 'texts'; readonly texts: readonly (Source | string)[] }
  | { readonly kind: 'sentences'; readonly sentences: readonly PauliSentence[] };
