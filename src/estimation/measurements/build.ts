// From the specs of measurements to measurements on a Hamiltonian's qubits.
import { locating, refuse, type Warn } from '../../errors.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { range, totalOf } from '../../linalg/vectors.js';
import { formatCount } from '../../text/format.js';
import type { Reading } from '../shots/reading.js';
import type { SamplingSettings } from '../shots/settings.js';
import { buildObservable, qubitsOf } from './build-observable.js';
import { eigenbasisOf } from './eigenbasis.js';
import { isMoment, isSimulated, type Measurement } from './measurement.js';
import { entropyMeasurement, fidelityMeasurement, stateMeasurement } from './simulated.js';
import type { MeasurementSpec, ObservableSpec, ReadingSpec, WireSpecs } from './spec.js';

type Shots = SamplingSettings['shots'];

/** More would not fit in one JSON text. */
const MAX_NUMBERS = 2 ** 24;

/** `derivatives` is how many a Jacobian will add for each number that has any. */
export function buildMeasurements(
  specs: readonly MeasurementSpec[],
  hamiltonian: Hamiltonian,
  shots: Shots | undefined,
  derivatives = 0,
  warn?: Warn,
): Measurement[] {
  let numbers = 0;
  return specs.map((spec) => {
    const measurement = buildMeasurement(spec, hamiltonian, warn);
    const { kind } = measurement;
    if (shots === undefined && (kind === 'counts' || kind === 'sample'))
      refuse(spec, `${kind} needs shots; add "shots: 1000" to the config, or ask for probs`);
    numbers += sizeOf(measurement, hamiltonian.qubits, shots ?? 1);
    if (kind === 'probs') numbers += derivatives * 2 ** measurement.reading.wires.length;
    if (numbers <= MAX_NUMBERS) return measurement;
    return refuse(
      spec,
      `the results would hold more than the limit of ${formatCount(MAX_NUMBERS)} numbers; measure fewer wires or shots`,
    );
  });
}

function buildMeasurement(located: MeasurementSpec, hamiltonian: Hamiltonian, warn?: Warn): Measurement {
  const spec = located.value;
  switch (spec.kind) {
    case 'state':
      return stateMeasurement(hamiltonian);
    case 'fidelity':
      return fidelityMeasurement(hamiltonian, located);
    case 'entropy':
      return entropyMeasurement(hamiltonian, { ...located, value: qubitsOf(spec.wires, hamiltonian) });
    case 'expval':
    case 'var':
      return { kind: spec.kind, observable: buildObservable(spec.observable, hamiltonian, warn) };
    default:
      return { kind: spec.kind, reading: buildReading(spec.reading, hamiltonian, warn) };
  }
}

function buildReading({ value: spec, where }: ReadingSpec, hamiltonian: Hamiltonian, warn?: Warn): Reading {
  const ofWires = (wires: WireSpecs): Reading => ({
    wires: wires.length > 0 ? qubitsOf(wires, hamiltonian) : range(hamiltonian.qubits),
    basis: [],
  });
  const ofObservable = (observable: ObservableSpec): Reading =>
    locating(where, () => eigenbasisOf(buildObservable(observable, hamiltonian, warn)));
  if (spec.kind === 'wires') return ofWires(spec.wires);
  if (spec.kind === 'observable') return ofObservable(spec.observable);
  const { text } = spec.source;
  if (/^\d+$/.test(text) || hamiltonian.labels?.includes(text)) return ofWires([{ value: text, where }]);
  if (/^all$/i.test(text)) return ofWires([]);
  return /^[\d\s,]*$/.test(text) ? refuse({ where }, NOT_A_READING) : ofObservable({ value: spec, where });
}

export const NOT_A_READING = 'expected a list of wires such as [0, 1], all, or an observable';

/** At most how many numbers the result holds, those of a shot vector's bins included. */
function sizeOf(measurement: Measurement, qubits: number, shots: Shots): number {
  if (measurement.kind === 'state') return 2 * 2 ** qubits;
  if (isMoment(measurement) || isSimulated(measurement)) return 1;
  const { length: wires } = measurement.reading.wires;
  const sets = typeof shots === 'number' ? [shots] : [...shots, totalOf(shots)];
  const size = {
    probs: () => 2 ** wires,
    counts: (count: number) => 2 * Math.min(count, 2 ** wires),
    sample: (count: number) => count * (wires + 1),
  };
  return sets.reduce((sum, count) => sum + size[measurement.kind](count), 0);
}
