import type { Ansatz } from '../circuits/ansatz.js';
import { type DrawingStyle, type DrawnMeasurement, drawCircuit } from '../circuits/draw.js';
import { freeze } from '../circuits/freeze.js';
import { AXES } from '../circuits/passes/axes.js';
import { measuredParts } from '../vqe/measured-axes.js';
import type { Compilation } from './compile.js';

interface DrawSettings extends Pick<DrawingStyle, 'ascii' | 'width'> {
  /** The angles' values in place of the parameters' names. */
  readonly values?: boolean;
}

/** One version of the circuit, then the config's `measurements`, or else the energy. */
export function drawingOf(
  { experiment, hamiltonian }: Compilation,
  ansatz: Ansatz,
  { values, ...style }: DrawSettings,
): string {
  const [energy, ...listed] = measuredParts(experiment, hamiltonian).map(
    ({ label, axes }): DrawnMeasurement => ({
      label,
      wires: axes.flatMap((each, wire) => (each === AXES.I ? [] : wire)),
    }),
  );
  const measurements = listed.length > 0 || !experiment.hamiltonian.value ? listed : [energy];
  const { circuit } = freeze(ansatz, new Set(values ? ansatz.circuit.parameters : []));
  return drawCircuit(circuit, { ...style, labels: hamiltonian.labels, measurements });
}
