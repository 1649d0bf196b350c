import type { Complex } from '../../linalg/complex-matrix.js';
import type { Need, State } from '../../sim/backend.js';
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

/** What no shot can give, and a simulator reads from the state itself. */
export interface SimulatedMeasurement {
  readonly kind: 'state' | 'fidelity' | 'entropy';
  readonly wires: readonly number[];
  readonly needs: readonly Need[];
  /** The exact level that the state is compared with. `plan` refuses one that is out of reach. */
  readonly reference?: { plan(): Promise<unknown>; find(threads?: number): Promise<unknown> };
  /** Present if a mixed state will do too. It refuses what is past the limits for one. */
  checkMixed?(): void;
  read(state: State): Promise<MeasuredValue>;
}

export type Measurement = MomentMeasurement | OutcomeMeasurement | SimulatedMeasurement;

/** A measured value. It is null where a variance would cost too much, or a single shot cannot give one. */
export type MeasuredValue =
  number | null | readonly number[] | readonly (readonly number[] | Complex)[] | Record<string, number>;

export interface Measured {
  readonly value: MeasuredValue;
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

export const isSimulated = (measurement: Measurement): measurement is SimulatedMeasurement =>
  measurement.kind === 'state' || measurement.kind === 'fidelity' || measurement.kind === 'entropy';

/** Call it before a backend is opened, so that the two do not hold memory at once. */
export async function findReferences(measurements: readonly Measurement[], threads?: number): Promise<void> {
  for (const { reference } of measurements.filter(isSimulated)) await reference?.find(threads);
}

/** `isMixed` says that noise will leave the state without amplitudes. */
export function needsOf(measurement: Measurement, sampled: boolean, isMixed = false): Need[] {
  if (isSimulated(measurement) && isMixed && measurement.checkMixed) {
    measurement.checkMixed();
    return [];
  }
  if (isSimulated(measurement)) return [...measurement.needs];
  if (sampled) return ['samples', 'bases'];
  if (!isMoment(measurement))
    return measurement.reading.basis.length > 0 ? ['probabilities', 'bases'] : ['probabilities'];
  return measurement.kind === 'expval' && measurement.observable.isHamiltonian ? [] : ['observables'];
}
