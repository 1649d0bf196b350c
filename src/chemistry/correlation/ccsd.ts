// Coupled cluster with singles and doubles: the state exp(T) |reference>, with T solved by iteration.
import type { ReportProgress } from '../../feedback.js';
import { denseLayout, prepareSum, type TensorOperation, whole } from '../../linalg/tensor.js';
import { addScaled, dot, largestMagnitude, norm } from '../../linalg/vectors.js';
import { solvePositive } from '../scf/diis.js';
import { type Amplitudes, amplitudesOf } from './amplitudes.js';
import { CLOSED_SHELL_CCSD, SPIN_ORBITAL_CCSD } from './ccsd-equations.js';
import type { Reference } from './reference.js';
import { MIN_GAP } from './semicanonical.js';

export interface Ccsd {
  /** The total energy, the reference's included. */
  readonly energy: number;
  /** Over the semicanonical orbitals. */
  readonly largestAmplitude: number;
  /** Those of T, over the orbitals of the integrals. */
  amplitudes(): Amplitudes;
}

/** In units of the largest v[ijab]. Each is tried if the one before it fails. */
const LEVEL_SHIFTS = [4, 16, 64];
/** For each level shift. */
const MAX_ITERATIONS = 150;
/** The length of a step in the amplitudes at convergence. */
const TOLERANCE = 1e-9;
/** A longer step than this means that the iteration has run away. */
const MAX_STEP = 1e3;
/** DIIS begins once the steps have shrunk to this share of the first. */
const DIIS_START = 0.05;
/** How many steps DIIS remembers. */
export const DIIS_STEPS = 10;

/** Undefined if the iteration does not converge. It leaves the amplitudes in the workspace, as t[ia] and t[ijab]. */
export async function ccsd(reference: Reference, progress?: ReportProgress): Promise<Ccsd | undefined> {
  const { workspace } = reference;
  const coupling = Math.max(largestMagnitude(workspace.read('v[ijab]')), MIN_GAP);
  for (const shift of LEVEL_SHIFTS) {
    const amplitudes = await iterate(reference, shift * coupling, progress);
    if (!amplitudes) continue;
    return {
      energy: reference.energy + workspace.read('E[]')[0],
      largestAmplitude: largestMagnitude(amplitudes),
      amplitudes: () => amplitudesOf(reference),
    };
  }
  return undefined;
}

/**
 * The equations have many roots, and DIIS goes to any that is near. So the amplitudes first follow their residual from
 * zero, as in imaginary time, which can end only at the root of a lowest state. A step divides the residual by
 * sqrt(gap^2 + shift^2), which stays finite as a bond breaks and the gap closes.
 */
async function iterate(
  { workspace, closedShell }: Reference,
  shift: number,
  progress?: ReportProgress,
): Promise<Float64Array | undefined> {
  const denominators = workspace.read('D[ia]', 'D[ijab]').map((gap) => Math.sqrt(gap * gap + shift * shift));
  let amplitudes: Float64Array = new Float64Array(denominators.length);
  let diis: Diis | undefined;
  let firstLength = 0;
  for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
    workspace.write(amplitudes, 't[ia]', 't[ijab]');
    await workspace.evaluate(closedShell ? CLOSED_SHELL_CCSD : SPIN_ORBITAL_CCSD);
    const step = workspace.read('R[ia]', 'R[ijab]');
    for (let at = 0; at < step.length; at++) step[at] /= -denominators[at];
    const length = norm(step);
    if (length < TOLERANCE) return amplitudes;
    if (!(length < MAX_STEP)) return undefined;
    progress?.({ stage: 'CCSD', done: iteration, total: MAX_ITERATIONS, note: `step ${length.toExponential(1)}` });
    firstLength ||= length;
    diis = length < DIIS_START * firstLength ? (diis ?? new Diis(step.length)) : undefined;
    addScaled(amplitudes, 1, step);
    amplitudes = diis?.extrapolate(amplitudes, step) ?? amplitudes;
  }
  return undefined;
}

/** Keeps the equations solvable when the steps are linearly dependent, as they soon are among few amplitudes. */
const RIDGE = 1e-12;

/** Pulay's extrapolation, as Scuseria, Lee and Schaefer apply it to amplitudes: Chem. Phys. Lett. 130, 236 (1986). */
class Diis {
  /** `overlaps` are those of a step with itself, with the one before it, and so on back. */
  private history: { vector: Float64Array; step: Float64Array; overlaps: number[] }[] = [];
  /** Several times as fast as `addScaled`, which V8 compiles for plain arrays too. */
  private readonly add: TensorOperation;

  constructor(size: number) {
    const layout = denseLayout([{ index: 'p', size }]);
    this.add = prepareSum(layout, layout);
  }

  /** The combination of the last vectors, with weights that sum to 1, whose steps cancel best. */
  extrapolate(vector: Float64Array, step: Float64Array): Float64Array {
    const earlier = this.history.slice(0, DIIS_STEPS - 1);
    const overlaps = [dot(step, step) * (1 + RIDGE), ...earlier.map((trial) => dot(step, trial.step))];
    const history = [{ vector, step, overlaps }, ...earlier];
    this.history = history;
    const matrix = history.map((_, p) => history.map((_, q) => history[Math.min(p, q)].overlaps[Math.abs(p - q)]));
    const weights = solvePositive(matrix, Array(history.length).fill(1));
    const total = weights.reduce((sum, weight) => sum + weight);
    const combined = new Float64Array(vector.length);
    for (const [k, trial] of history.entries()) this.add(whole(combined), weights[k] / total, whole(trial.vector));
    return combined;
  }
}
