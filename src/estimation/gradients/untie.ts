import { type Angle, AngleMap, isFixed, namedAngle } from '../../circuits/angle.js';
import { type Circuit, circuitOf } from '../../circuits/circuit.js';

/** The same circuit with a parameter of its own for each angle that varies, and the map from the old parameters. */
export function untie({ qubits, parameters, operations }: Circuit): {
  readonly circuit: Circuit;
  readonly map: AngleMap;
} {
  const angles: Angle[] = [];
  const untied = operations.map((operation) => ({
    ...operation,
    params: operation.params.map((angle) => (isFixed(angle) ? angle : namedAngle(`angle_${angles.push(angle) - 1}`))),
  }));
  return { circuit: circuitOf(qubits, untied), map: new AngleMap(angles, parameters) };
}
