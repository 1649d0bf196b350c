// The settings of a VQE search, with the defaults that depend on the Hamiltonian and the ansatz filled in.
import type { Choice } from '../catalog.js';
import { settleChoice } from '../choice.js';
import type { Circuit } from '../circuits/circuit.js';
import { isSampled } from '../estimation/settings.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { largestMagnitude } from '../linalg/vectors.js';
import type { Minimiser } from '../optimizers/descent.js';
import type { Optimizer } from '../optimizers/optimizer.js';
import { optimizers } from '../optimizers/optimizers.js';
import { isIdentity } from '../pauli/word.js';
import { AdaptSelector } from './adapt-selector.js';
import type { BuiltAnsatz } from './ansatz.js';
import type { Experiment } from './experiment.js';
import type { AnsatzPoint } from './loops/adapt.js';
import type { DeflationSettings } from './loops/deflation.js';
import type { Problem } from './problem.js';

export interface VqeSettings extends Pick<BuiltAnsatz, 'ansatz' | 'free'>, Pick<DeflationSettings, 'penalty'> {
  /** Present for an ansatz that grows. */
  readonly selector?: AdaptSelector;
  readonly minimiser: Minimiser;
  readonly restarts: number;
}

/** Values by the names of their parameters. */
export type NamedValues = Readonly<Record<string, number>>;

/** In units of the scale. Most gaps are well below the first, and a low penalty is the easier to minimise. */
const PENALTY = { initial: 3, highest: 1000 };

/** The size of the largest coefficient; chemistry's are of order one. */
function scaleOf(hamiltonian: Hamiltonian): number {
  const { unit, matrix } = hamiltonian;
  if (unit === 'hartree') return 1;
  if (matrix) return Math.max(largestMagnitude(matrix.real), largestMagnitude(matrix.imaginary ?? [])) || 1;
  const { terms } = hamiltonian.sentence();
  return largestMagnitude(terms.map(({ coefficient, word }) => (isIdentity(word) ? 0 : coefficient))) || 1;
}

export function settleOptimizer({ search, estimation }: Pick<Experiment, 'search' | 'estimation'>): Choice<Optimizer> {
  return settleChoice(search.optimizer, optimizers, isSampled(estimation) ? 'adam' : 'lbfgs');
}

export function settleVqe(experiment: Experiment, { hamiltonian, target }: Problem, built: BuiltAnsatz): VqeSettings {
  const { maxIterations, tolerance, restarts, overlapPenalty } = experiment.search;
  const { ansatz, free } = built;
  const scale = scaleOf(hamiltonian);
  const adaptation = built.adaptation?.();
  // Past coefficients of 10^4, rounding alone moves the energy by about the usual tolerance.
  const usualTolerance = 1e-8 * Math.max(Math.min(1, scale), 1e-4 * scale);
  // ADAPT's angles must settle to well within its threshold, or their leftover slopes would pass for new operators.
  const adaptTolerance = adaptation ? (0.1 * adaptation.threshold) ** 2 / scale : usualTolerance;
  return {
    ansatz,
    free,
    selector: adaptation && new AdaptSelector(adaptation, ansatz.circuit.parameters),
    minimiser: {
      optimizer: settleOptimizer(experiment),
      maxIterations: maxIterations ?? (isSampled(experiment.estimation) && target.states === 1 ? 300 : 1000),
      tolerance: tolerance ?? Math.min(usualTolerance, adaptTolerance),
      scale,
    },
    restarts,
    penalty: { initial: overlapPenalty ?? PENALTY.initial * scale, highest: overlapPenalty ?? PENALTY.highest * scale },
  };
}

/** The circuit whose parameters are those of `at.point`. */
export function circuitAt({ free, selector }: VqeSettings, at: AnsatzPoint): Circuit {
  return selector?.grown(free.circuit, at.additions) ?? free.circuit;
}

/** The value of every parameter at a point, the frozen ones included. */
export function namedValues(settings: VqeSettings, at: AnsatzPoint): NamedValues {
  const { circuit, start } = settings.ansatz;
  return Object.fromEntries([
    ...circuit.parameters.map((name, i) => [name, start[i]]),
    ...circuitAt(settings, at).parameters.map((name, i) => [name, at.point[i]]),
  ]);
}
