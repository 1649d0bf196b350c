import type { Feedback } from '../../feedback.js';
import { type Algebra, algebraOf } from '../../lie/algebra.js';
import type { ClosureLimits, ClosureStop } from '../../lie/closure/closure.js';
import { ROUNDING } from '../../lie/closure/rounded.js';
import { algebraName, type Ideal, rankOf } from '../../lie/ideals/ideal.js';
import { MAX_SPLIT_DIMENSION } from '../../lie/ideals/roots.js';
import type { Involution } from '../../lie/structure/involutions.js';
import { predictVariance } from '../../lie/variance.js';
import { qubitOf, type Register } from '../../pauli/register.js';
import { formatCount } from '../../text/format.js';
import type { Experiment } from '../../vqe/experiment.js';
import { buildLieProblem, type GeneratorSource } from '../../vqe/lie-problem.js';
import { type DetailRequest, type Details, detailsOf } from './details.js';

/** Without `max_dimension`, a closure stops after this much work: about a minute's. */
const MAX_WORK = 6e9;

/** A whole number, as a decimal string where a double cannot hold it. */
export type Whole = number | string;

/** The result of `ritz dla`, under the names that `--json` prints. */
export interface DlaResult extends Details {
  readonly qubits: number;
  /** The qubits' labels, where they have some. */
  readonly wires: readonly string[] | null;
  /** How many are linearly independent. */
  readonly generators: number;
  readonly generator_source: GeneratorSource;
  /** What the generators are, in words. */
  readonly generator_description: string;
  readonly dimension: Whole;
  /** The closure met a limit, so the true dimension is at least `dimension`. */
  readonly lower_bound: boolean;
  readonly method: Algebra['method'];
  readonly center_dimension: number | null;
  readonly rank: Whole | null;
  readonly algebra: { readonly family: string; readonly n: Whole; readonly copies: Whole }[] | null;
  /** Also given for exceptional algebras, which `algebra` has no family for. */
  readonly algebra_name: string | null;
  readonly loss_variance: number | null;
  /** Why there is no variance, although there is a Hamiltonian. */
  readonly loss_variance_note: string | null;
}

export interface DlaOptions extends Omit<DetailRequest, 'cartan'> {
  /** The wire is a number or a label. */
  readonly cartan?: { readonly involution: Involution; readonly wire?: string };
  readonly maxDimension?: number;
}

const STOPS: Readonly<Record<ClosureStop, string>> = {
  dimension: 'the closure passed the largest dimension asked for',
  work: 'the closure was stopped because it is long; give --max-dimension to let it run up to that dimension',
  memory: 'the closure was stopped because its elements hold too many words',
};

const wholeOf = (value: bigint): Whole => (value > 2n ** 53n ? String(value) : Number(value));

const isClassical = ({ family }: Ideal): boolean => ['u', 'su', 'so', 'sp'].includes(family);

/** Closes the experiment's generators under commutators, and names the algebra that they span. */
export async function analyseAlgebra(
  experiment: Experiment,
  { warn, progress }: Feedback,
  options: DlaOptions = {},
  maxWork = MAX_WORK,
): Promise<DlaResult> {
  const { qubits, labels, generators, source, description, loss } = await buildLieProblem(experiment, warn, progress);
  const { maxDimension = experiment.lie.maxDimension } = options;
  const cartan = options.cartan && withQubit(options.cartan, { qubits, labels });
  const limits: ClosureLimits = {
    dimension: maxDimension ?? Number.POSITIVE_INFINITY,
    work: maxDimension === undefined ? maxWork : Number.POSITIVE_INFINITY,
    progress,
  };
  const algebra = algebraOf(generators, qubits, limits);
  const caveat = caveatOf(algebra);
  if (caveat) warn(caveat);
  const { ideals } = algebra;
  const prediction =
    loss && ('reason' in loss ? loss : predictVariance(algebra, loss.state, loss.observable, progress));
  return {
    qubits,
    wires: labels ?? null,
    generators: algebra.generators.length,
    generator_source: source,
    generator_description: description,
    dimension: wholeOf(algebra.dimension),
    lower_bound: algebra.stop !== undefined,
    method: algebra.method,
    center_dimension: algebra.centerDimension ?? null,
    rank: ideals ? wholeOf(ideals.reduce((sum, ideal) => sum + ideal.copies * rankOf(ideal), 0n)) : null,
    algebra: ideals?.every(isClassical)
      ? ideals.map(({ family, n, copies }) => ({ family, n: wholeOf(n), copies: wholeOf(copies) }))
      : null,
    algebra_name: ideals ? algebraName(ideals) : null,
    loss_variance: prediction && 'variance' in prediction ? prediction.variance : null,
    loss_variance_note: prediction && 'reason' in prediction ? prediction.reason : null,
    ...detailsOf(algebra, { ...options, cartan }, limits, warn),
  };
}

/** The involution with the qubit that it singles out, if it singles one out. */
function withQubit(
  { involution, wire }: NonNullable<DlaOptions['cartan']>,
  register: Register,
): DetailRequest['cartan'] {
  if (involution.wire === undefined) return { involution, wire: null };
  const qubit = wire === undefined ? qubitOf(involution.wire, { qubits: register.qubits }) : qubitOf(wire, register);
  return { involution, wire: qubit };
}

/** What keeps the result from being whole and exact, if anything does. */
function caveatOf({ stop, method, span, ideals, dimension }: Algebra): string | undefined {
  if (stop) return `${STOPS[stop]}; the dimension ${formatCount(dimension)} is a lower bound`;
  if (method === 'rounded') {
    return `the coefficients were taken as rounded: this algebra is closed to within ${ROUNDING}, but not in their last digits`;
  }
  if (ideals) return undefined;
  if (!span) return 'the basis has fractions too long to find, so only the dimensions are given';
  return dimension > MAX_SPLIT_DIMENSION
    ? `the ideals of an algebra of sentences are found only up to dimension ${formatCount(MAX_SPLIT_DIMENSION)}`
    : 'rounding hid the roots of this algebra, so its ideals are not named';
}
