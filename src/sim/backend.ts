// A backend opens an engine for one Hamiltonian; the engine compiles circuits once; a program runs often.
// Optional methods are what a backend may lack, and `assess` refuses a job that needs one of them.

import type { Named, Options } from '../catalog.js';
import type { Circuit, Operation } from '../circuits/circuit.js';
import type { Warn } from '../errors.js';
import type { ReportProgress } from '../feedback.js';
import type { Hamiltonian, Operator } from '../hamiltonians/hamiltonian.js';
import type { Random } from '../random.js';

/** What a job will ask for. */
export type Need =
  | 'energy' // Program.energy
  | 'gradient' // Program.gradient, of the Hamiltonian
  | 'observables' // State.expectation and variance, and gradients, of other operators
  | 'probabilities' // State.probabilities
  | 'amplitudes' // State.amplitudes
  | 'samples' // State.sample, or probabilities to draw from
  | 'bases' // probabilities or samples after a change of basis
  | 'channels' // noise channels in circuits and bases; asked only of a backend with `appliesChannels`
  | 'overlaps'; // State.keep and overlap, and Cost.penalties

export interface Job {
  readonly hamiltonian: Hamiltonian;
  /** Other circuits compiled for this job hold the same kinds of operation as this one. */
  readonly circuit: Circuit;
  readonly needs: ReadonlySet<Need>;
  /** Roughly how often the circuit will run, to weigh set-up against speed. */
  readonly evaluations: number;
  /** @internal About how many shots one evaluation takes in all, once its measurements have been planned. */
  readonly shots?: number;
  /** With 'bases': whether the energy's shots can come from `State.sparseAmplitudes`, with no change of basis. */
  readonly hasSparseShots?: boolean;
  /** With 'overlaps': how many states will be kept at once. */
  readonly keptStates?: number;
  /** For a backend that draws random numbers of its own. */
  readonly seed?: number;
  /** The exact number of threads; absent means as many as pay. */
  readonly threads?: number;
  readonly warn: Warn;
  /** Told how any long planning goes. */
  readonly progress?: ReportProgress;
}

/**
 * A rough time and peak memory for the whole job, or why it cannot be done: the end of "backend X cannot do this: ".
 * With an infinite time, `doubt` says why the backend stopped looking.
 */
export type Assessment =
  { readonly seconds: number; readonly bytes?: number; readonly doubt?: string } | { readonly refusal: string };

/** What runs circuits. It says what a job would cost, and opens an engine for it. */
export interface Backend<Settings extends Options = Options> extends Named {
  /**
   * Whether the ranks of an MPI job share one state. Every rank then runs the whole command, rank 0 alone prints and
   * writes, and a batch refuses the backend.
   */
  readonly distributed?: boolean;
  /**
   * Whether it applies the noise channels among a circuit's operations. A noise model reaches it as such channels. A
   * backend that does not say so is never given a noisy job.
   */
  readonly appliesChannels?: boolean;
  /** @internal Whether its states list their determinants, even where the basis states are too many to list. */
  readonly listsDeterminants?: boolean;
  /**
   * The most determinants that a molecule's sector may have. A larger molecule is refused before its integrals are
   * computed. Default: as many as the sector backend holds.
   */
  maxDeterminants?(): number;
  /** What the job would cost, or why it cannot be done. It must be quick, and allocate nothing large. */
  assess(job: Job, settings: Settings): Assessment | Promise<Assessment>;
  open(job: Job, settings: Settings): Engine | Promise<Engine>;
}

/** Whether a backend runs on several ranks. It takes any entry of the catalog, `auto` included. */
export const isDistributed = ({ distributed }: Partial<Backend>): boolean => distributed === true;

/** How an engine rounds, where that is coarser than double precision. */
export interface Precision {
  readonly dtype: string;
  /** The relative rounding of one operation. */
  readonly epsilon: number;
  /** The decimals that hold in the amplitudes of the job's circuit, and in energies as shares of their spread. */
  readonly digits: number;
}

