// When a descent stops, and whether it has converged there.
import { largestMagnitude } from '../linalg/vectors.js';
import type { Iterate, Objective, Vector } from './optimizer.js';
import { hasLevelled, hasRisenAboveNoise, type NoisyTrend } from './trend.js';

export type StopReason =
  | 'energy-tolerance'
  | 'gradient-tolerance'
  | 'noise-floor'
  | 'no-parameters'
  | 'max-iterations'
  | 'max-shots'
  | 'no-progress'
  | 'energy-rose';

export interface Tolerances {
  /** The change in value that counts as converged; 0 never stops early. */
  readonly tolerance: number;
  /** The order of the objective's second derivatives in radians, which turns the tolerance into one on gradients. */
  readonly scale: number;
}

/** What the stopping rules remember of a descent. */
export interface Course extends NoisyTrend {
  readonly iterate: Iterate;
  readonly iterations: number;
  /** The number of steps in a row that changed the value by less than the tolerance. */
  readonly calmSteps: number;
  /** The lowest exact value so far, and the iteration that reached it. */
  readonly lowest?: { readonly value: number; readonly iteration: number };
}

const ROUNDING = 4 * Number.EPSILON;

/** The least change of `value` that means anything. However fine the tolerance, rounding hides a smaller one. */
export function resolutionAt(value: number, { tolerance, scale }: Tolerances): number {
  return Math.max(tolerance, ROUNDING * Math.max(scale, Math.abs(value)));
}

/** In units of the resolution: how far above its lowest value a descent has converged, and how far it may still. */
const RISE = { converged: 10, recoverable: 1000 };

/** The reason to stop before a limit is reached, if there is one. */
export function earlyStop(
  course: Course,
  rules: Tolerances,
  patience: number,
  { noisy, units }: Objective,
): StopReason | undefined {
  if (rules.tolerance === 0) return undefined;
  const { iterate, lowest = iterate } = course;
  if (noisy) {
    if (!iterate.stalled && !hasLevelled(course, course.iterations, patience, rules.tolerance)) return undefined;
    return hasRisenAboveNoise(course, rules.scale) ? 'energy-rose' : 'noise-floor';
  }
  const stop = exactStop(course, rules, patience, units);
  const rise = (iterate.value - lowest.value) / resolutionAt(iterate.value, rules);
  if (!stop || rise <= RISE.converged) return stop;
  return iterate.stalled || rise > RISE.recoverable ? 'energy-rose' : undefined;
}

/** A gradient g promises a gain of about g^2 / scale, so small steps down a steep slope are not convergence. */
function exactStop(
  { iterate, calmSteps }: Course,
  rules: Tolerances,
  patience: number,
  units?: Vector,
): StopReason | undefined {
  const { tolerance, scale } = rules;
  const gradient = iterate.gradient ?? iterate.roughGradient ?? [];
  const slope = largestMagnitude(gradient.map((g, i) => g * (units?.[i] ?? 1)));
  if (iterate.gradient && slope <= 0.1 * Math.sqrt(tolerance * scale)) return 'gradient-tolerance';
  const isLevel = slope <= 10 * Math.sqrt(resolutionAt(iterate.value, rules) * scale);
  if (iterate.stalled) return isLevel ? 'energy-tolerance' : 'no-progress';
  return isLevel && calmSteps >= patience ? 'energy-tolerance' : undefined;
}

/** Momentum carries a sound descent uphill for fewer steps than this. */
const MIN_OVERSHOOT_STEPS = 30;

/** Whether the steps are too long for the descent to settle, so that more of them would not help. */
export function isOvershooting(course: Course, rules: Tolerances, { noisy }: Objective): boolean {
  const { iterate, iterations, lowest } = course;
  if (noisy) return iterations >= MIN_OVERSHOOT_STEPS && hasRisenAboveNoise(course, rules.scale);
  if (!lowest || iterate.value - lowest.value <= RISE.converged * resolutionAt(iterate.value, rules)) return false;
  return iterations - lowest.iteration >= MIN_OVERSHOOT_STEPS;
}
