import { InputError } from '../../errors.js';
import { collectFeedback, type ReportProgress } from '../../feedback.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import type { Experiment } from '../../vqe/experiment.js';
import { analyseAlgebra } from '../dla/dla.js';

/** What the ansatz's Lie algebra says of the variance of its energy, once the circuit is deep. */
export interface VariancePrediction {
  readonly predicted_variance: number | null;
  /** Why there is none. */
  readonly predicted_variance_note: string | null;
  readonly algebra_name: string | null;
}

/** The prediction is a side figure, so its closure gets about a second. */
const MAX_WORK = 1e8;

const TOO_LARGE = 'the algebra of the ansatz is too large to close quickly';

export async function predictionFor(
  experiment: Experiment,
  hamiltonian: Hamiltonian,
  progress?: ReportProgress,
): Promise<VariancePrediction> {
  const { where } = experiment.hamiltonian;
  const ofAnsatz: Experiment = {
    ...experiment,
    hamiltonian: { where, value: { where, source: { kind: 'ready', hamiltonian } } },
    lie: { generators: { where, value: { kind: 'source', name: 'ansatz' } } },
  };
  try {
    const algebra = await analyseAlgebra(ofAnsatz, collectFeedback({ progress }), {}, MAX_WORK);
    const note = algebra.lower_bound ? TOO_LARGE : algebra.loss_variance_note;
    return {
      predicted_variance: algebra.loss_variance,
      predicted_variance_note: note,
      algebra_name: algebra.algebra_name,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { predicted_variance: null, predicted_variance_note: error.problem, algebra_name: null };
  }
}
