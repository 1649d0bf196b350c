// Newton's method in a trust region, and the test that a solution is a minimum. Both rest on conjugate gradients,
// which either solve a system with the Hessian or meet a direction in which it is negative (Steihaug, 1983).
import { addScaled, dot, largestMagnitude, norm } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { Matrix } from '../matrix.js';
import { genericRotation, rotateOrbitals } from '../orbitals/transforms.js';
import { canonicalise } from './canonical.js';
import { GRADIENT_TOLERANCE } from './diis.js';
import type { MeanField, ScfState } from './mean-field.js';

const MAX_STEPS = 300;
const MAX_PRODUCTS = 200;
/** The largest trust radius, as the norm of kappa in radians. */
const MAX_STEP_LENGTH = 0.7;
/** A curvature above minus this counts as flat, like that of turning a radical's hole about its axis. */
const FLAT_CURVATURE = 1e-4;
/** The preconditioner takes no gap to be smaller, in hartree. */
const MIN_GAP = 0.2;

const roundingOf = ({ energy }: ScfState): number => 1e-13 * Math.max(10, Math.abs(energy));

/** Goes downhill, and on from every saddle point, among the rotations that keep the state's irreps. */
export async function minimiseByNewton(field: MeanField, start: ScfState): Promise<ScfState> {
  let state = await descend(field, start);
  for (;;) {
    const direction = await findInstability(field, state);
    if (!direction) return state;
    const from = state;
    const probes = [0.03, 0.15, 0.5, 1, -0.15, -0.5].map((angle) =>
      rotate(field, from, direction, angle / norm(direction.data)),
    );
    const lower = await descend(
      field,
      probes.reduce((a, b) => (b.energy < a.energy - roundingOf(a) ? b : a)),
    );
    if (lower.energy > state.energy - 1e-9) return state;
    state = lower;
  }
}

/**
 * A rotation that lowers the energy of a stationary state, if there is one. Conjugate gradients cannot shrink the part
 * of a residual that lies along such a mode, so if they solve for a generic right-hand side, there is none.
 */
export async function findInstability(field: MeanField, state: ScfState): Promise<Matrix | undefined> {
  const size = state.vectors.rows;
  const tolerance = 1e-3 / size;
  return (await conjugateGradients(field, state, genericRotation(size), { shift: FLAT_CURVATURE, tolerance })).downhill;
}

/** Ends where the gradient is within `tolerance`, or where rounding or the count of steps stops it. */
export async function descend(field: MeanField, start: ScfState, tolerance = GRADIENT_TOLERANCE): Promise<ScfState> {
  let state = start;
  let radius = MAX_STEP_LENGTH;
  for (let steps = 0; steps < MAX_STEPS && radius > 1e-12; steps++) {
    const gradientSize = largestMagnitude(state.gradient.data);
    if (gradientSize < tolerance) break;
    // Canonical orbitals make the gaps a good preconditioner.
    if (gradientSize > 1e-3) state = field.evaluate(canonicalise(field, state));
    const accuracy = {
      shift: Math.min(gradientSize, 0.01),
      tolerance: Math.max(1e-3, Math.min(0.1, gradientSize)),
      radius,
    };
    const { solution, downhill } = await conjugateGradients(field, state, state.gradient, accuracy);
    const step = downhill ? solution.plus(downhill, radius / norm(downhill.data)) : solution;
    const length = Math.min(radius, norm(step.data));
    const trial = rotate(field, state, step, -length / norm(step.data));
    const gain = state.energy - trial.energy;
    // Near the end the energy's rounding hides the gain, and only the gradient can tell.
    const better =
      Math.abs(gain) > roundingOf(state) ? gain > 0 : norm(trial.gradient.data) < norm(state.gradient.data);
    if (better) [state, radius] = [trial, Math.min(MAX_STEP_LENGTH, 1.5 * radius)];
    else radius = length / 4;
  }
  return state;
}

interface Accuracy {
  readonly shift: number;
  /** On the residual, relative to the right-hand side. */
  readonly tolerance: number;
  /** The search ends once the solution is longer. */
  readonly radius?: number;
}

/** Solves (Hessian + shift) x = right, among the rotations that change the state and keep its irreps. */
async function conjugateGradients(
  field: MeanField,
  state: ScfState,
  right: Matrix,
  { shift, tolerance, radius = Number.POSITIVE_INFINITY }: Accuracy,
): Promise<{ solution: Matrix; downhill?: Matrix }> {
  const { irreps } = state;
  const size = irreps.length;
  const gaps = field.orbitalGaps(state);
  const weights = Matrix.build(size, size, (p, q) =>
    irreps[p] === irreps[q] && field.occupation(p) !== field.occupation(q) ? 1 / Math.max(gaps.get(p, q), MIN_GAP) : 0,
  ).data;
  const solution = new Matrix(size, size);
  const residual = right.data.slice();
  let direction = new Matrix(size, size);
  for (let products = 0, previous = 1, goal = 0; products < MAX_PRODUCTS && norm(solution.data) < radius; products++) {
    const preconditioned = new Matrix(
      size,
      size,
      residual.map((value, at) => value * weights[at]),
    );
    const error = dot(residual, preconditioned.data);
    if (products === 0) goal = tolerance ** 2 * error;
    if (error <= goal) break;
    direction = preconditioned.plus(direction, error / previous);
    const image = field.curvature(state, direction).plus(direction, shift);
    const curvature = dot(direction.data, image.data);
    if (curvature <= 0) return { solution, downhill: direction };
    addScaled(solution.data, error / curvature, direction.data);
    addScaled(residual, -error / curvature, image.data);
    previous = error;
    await yieldToEventLoop();
  }
  return { solution };
}

/** The state after exp(scale * kappa). */
function rotate(field: MeanField, { vectors, irreps }: ScfState, kappa: Matrix, scale: number): ScfState {
  return field.evaluate({ vectors: rotateOrbitals(vectors, kappa, scale), irreps });
}
