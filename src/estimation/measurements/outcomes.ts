// What the shots of one circuit say about each measurement that was read from them.

import { totalOf } from '../../linalg/vectors.js';
import type { Tally } from '../../sim/sampling/samplers.js';
import { Average } from '../shots/average.js';
import { isSpectral, type Reading, type SpectralReading } from '../shots/reading.js';
import type { Measured, Measurement } from './measurement.js';

/** Independent batches of shots. Their order is kept only if a sample is wanted. */
export interface Shots {
  readonly tallies: readonly Tally[];
  readonly sequences: readonly ArrayLike<number>[];
  readonly correlated: boolean;
}

/** From outcomes over `all` wires to outcomes over some of them, in their order. */
function narrowing(all: readonly number[], wires: readonly number[]): (outcome: number) => number {
  const places = wires.map((wire) => 2 ** (all.length - 1 - all.indexOf(wire)));
  return (outcome) => places.reduce((narrow, place) => 2 * narrow + (Math.floor(outcome / place) % 2), 0);
}

/** An eigenvalue to 12 digits of the largest, so that those which differ only by rounding are counted together. */
function roundedEigenvalue({ eigenvalue, scale }: SpectralReading, outcome: number): number {
  const unit = 10 ** (Math.ceil(Math.log10(scale)) - 12);
  return unit > 0 ? Number((Math.round(eigenvalue(outcome) / unit) * unit).toPrecision(13)) : eigenvalue(outcome);
}

const bitsOf = (outcome: number, { wires }: Reading): string => outcome.toString(2).padStart(wires.length, '0');

function averageOf({ tallies, correlated }: Shots, valueAt: (outcome: number) => number): Average {
  const average = new Average();
  for (const { outcomes, counts } of tallies) average.addBatch(outcomes.map(valueAt), counts, correlated);
  return average;
}

function countsOf<Key>({ tallies }: Shots, keyAt: (outcome: number) => Key): Map<Key, number> {
  const totals = new Map<Key, number>();
  for (const { outcomes, counts } of tallies) {
    for (const [i, key] of outcomes.map(keyAt).entries()) totals.set(key, (totals.get(key) ?? 0) + counts[i]);
  }
  return totals;
}

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

/** A measurement's result. `shots` are outcomes over the wires `all`, which include those of `reading`. */
export function readOutcomes(
  kind: Measurement['kind'],
  reading: Reading | SpectralReading,
  shots: Shots,
  all: readonly number[],
): Measured {
  const narrow = narrowing(all, reading.wires);
  if (kind === 'probs') {
    const counts = countsOf(shots, narrow);
    const total = totalOf([...counts.values()]);
    const shares = Array.from({ length: 2 ** reading.wires.length }, (_, i) => (counts.get(i) ?? 0) / total);
    return { value: shares, expectations: shares };
  }
  const sample = (): number[] => shots.sequences.flatMap((sequence) => Array.from(sequence, narrow));
  if (!isSpectral(reading)) {
    if (kind === 'sample') return { value: sample().map((outcome) => Array.from(bitsOf(outcome, reading), Number)) };
    const counts = [...countsOf(shots, narrow)].sort(([a], [b]) => a - b);
    return { value: Object.fromEntries(counts.map(([outcome, count]) => [bitsOf(outcome, reading), count])) };
  }
  if (kind === 'sample') return { value: sample().map((outcome) => roundedEigenvalue(reading, outcome)) };
  if (kind === 'counts') {
    return { value: Object.fromEntries(countsOf(shots, (outcome) => roundedEigenvalue(reading, narrow(outcome)))) };
  }

  const { mean, squaredError } = averageOf(shots, (outcome) => reading.eigenvalue(narrow(outcome)));
  if (kind === 'expval') return { value: mean, standardError: orNull(Math.sqrt(squaredError)), expectations: [mean] };
  // Shots lie closer to their own mean than to the true one, on average by the squared error of the mean.
  const scatter = averageOf(shots, (outcome) => (reading.eigenvalue(narrow(outcome)) - mean) ** 2).mean;
  return { value: orNull(scatter + squaredError), expectations: [mean, scatter + mean ** 2] };
}
