import type { Algebra } from '../../lie/algebra.js';
import { algebraName, centerDimensionOf, type Ideal, rankOf } from '../../lie/ideals/ideal.js';
import type { Prediction } from '../../lie/variance.js';
import type { GeneratorSource, LieProblem } from '../../vqe/lie-problem.js';
import type { Details } from './details.js';

/** A whole number, as a decimal string where a double cannot hold it. */
export type Whole = number | string;

/** What `restrict` adds. The algebra's own fields are then those of its action on the subspace. */
export interface Reach {
  /** The dimension of the smallest subspace that holds the initial state and that the generators keep. */
  readonly subspace_dimension: number;
  /** Whether the algebra is all of so, su or u on the subspace; null if it was not identified. */
  readonly controllable: boolean | null;
  /** The Hamiltonian's lowest level on the subspace. No circuit of the generators ends below it. */
  readonly lowest_energy: number | null;
  /** Whether a deep enough circuit of the generators is sure to reach that level. */
  readonly lowest_is_reached: boolean | null;
  /** The Hamiltonian's lowest level, as `exact` gives it; null if that is long to find. */
  readonly exact: number | null;
  /** Whether the two levels are the same; null also if other electron counts take the subspace's lower. */
  readonly holds_ground_state: boolean | null;
  readonly unit: 'hartree' | null;
  /** The conserved quantities of which no ground state has the initial state's value. */
  readonly forbidding_symmetries: readonly { readonly name: string; readonly value: number }[];
}

/** The result of `ritz dla`, under the names that `--json` prints. */
export interface DlaResult extends Details, Partial<Reach> {
  readonly qubits: number;
  /** The qubits' labels, where they have some. */
  readonly wires: readonly string[] | null;
  /** How many are linearly independent. */
  readonly generators: number;
  readonly generator_source: GeneratorSource;
  /** What the generators are, in words. */
  readonly generator_description: string;
  /** What was analysed, where the ansatz has fixed gates among its rotations. */
  readonly fixed_gates_note: string | null;
  /** The free parameters of the ansatz that gave the generators. */
  readonly parameter_count: number | null;
  readonly dimension: Whole;
  /** The work met a limit, so the true dimension is at least `dimension`. */
  readonly lower_bound: boolean;
  readonly method: Algebra['method'] | 'certificate';
  readonly center_dimension: number | null;
  readonly rank: Whole | null;
  readonly algebra: { readonly family: string; readonly n: Whole; readonly copies: Whole }[] | null;
  /** Also given for exceptional algebras, which `algebra` has no family for. */
  readonly algebra_name: string | null;
  /** In how many directions the initial state can move, up to phase; null if that is long to find. */
  readonly orbit_dimension: Whole | null;
  readonly loss_variance: number | null;
  /** Why there is no variance, although there is a Hamiltonian. */
  readonly loss_variance_note: string | null;
}

/** What was found of an algebra, whole or restricted. */
export interface Findings extends Pick<Algebra, 'dimension' | 'centerDimension' | 'ideals'> {
  readonly method: DlaResult['method'];
  readonly independent: number;
  readonly isLowerBound: boolean;
  readonly orbit?: bigint | number;
  readonly prediction?: Prediction;
}

const FIXED_GATES = {
  entanglers:
    'The ansatz has fixed entangling gates, so its rotations alone have no algebra that describes it. What was analysed is each rotation as it acts once those gates are moved to the end of the circuit. Another number of layers may give another algebra.',
  angles:
    'The ansatz has gates with fixed angles, which were analysed as if their angles were free, with any Clifford gates moved to the end of the circuit. It can reach no more than is said here, and may reach less.',
};

export const fixedGatesNote = ({ fixedGates }: LieProblem): string | null =>
  fixedGates ? FIXED_GATES[fixedGates] : null;

const wholeOf = (value: bigint): Whole => (value > 2n ** 53n ? String(value) : Number(value));

const isClassical = ({ family }: Ideal): boolean => ['u', 'su', 'so', 'sp'].includes(family);

export function resultOf(problem: LieProblem, { ideals, orbit, prediction, ...found }: Findings): DlaResult {
  return {
    qubits: problem.qubits,
    wires: problem.labels ?? null,
    generators: found.independent,
    generator_source: problem.source,
    generator_description: problem.description,
    fixed_gates_note: fixedGatesNote(problem),
    parameter_count: problem.parameterCount ?? null,
    dimension: wholeOf(found.dimension),
    lower_bound: found.isLowerBound,
    method: found.method,
    center_dimension: ideals ? centerDimensionOf(ideals) : (found.centerDimension ?? null),
    rank: ideals ? wholeOf(ideals.reduce((sum, ideal) => sum + ideal.copies * rankOf(ideal), 0n)) : null,
    algebra: ideals?.every(isClassical)
      ? ideals.map(({ family, n, copies }) => ({ family, n: wholeOf(n), copies: wholeOf(copies) }))
      : null,
    algebra_name: ideals ? algebraName(ideals) : null,
    orbit_dimension: orbit === undefined ? null : wholeOf(BigInt(orbit)),
    loss_variance: prediction?.kind === 'known' ? prediction.variance : null,
    loss_variance_note: prediction?.kind === 'unknown' ? prediction.reason : null,
  };
}
