import type { Complex } from '../../linalg/complex-matrix.js';
import type { Need } from '../../sim/backend.js';
import type { Reading, SpectralReading } from '../shots/reading.js';
import type { Mean } from '../shots/reduce.js';
import type { Observable } from './observable.js';

export interface MomentMeasurement {
  readonly kind: 'expval' | 'var';
  readonly observable: Observable;
}

/** A measurement of wires, whose outcomes are bit strings, or of an observable, whose outcomes are its eigenvalues. */
export interface OutcomeMeasurement {
  readonly kind: 'probs' | 'counts' | 'sample';
  readonly reading: Reading | SpectralReading;
}

export type Measurement = MomentMeasurement | OutcomeMeasurement | { readonly kind: 'state' };

/** A measured value. It is null where a variance would cost too much, or a single shot cannot give one. */
export type Value =
  number | null | readonly number[] | readonly (readonly number[] | Complex)[] | Record<string, number>;

export interface Measured {
  readonly value: Value;
  readonly standardError?: number | null;
  /** The expectations that the value is made of: <O> for expval, <O> and <O^2> for var, and the probabilities. */
  readonly expectations?: ArrayLike<number>;
}

/** A measurement's result from all the shots, and then from each bin if they are a shot vector. */
export type Results = readonly Measured[];

/** Gives the energy of the state in hand, laid out as `Results`. It measures once, however often it is called. */
export type Energy = () => Promise<readonly Mean[]>;

export const isMoment = (measurement: Measurement): measurement is MomentMeasurement =>
  measurement.kind === 'expval' || measurement.kind === 'var';

export function needsOf(measurement: Measurement, sampled: boolean): Need[] {
  if (measurement.kind === 'state') return ['amplitudes'];
  if (sampled) return ['samples', 'bases'];
  if (!isMoment(measurement))
    return measurement.reading.basis.length > 0 ? ['probabilities', 'bases'] : ['probabilities'];
  return measurement.kind === 'expval' && measurement.observable.isHamiltonian ? [] : ['observables'];
}
