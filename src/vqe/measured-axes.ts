// What an experiment measures, as far as pruning and drawing need to know.
import { wiresOf } from '../circuits/operation.js';
import { AXES, type Axes, axesOfWords } from '../circuits/passes/axes.js';
import { buildMeasurements } from '../estimation/measurements/build.js';
import { isMoment, isSimulated, type Measurement } from '../estimation/measurements/measurement.js';
import { leavesOf } from '../estimation/measurements/spec.js';
import { shotsPerCircuit } from '../estimation/settings.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { range } from '../linalg/vectors.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { Experiment } from './experiment.js';

/** For each wire, the Pauli matrices that commute with one measurement. All do on a wire that it leaves alone. */
interface MeasuredPart {
  readonly label: string;
  readonly axes: readonly Axes[];
}

/** The energy, then each entry of `measurements`. */
export function measuredParts(experiment: Experiment, hamiltonian: Hamiltonian): MeasuredPart[] {
  const { qubits, electrons, matrix } = hamiltonian;
  const onWires = (wires: readonly number[], axes: Axes): Axes[] => {
    const all = range(qubits).map((): Axes => AXES.I);
    for (const wire of wires) all[wire] = axes;
    return all;
  };
  const whole = onWires(range(qubits), AXES.none);
  const ofSentence = ({ terms }: PauliSentence): Axes[] =>
    axesOfWords(
      terms.map(({ word }) => word),
      qubits,
    );
  // A run also reads the electron count and spin of its state, and the overlaps between excited states.
  const readsAll = !experiment.hamiltonian.value || electrons || matrix || experiment.states.value > 1;
  const energy = readsAll ? whole : ofSentence(hamiltonian.sentence());

  function axesOf(measurement: Measurement): Axes[] {
    if (isMoment(measurement)) {
      const { isHamiltonian, local, sentence } = measurement.observable;
      return isHamiltonian ? energy : local ? onWires(local.wires, AXES.none) : ofSentence(sentence());
    }
    if (isSimulated(measurement)) return onWires(measurement.wires, AXES.none);
    const { wires, basis } = measurement.reading;
    return onWires([...wires, ...basis.flatMap(wiresOf)], basis.length === 0 ? AXES.Z : AXES.none);
  }

  const specs = leavesOf(experiment.measurements.value());
  const listed = buildMeasurements(specs, hamiltonian, shotsPerCircuit(experiment.estimation));
  return [
    { label: '<H>', axes: energy },
    ...listed.map((each, i) => ({ label: specs[i].value.label, axes: axesOf(each) })),
  ];
}
