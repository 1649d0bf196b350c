import { InputError } from '../../errors.js';
import type { Feedback } from '../../feedback.js';
import { type Algebra, algebraOf } from '../../lie/algebra.js';
import type { ClosureLimits, ClosureStop } from '../../lie/closure/closure.js';
import { ROUNDING } from '../../lie/closure/rounded.js';
import { MAX_SPLIT_DIMENSION } from '../../lie/ideals/roots.js';
import type { Involution } from '../../lie/structure/involutions.js';
import { qubitOf, type Register } from '../../pauli/register.js';
import { formatCount } from '../../text/format.js';
import type { Experiment } from '../../vqe/experiment.js';
import { buildLieProblem, type LieProblem } from '../../vqe/lie-problem.js';
import { warnOfUnusedNoise } from '../shared/noise.js';
import { actionOf } from './action.js';
import { type DetailRequest, detailsOf } from './details.js';
import { type DlaResult, resultOf } from './result.js';

export type { DlaResult };

/** Without `max_dimension`, a closure stops after adding up this many terms: about a minute's work. */
const MAX_WORK = 6e9;

export interface DlaOptions extends Omit<DetailRequest, 'cartan'> {
  /** The wire is a number or a label. */
  readonly cartan?: { readonly involution: Involution; readonly wire?: string };
  readonly maxDimension?: number;
  readonly restrict?: boolean;
}

const needsBasis = ({ basis, structureConstants, killingForm, cartan }: DlaOptions): boolean =>
  Boolean(basis || structureConstants || killingForm || cartan);

/** Names the algebra of the experiment's generators: whole, or as it acts on the initial state's subspace. */
export async function analyseAlgebra(
  experiment: Experiment,
  feedback: Feedback,
  options: DlaOptions = {},
  maxWork = MAX_WORK,
): Promise<DlaResult> {
  const { maxDimension = experiment.lie.maxDimension, restrict = experiment.lie.restrict } = options;
  warnOfUnusedNoise(experiment, 'the algebra is that of perfect gates', feedback.warn);
  if (restrict && needsBasis(options)) {
    throw new InputError(
      'a restricted algebra has no basis of Pauli sentences, and so no structure constants, Killing form or Cartan decomposition; for those, give --no-restrict',
    );
  }
  const problem = await buildLieProblem(experiment, feedback.warn, feedback.progress);
  if (restrict) return (await import('./reach.js')).analyseReach(problem, experiment, feedback);
  return analyseWholeAlgebra(problem, feedback, { ...options, maxDimension }, maxWork);
}

export function analyseWholeAlgebra(
  problem: LieProblem,
  { warn, progress }: Feedback,
  options: DlaOptions,
  maxWork: number,
): DlaResult {
  const { maxDimension } = options;
  const cartan = options.cartan && withQubit(options.cartan, problem);
  const limits: ClosureLimits = {
    dimension: maxDimension ?? Number.POSITIVE_INFINITY,
    work: maxDimension === undefined ? maxWork : Number.POSITIVE_INFINITY,
    progress,
  };
  const algebra = algebraOf(problem.generators, problem.qubits, limits, needsBasis(options));
  const caveat = caveatOf(algebra, limits);
  if (caveat) warn(caveat);
  const details = detailsOf(algebra, { ...options, cartan }, limits, warn);
  const findings = { ...algebra, independent: algebra.generators.length, isLowerBound: algebra.stop !== undefined };
  return { ...resultOf(problem, { ...findings, ...actionOf(algebra, problem, progress) }), ...details };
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

function stopText(stop: ClosureStop, { dimension, work }: ClosureLimits): string {
  const restricted = '--restrict or lie.restrict for what the initial state can reach, which is far quicker';
  return {
    dimension: `the closure passed dimension ${formatCount(dimension)}, the largest asked for`,
    work: `the closure is too long for its limit of ${formatCount(work)} terms added (give ${restricted}; or --max-dimension or lie.max_dimension to let it run up to that dimension)`,
    memory: `the closure was stopped because its elements hold more words than the limit (give ${restricted})`,
  }[stop];
}

/** What keeps the result from being whole and exact, if anything does. */
function caveatOf({ stop, method, span, ideals, dimension }: Algebra, limits: ClosureLimits): string | undefined {
  if (stop) return `${stopText(stop, limits)}; the dimension ${formatCount(dimension)} is a lower bound`;
  if (method === 'rounded') {
    return `the coefficients were taken as rounded: this algebra is closed to within ${ROUNDING}, but not in their last digits`;
  }
  if (ideals) return undefined;
  if (!span) return 'the basis has fractions too long to find, so only the dimensions are given';
  return dimension > MAX_SPLIT_DIMENSION
    ? `the ideals of an algebra of sentences are found only up to dimension ${formatCount(MAX_SPLIT_DIMENSION)}`
    : 'rounding hid the roots of this algebra, so its ideals are not named';
}
