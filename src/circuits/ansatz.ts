import type { Named, Options } from '../catalog.js';
import { InputError, type Located, type Location, type Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { Lazy } from '../once.js';
import type { Random } from '../random.js';
import { formatCount } from '../text/format.js';
import type { Angle } from './angle.js';
import type { GateList } from './ansatz/gate-list.js';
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
  /** @internal How many searches for the ground state begin at or near `start`, where energies are exact. Default: 1. */
  readonly starts?: number;
}

export interface AnsatzContext {
  readonly hamiltonian: Hamiltonian;
  /** The operations that prepare the initial state, with which the circuit begins. */
  readonly preparation: readonly Operation[];
  /** The initial state's name or letters, unless it was given as gates. */
  readonly initialState?: string;
  /** Whether all the starting angles are the family's to choose, none being given or taken from a run. */
  readonly choosesAngles?: boolean;
  readonly random: Random;
  readonly warn: Warn;
}

/** What a user gave of a circuit's own gates: a list of them, or the path of a file. */
export interface WrittenCircuit {
  /** The place of the whole ansatz. */
  readonly where: () => Location;
  readonly gates?: Lazy<GateList>;
  readonly file?: Located<string>;
  /** @internal Whether the file belongs to a config of format version 1. */
  readonly acceptsAmbiguity?: boolean;
}

export interface PoolOperator {
  readonly label: string;
  operations(angle: Angle): Operation[];
}

/** How a run grows a circuit: by the steepest operator of `pool`, until no gradient reaches `threshold`. */
export interface Adaptation {
  readonly pool: readonly PoolOperator[];
  /** By default it follows the Hamiltonian's scale. */
  readonly threshold?: number;
  readonly maxOperators: number;
}

/** What a search for the fewest CNOTs must reach, and how hard it tries. */
export type Compaction = {
  readonly error?: number;
  readonly target?: number;
  readonly effort: number;
};

/** Whether a run makes the family's gates, which its result then holds. */
export const isMadeByRun = (family: AnsatzFamily): boolean => Boolean(family.adaptation ?? family.compaction);

export interface AnsatzFamily<Settings extends Options = Options> extends Named {
  /** A value of `initial_state`, or gates, for a config that gives none. Stored parameters rest on it, so it is fixed. */
  initialState(hamiltonian: Hamiltonian): string | readonly Operation[];
  /** The state that suits the problem best. It takes the place of `initialState` unless values are given. */
  bestInitialState?(hamiltonian: Hamiltonian): string;
  build(context: AnsatzContext, settings: Settings): Ansatz;
  /** For a family that a run grows from the circuit that `build` gives. */
  adaptation?(hamiltonian: Hamiltonian, settings: Settings): Adaptation;
  /** @internal For a family whose whole circuit a run searches for. */
  compaction?(settings: Settings): Compaction;
  /** Completes the settings that `build` takes with what must be waited for, such as the gates that a user wrote. */
  load?(written: WrittenCircuit, options: Options, context: AnsatzContext): Promise<Settings>;
  /** For a family whose gates the user writes: the qubits that the gates need, where no Hamiltonian says how many there are. */
  width?(written: WrittenCircuit, warn: Warn): Promise<number>;
  /** @internal Whether its gates, and not only its starting angles, change with the Hamiltonian's coefficients. */
  readonly gatesFollowHamiltonian?: boolean;
  /** @internal Whether a search begins at Hartree-Fock, or near it on the way down, so that UCCSD's start is no better. */
  readonly startsAtHartreeFock?: boolean;
  /** @internal Whether each angle is the amplitude of the fermionic excitation that names it, and so can follow its orbitals. */
  readonly anglesFollowOrbitals?: boolean;
  /** @internal Whether it is chosen for having few CNOTs, so that a run's summary gives their number. */
  readonly isShort?: boolean;
  /** @internal Whether its gates keep the alpha and beta counts, and an irrep that is sought. */
  keepsSector?(settings: Settings): boolean;
  /** Why the family is known to end well above this Hamiltonian's ground state, with what to try instead. */
  limitation?(hamiltonian: Hamiltonian): string | undefined;
}
