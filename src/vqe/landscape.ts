// How an ansatz's energy and gradient vary over all its angles, and in how many directions they move its state.
import type { Circuit } from '../circuits/circuit.js';
import type { CostFunction } from '../estimation/cost-function.js';
import { periodsOf } from '../estimation/gradients/frequencies.js';
import { exactMetricOf } from '../estimation/gradients/second-derivatives.js';
import type { Mean } from '../estimation/shots/reduce.js';
import type { ReportProgress } from '../feedback.js';
import { gramRank } from '../linalg/cholesky.js';
import { averageOf, dot, totalOf } from '../linalg/vectors.js';
import type { Random } from '../random.js';
import { yieldToEventLoop } from '../runtime.js';
import type { Engine } from '../sim/backend.js';

export const LANDSCAPE_SAMPLES = { minimum: 10, maximum: 10_000_000, default: 1000 };

export interface LandscapeMoments {
  readonly energyMean: Mean;
  readonly energyVariance: Mean;
  /** The mean over the parameters of the variance of each one's derivative. */
  readonly gradientVariance: Mean;
}

/** Angles that are each uniform in a range of the given length about zero. */
function randomAngles(ranges: Float64Array, random: Random): Float64Array {
  return ranges.map((length) => random.uniform(-length / 2, length / 2));
}

export async function sampleLandscape(
  cost: CostFunction,
  samples: number,
  random: Random,
  progress?: ReportProgress,
): Promise<LandscapeMoments> {
  const periods = periodsOf(cost.circuit);
  const energies: number[] = [];
  const squaredSlopes: number[] = [];
  for (let done = 0; done < samples; done++) {
    progress?.({ stage: 'Landscape', done, total: samples, note: 'samples' });
    const { value, gradient } = (await cost.valueAndGradient(randomAngles(periods, random))).value;
    energies.push(value);
    squaredSlopes.push(dot(gradient, gradient) / gradient.length);
    await yieldToEventLoop();
  }
  // A derivative averages to zero over a period, so its variance is the mean of its square.
  return {
    energyMean: meanOf(energies),
    energyVariance: varianceOf(energies),
    gradientVariance: meanOf(squaredSlopes),
  };
}

function centralMoment(values: readonly number[], power: number): number {
  const mean = averageOf(values);
  return totalOf(values.map((value) => (value - mean) ** power)) / values.length;
}

function meanOf(values: readonly number[]): Mean {
  const { length: n } = values;
  return { value: averageOf(values), standardError: Math.sqrt(centralMoment(values, 2) / (n - 1)) };
}

/** The unbiased variance s^2, whose own variance is (m4 - s^4 (n - 3) / (n - 1)) / n. */
function varianceOf(values: readonly number[]): Mean {
  const { length: n } = values;
  const value = (centralMoment(values, 2) * n) / (n - 1);
  const spread = centralMoment(values, 4) - (value ** 2 * (n - 3)) / (n - 1);
  return { value, standardError: Math.sqrt(Math.max(0, spread) / n) };
}

/**
 * The rank is the same at almost every point, but at one point a direction may be too faint to tell from rounding.
 * Large angles dim the excitations of a reference state, and small ones dim the commutators, so these parts of each
 * period are tried in turn.
 */
const RANK_SPREADS = [1, 1 / 4, 1 / 16, 1];
/** A direction is rounding if its squared length is below this, where each parameter's fastest turn has length 2 pi. */
const FAINTEST_DIRECTION = 1e-11;

/** The rank of the quantum Fisher information at random angles. */
export async function fisherRank(
  engine: Engine,
  circuit: Circuit,
  random: Random,
  progress?: ReportProgress,
): Promise<number> {
  const periods = periodsOf(circuit);
  const size = circuit.parameters.length;
  // In these units the rank does not depend on the factors with which the gates take their parameters.
  const units = periodsOf(circuit, 'fastest').map((period) => period / (2 * Math.PI));
  let rank = 0;
  for (const spread of RANK_SPREADS) {
    const point = randomAngles(periods, random).map((angle) => spread * angle);
    const metric = await exactMetricOf(engine, circuit, point, progress);
    const scaled = metric.map((entry, at) => entry * units[Math.floor(at / size)] * units[at % size]);
    rank = Math.max(rank, gramRank(scaled, size, FAINTEST_DIRECTION));
    if (rank === size) break;
  }
  return rank;
}
