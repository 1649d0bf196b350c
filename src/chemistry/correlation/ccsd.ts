// Coupled cluster with singles and doubles: the state exp(T) |reference>, with T solved by iteration.
import type { ReportProgress } from '../../feedback.js';
import { Diis } from '../../linalg/diis.js';
import { largestMagnitude, norm } from '../../linalg/vectors.js';
import { amplitudesOf, type ClusterAmplitudes } from './amplitudes.js';
import { CLOSED_SHELL_CCSD, SPIN_ORBITAL_CCSD } from './ccsd-equations.js';
import type { Reference } from './reference.js';
import { MIN_GAP } from './semicanonical.js';

export interface Ccsd {
  /** The total energy, the reference's included. */
  readonly energy: number;
  /** Over the semicanonical orbitals. */
  readonly largestAmplitude: number;
  /** Those of T, over the orbitals of the integrals. */
  readonly amplitudes: ClusterAmplitudes;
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
      amplitudes: amplitudesOf(reference),
    };
  }
  return undefined;
}

/**
 * The equations have many roots, and DIIS goes to any that is near. So the amplitudes first follow their residual from
 * zero, as in imaginary time, which leads away from the roots of excited states. A step divides the residual by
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
    const next = takeStep(amplitudes, step, denominators);
    const length = norm(step);
    if (length < TOLERANCE) return amplitudes;
    if (!(length < MAX_STEP)) return undefined;
    progress?.({ stage: 'CCSD', done: iteration, total: MAX_ITERATIONS, note: `step ${length.toExponential(1)}` });
    firstLength ||= length;
    diis = length < DIIS_START * firstLength ? (diis ?? new Diis()) : undefined;
    amplitudes = diis?.extrapolate(next, step) ?? next;
  }
  return undefined;
}

/** Turns the residual into the step, in place, and gives the amplitudes after it. */
function takeStep(amplitudes: Float64Array, residual: Float64Array, denominators: Float64Array): Float64Array {
  const next = new Float64Array(amplitudes.length);
  for (let at = 0; at < next.length; at++) {
    residual[at] /= -denominators[at];
    next[at] = amplitudes[at] + residual[at];
  }
  return next;
}
