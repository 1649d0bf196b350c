// Statistical tests on a descent whose values are random estimates.
import { averageOf } from '../linalg/vectors.js';
import type { Iterate, Vector } from './optimizer.js';

/** What the tests remember. */
export interface NoisyTrend {
  /** The latest values. */
  readonly recent: readonly number[];
  /** The variance of one value, averaged over the latest steps. */
  readonly variance?: number;
  /** A level that the true value has all but surely been below. */
  readonly lowestBound?: number;
  /** Running means of the gradient and of its square, and the sums of their weights and squared weights. */
  readonly slopes?: {
    readonly mean: Vector;
    readonly meanSquare: Vector;
    readonly weight: number;
    readonly squaredWeight: number;
  };
}

const MIN_WINDOW = 30;
const MAX_WINDOW = 100;
/** The values that are averaged to say where the descent stands. */
const LEVEL_WINDOW = 10;

/** An optimizer whose steps each tell less has more patience, and gets a window of this many times that. */
const WINDOW_PER_PATIENCE = 5;

function windowAt(iterations: number, patience: number): number {
  return Math.min(MAX_WINDOW, Math.max(MIN_WINDOW, WINDOW_PER_PATIENCE * patience, Math.floor(iterations / 4)));
}

/** The trend after one more iterate, whose value has this standard error if that is known. */
export function extendTrend(
  trend: NoisyTrend & { readonly iterate: Iterate; readonly iterations: number },
  patience: number,
  standardError: number | undefined,
): NoisyTrend {
  const { iterate, iterations } = trend;
  const recent = [...trend.recent, iterate.value].slice(-2 * MAX_WINDOW);
  const latest = standardError === undefined ? scatterOf(recent.slice(-MIN_WINDOW)) : standardError ** 2;
  const gradient = iterate.gradient ?? iterate.roughGradient;
  const slopes = gradient && extendSlopes(trend.slopes, gradient, 1 - 1 / windowAt(iterations, patience));
  if (latest === undefined) return { recent, slopes };

  const before = trend.variance ?? latest;
  const variance = before + (latest - before) / Math.min(recent.length, LEVEL_WINDOW);
  const noise = Math.sqrt(Math.max(variance, latest));
  // The margins allow for the luckiest of a thousand draws.
  const bounds = [iterate.value + 4 * noise, trend.lowestBound ?? Number.POSITIVE_INFINITY];
  if (recent.length >= LEVEL_WINDOW) bounds.push(averageOf(recent.slice(-LEVEL_WINDOW)) + 2 * noise);
  return { recent, variance, lowestBound: Math.min(...bounds), slopes };
}

/** The variance of values about their trend, from successive differences (von Neumann, 1941). */
function scatterOf(values: Vector): number | undefined {
  if (values.length < LEVEL_WINDOW) return undefined;
  return averageOf(values.slice(1).map((value, i) => (value - values[i]) ** 2)) / 2;
}

function extendSlopes(slopes: NoisyTrend['slopes'], gradient: Vector, decay: number): NoisyTrend['slopes'] {
  const weight = decay * (slopes?.weight ?? 0) + 1;
  const updated = (average = 0, sample: number): number => average + (sample - average) / weight;
  return {
    mean: gradient.map((g, i) => updated(slopes?.mean[i], g)),
    meanSquare: gradient.map((g, i) => updated(slopes?.meanSquare[i], g * g)),
    weight,
    squaredWeight: decay ** 2 * (slopes?.squaredWeight ?? 0) + 1,
  };
}

/**
 * Whether the latest window of values is no lower than the one before it, and the mean gradient is no more than noise
 * would give. The values alone would pass by chance on any gentle slope, which the gradients see far sooner.
 */
export function hasLevelled(
  { recent, slopes }: NoisyTrend,
  iterations: number,
  patience: number,
  tolerance: number,
): boolean {
  const window = windowAt(iterations, patience);
  if (recent.length < 2 * window) return false;
  const gain = averageOf(recent.slice(-2 * window, -window)) - averageOf(recent.slice(-window));
  return gain <= tolerance && !(slopes && isSloping(slopes));
}

/**
 * A chi-squared test of the mean gradient against zero. It is repeated at every step, and so must not pass by luck:
 * it asks for no more than the statistic's mean on level ground, which a descent held in a minimum stays below.
 */
function isSloping({ mean: means, meanSquare, weight, squaredWeight }: NonNullable<NoisyTrend['slopes']>): boolean {
  const samples = weight ** 2 / squaredWeight;
  const scores = means.flatMap((g, i) => (meanSquare[i] > 0 ? (samples * g * g) / meanSquare[i] : []));
  return scores.length > 0 && averageOf(scores) > 1;
}

/** In units of the scale. The noise vanishes near an eigenstate, where an optimizer's own jitter is no rise. */
const MIN_RISE = 1e-4;

/** Whether the descent stands above where it has been, by more than the noise explains. */
export function hasRisenAboveNoise({ recent, variance, lowestBound }: NoisyTrend, scale: number): boolean {
  if (variance === undefined || lowestBound === undefined) return false;
  const noise = Math.sqrt(variance);
  const settled = recent.length >= 2 * LEVEL_WINDOW ? [averageOf(recent.slice(-LEVEL_WINDOW)) - noise] : [];
  return Math.max(recent[recent.length - 1] - 4 * noise, ...settled) > lowestBound + MIN_RISE * scale;
}
