import { symmetricEigen, uncoupledBlocks } from '../linalg/symmetric-eigen.js';
import { addScaled, dot, largestMagnitude } from '../linalg/vectors.js';
import { moved, type Objective, type Optimizer, STEPSIZE, type Vector } from './optimizer.js';

type Settings = { stepsize: number; approx: Parameters<Objective['metric']>[1]; lam: number };

/** The least eigenvalue of the metric that is inverted, in radians. Directions below it do not move the state. */
const MIN_EIGENVALUE = 1e-7;

/** Quantum natural gradient (Stokes, Izaac, Killoran and Carleo, arXiv:1909.02108). */
export const qng: Optimizer<Settings, null> = {
  name: 'qng',
  summary: 'Gradient descent in the Fubini-Study metric of the state',
  options: {
    stepsize: STEPSIZE,
    approx: {
      type: 'string',
      enum: ['block-diag', 'diag', 'full'],
      default: 'block-diag',
      description: 'How much of the metric is used.',
    },
    lam: { type: 'number', minimum: 0, default: 0, description: 'Added to the diagonal of the metric.' },
  },
  uses: ['gradient', 'metric'],
  patience: 3,
  stepsizeFor: (scale) => 0.02 / scale,

  async start(point, { objective }) {
    return { point, ...(await objective.slope(point)), memory: null };
  },

  async step({ point: before, gradient = [] }, { objective, settings: { stepsize, approx, lam } }) {
    const point = moved(
      before,
      -stepsize,
      pseudoSolve(await objective.metric(before, approx), lam, gradient, objective.units),
    );
    return { point, ...(await objective.slope(point)), memory: null };
  },
};

/** The pseudo-inverse of (metric + shift) times the gradient, block by block. */
function pseudoSolve(metric: Float64Array, shift: number, gradient: Vector, units?: Vector): number[] {
  const solution = gradient.map(() => 0);
  for (const block of uncoupledBlocks(metric, gradient.length)) {
    const size = block.length;
    const entries = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) entries[i * size + j] = metric[block[i] * gradient.length + block[j]];
    }
    const { values, vectors } = symmetricEigen(entries, size);
    const [right, part] = [block.map((index) => gradient[index]), block.map(() => 0)];
    const unit = largestMagnitude(block.map((index) => units?.[index] ?? 1));
    for (let k = 0; k < size; k++) {
      const axis = vectors.subarray(k * size, (k + 1) * size);
      if (values[k] + shift > MIN_EIGENVALUE / unit ** 2) addScaled(part, dot(axis, right) / (values[k] + shift), axis);
    }
    for (const [at, index] of block.entries()) solution[index] = part[at];
  }
  return solution;
}
