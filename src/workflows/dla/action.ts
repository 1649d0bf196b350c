// How an algebra acts on the initial state: the dimension of the state's orbit, and the loss variance over it.
import type { ReportProgress } from '../../feedback.js';
import type { Algebra } from '../../lie/algebra.js';
import { orbitDimension } from '../../lie/states/orbit.js';
import { restrictedAlgebra, restrictedObservable, restrictedVariance } from '../../lie/states/restricted.js';
import { findSubspace, QUICK_LIMITS, SUBSPACE_LIMITS, type SubspaceLimits } from '../../lie/states/subspace.js';
import { ENTANGLED_START, OUTSIDE_ALGEBRA, predictVariance } from '../../lie/variance.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import type { LieProblem, LieStart } from '../../vqe/lie-problem.js';
import type { Findings } from './result.js';

type Action = Pick<Findings, 'orbit' | 'prediction'>;

/** Both figures depend only on the action on the state's subspace, which gives them if the whole algebra does not. */
export function actionOf(algebra: Algebra, { start, hamiltonian }: LieProblem, progress: ReportProgress): Action {
  if (start.kind === 'unknown') return { prediction: hamiltonian && start };
  const observable = hamiltonian && start.observed(hamiltonian.sentence());
  const { isProduct } = start;
  const orbit = isProduct ? orbitDimension(algebra, start.state) : undefined;
  const prediction =
    observable && (isProduct ? predictVariance(algebra, start.state, observable, progress) : ENTANGLED_START);
  const isSettled = !prediction || prediction.kind === 'known' || prediction === OUTSIDE_ALGEBRA;
  if (orbit !== undefined && isSettled) return { orbit, prediction };

  // An algebra that was named from its matrices has no other way to these figures.
  const limits = algebra.ideals && !algebra.split && !algebra.ofWords ? SUBSPACE_LIMITS : QUICK_LIMITS;
  const restricted = restrictedAction(start, isSettled ? undefined : observable, { ...limits, progress });
  return { orbit: orbit ?? restricted?.orbit, prediction: restricted?.prediction ?? prediction };
}

/** The action as the algebra on the state's subspace gives it, if that is found within the limits. */
export function restrictedAction(start: LieStart, observable: PauliSentence | undefined, limits: SubspaceLimits) {
  const subspace = findSubspace(start.generators, start, limits);
  const algebra = subspace.kind === 'found' && restrictedAlgebra(subspace, limits);
  if (!algebra) return undefined;
  return {
    ideals: algebra.ideals,
    subspaceDimension: subspace.dimension,
    orbit: algebra.orbitDimension,
    prediction: observable && restrictedVariance(subspace, algebra, restrictedObservable(subspace, observable)),
  };
}