export interface Engine {
  readonly kernel: string;
  /** The threads in use so far. */
  readonly threads: number;
  /** The processes that share the state, where there are several. */
  readonly ranks?: number;
  /** Absent in double precision. */
  readonly precision?: Precision;
  /** Whether its expectations are means over random trajectories, with a `State.standardError`. */
  readonly isStochastic?: boolean;
  compile(circuit: Circuit): Program | Promise<Program>;
  close(): void | Promise<void>;
}

/** <operator> + sum of weight |<state|psi>|^2. The operator is the Hamiltonian unless given. */
export interface Cost {
  readonly operator?: Operator;
  readonly penalties?: readonly { readonly state: KeptState; readonly weight: number }[];
}

export interface Slope {
  readonly value: number;
  readonly gradient: Float64Array;
}

/** A compiled circuit. `parameters` are in the order of the circuit's. The same call always gives the same bits. */
export interface Program {
  energy?(parameters: Float64Array, cost?: Cost): Promise<number>;
  gradient?(parameters: Float64Array, cost?: Cost): Promise<Slope>;
  /**
   * @internal The gradient by the parameters of `pool`, were it appended to the circuit with all of them at zero, where it
   * changes nothing. ADAPT asks it of one pool after circuit upon circuit, so the engine compiles that pool once.
   */
  poolGradient?(parameters: Float64Array, pool: Circuit, cost?: Cost): Promise<Float64Array>;
  /** The circuit's state, which is good until any program of this engine runs again. */
  prepare(parameters: Float64Array): Promise<State>;
}

/**
 * A prepared state, which a reading leaves as it was. `basis` is fixed gates applied before the reading, and in an
 * outcome the first of `wires` is the most significant bit.
 */
export interface State {
  expectation?(operator?: Operator): Promise<number>;
  /** The variance, or null where it would cost far more than the expectation. */
  variance?(operator?: Operator): Promise<number | null>;
  /** Where `expectation` is a mean over random trajectories: its standard error. */
  standardError?(operator?: Operator): Promise<number>;
  /** @internal The energy of each of those trajectories. The same circuit at other angles meets the same errors in each. */
  trajectoryEnergies?(): Promise<Float64Array>;
  probabilities?(wires: readonly number[], basis?: readonly Operation[]): Promise<Float64Array>;
  /** One outcome a shot, in random order. */
  sample?(
    shots: number,
    random: Random,
    wires: readonly number[],
    basis?: readonly Operation[],
  ): Promise<ArrayLike<number>>;
  /** The amplitudes, with real and imaginary parts interleaved. It may be a view of the engine's memory. */
  amplitudes?(): Promise<Float64Array>;
  /**
   * A list of amplitudes that leaves out only zeros, or undefined if it would be longer than `limit`. The shots of
   * commuting words are then drawn from it, without a change of basis. It is asked for only up to 30 qubits.
   */
  sparseAmplitudes?(limit: number): Promise<SparseAmplitudes | undefined>;
  /** What a state under noise has in place of `amplitudes`. */
  readonly mixed?: MixedState;
  /** A copy that lasts until it is released or the engine closes. */
  keep?(): Promise<KeptState>;
  /** |<kept|psi>|^2. */
  overlap?(kept: KeptState): Promise<number>;
}

/** Readings of a density matrix rho. Complex numbers have their real and imaginary parts interleaved. */
export interface MixedState {
  /** rho traced over all other wires, by rows. The first of `wires` is the most significant bit. */
  reducedDensity(wires: readonly number[]): Promise<Float64Array>;
  /** The diagonal of rho. No readout error or measuring circuit has a part in it. */
  populations(): Promise<Float64Array>;
  /** <v|rho|v>, for the amplitudes v of all basis states. */
  weightOf(amplitudes: Float64Array): Promise<number>;
}

/** Distinct basis states, in whose indices qubit 0 is the most significant bit, and the amplitude of each. */
export interface SparseAmplitudes {
  /** They are never written to afterwards. Shots are quickest where one state after another has the same. */
  readonly indices: Int32Array;
  /** Real and imaginary parts, interleaved. */
  readonly values: Float64Array;
}

export interface KeptState {
  release(): void;
}
