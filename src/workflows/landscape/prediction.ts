import { InputError } from '../../errors.js';
import { collectFeedback, type Feedback, type ReportProgress } from '../../feedback.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { algebraName } from '../../lie/ideals/ideal.js';
import { QUICK_LIMITS } from '../../lie/states/subspace.js';
import type { Experiment } from '../../vqe/experiment.js';
import { buildLieProblem, type LieProblem } from '../../vqe/lie-problem.js';
import { restrictedAction } from '../dla/action.js';
import { analyseWholeAlgebra } from '../dla/dla.js';
import { fixedGatesNote, type Whole } from '../dla/result.js';

/** What the ansatz's Lie algebra says of its landscape, once the circuit is deep. */
export interface AlgebraPrediction {
  readonly predicted_variance: number | null;
  /** Why there is none. */
  readonly predicted_variance_note: string | null;
  readonly algebra_name: string | null;
  /** The dimension of the initial state's subspace, if the algebra is the one restricted to it. */
  readonly subspace_dimension: number | null;
  /** In how many directions the generators can move the state, which bounds the Fisher rank. */
  readonly orbit_dimension: Whole | null;
  /** What was analysed, where the ansatz has fixed gates among its rotations. */
  readonly fixed_gates_note: string | null;
}

/** The prediction is a side figure, so its closure gets about a second. */
const MAX_WORK = 1e8;

const NOTHING: AlgebraPrediction = {
  predicted_variance: null,
  predicted_variance_note: null,
  algebra_name: null,
  subspace_dimension: null,
  orbit_dimension: null,
  fixed_gates_note: null,
};

export async function predictionFor(
  experiment: Experiment,
  hamiltonian: Hamiltonian,
  progress?: ReportProgress,
): Promise<AlgebraPrediction> {
  const { where } = experiment.hamiltonian;
  const ofAnsatz: Experiment = {
    ...experiment,
    hamiltonian: { where, value: { where, source: { kind: 'ready', hamiltonian } } },
    lie: { generators: { where, value: { kind: 'source', name: 'ansatz' } } },
  };
  const feedback = collectFeedback({ progress });
  try {
    const problem = await buildLieProblem(ofAnsatz, feedback.warn, progress);
    return { ...predictionOf(problem, feedback), fixed_gates_note: fixedGatesNote(problem) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...NOTHING, predicted_variance_note: error.problem };
  }
}

/** Words are classified whole at any size, while sums are quicker on their subspace. Each way stands in for the other. */
function predictionOf(problem: LieProblem, feedback: Feedback): AlgebraPrediction {
  if (problem.generators.some(({ terms }) => terms.length > 1))
    return fromSubspace(problem, feedback) ?? fromWholeAlgebra(problem, feedback);
  const whole = fromWholeAlgebra(problem, feedback);
  if (whole.predicted_variance !== null) return whole;
  const restricted = fromSubspace(problem, feedback);
  return restricted && restricted.predicted_variance !== null ? restricted : whole;
}

function fromSubspace({ start, hamiltonian }: LieProblem, { progress }: Feedback): AlgebraPrediction | undefined {
  if (start.kind === 'unknown' || !hamiltonian) return undefined;
  const action = restrictedAction(start, start.observed(hamiltonian.sentence()), { ...QUICK_LIMITS, progress });
  if (!action?.prediction) return undefined;
  const { prediction } = action;
  return {
    ...NOTHING,
    predicted_variance: prediction.kind === 'known' ? prediction.variance : null,
    predicted_variance_note: prediction.kind === 'unknown' ? prediction.reason : null,
    algebra_name: algebraName(action.ideals),
    subspace_dimension: action.subspaceDimension,
    orbit_dimension: action.orbit,
  };
}

function fromWholeAlgebra(problem: LieProblem, feedback: Feedback): AlgebraPrediction {
  const algebra = analyseWholeAlgebra(problem, feedback, {}, MAX_WORK);
  const isTooLarge = algebra.lower_bound && algebra.loss_variance === null;
  return {
    ...NOTHING,
    predicted_variance: algebra.loss_variance,
    predicted_variance_note: isTooLarge
      ? 'the algebra of the ansatz is too large to find quickly (dla --restrict tries for longer)'
      : algebra.loss_variance_note,
    algebra_name: algebra.algebra_name,
    orbit_dimension: algebra.orbit_dimension,
  };
}
