import type { GroupingSettings } from '../../grouping/grouping.js';
import { groupObservable } from '../plan.js';
import type { Reading, SpectralReading } from '../shots/reading.js';
import { naturalReading } from './eigenbasis.js';
import { isMoment, isSimulated, type Measurement, type MomentMeasurement } from './measurement.js';

/** Measurements, by their index in a list, that are read from the shots of one circuit. */
export interface SharedCircuit {
  readonly basis: Reading['basis'];
  readonly readers: { readonly index: number; readonly reading: Reading | SpectralReading }[];
}

export interface MeasurementSchedule {
  readonly shared: readonly SharedCircuit[];
  /** The measurements that take a circuit for each group of terms. */
  readonly grouped: readonly { readonly index: number; readonly measurement: MomentMeasurement }[];
}

function spectralReadingOf({ kind, observable }: MomentMeasurement): SpectralReading | undefined {
  return kind === 'expval' && observable.isHamiltonian ? undefined : naturalReading(observable);
}

/** The circuits that hardware would run. All that is read in the computational basis shares one. */
export function scheduleOf(measurements: readonly Measurement[]): MeasurementSchedule {
  const shared: SharedCircuit[] = [{ basis: [], readers: [] }];
  const grouped: MeasurementSchedule['grouped'][number][] = [];
  for (const [index, measurement] of measurements.entries()) {
    if (isSimulated(measurement)) continue;
    const reading = isMoment(measurement) ? spectralReadingOf(measurement) : measurement.reading;
    if (reading?.basis.length === 0) shared[0].readers.push({ index, reading });
    else if (reading) shared.push({ basis: reading.basis, readers: [{ index, reading }] });
    else if (isMoment(measurement)) grouped.push({ index, measurement });
  }
  return { shared: shared.filter(({ readers }) => readers.length > 0), grouped };
}

const MAX_COUNTED_TERMS = 30_000;

/**
 * How many circuits the list takes, apart from those of the energy. NaN where finding out would cost more than the
 * exact results do: for a wide matrix, a long sentence, or a variance that needs the square of a sentence.
 */
export function countCircuits(measurements: readonly Measurement[], grouping: GroupingSettings): number {
  if (measurements.some((each) => each.kind === 'var' && each.observable.isHamiltonian)) return Number.NaN;
  const { shared, grouped } = scheduleOf(measurements);
  return grouped.reduce((count, { measurement: { kind, observable } }) => {
    if (observable.isHamiltonian) return count;
    const cheap = kind === 'expval' && !observable.local && observable.sentence().terms.length <= MAX_COUNTED_TERMS;
    return cheap ? count + groupObservable(observable.sentence(), grouping).groups.length : Number.NaN;
  }, shared.length);
}
