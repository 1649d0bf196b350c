import { type Angle, isFixed, namedAngle } from '../angle.js';
import { circuitOf } from '../circuit.js';
import { freshName } from './names.js';
import type { QasmProgram } from './read.js';

/** Each fixed angle becomes a parameter, theta_0 onwards, that starts at that angle. Global phases stay fixed. */
export function trainable({ circuit, values: given }: QasmProgram): QasmProgram {
  const inputs = new Set(circuit.parameters);
  const values = new Map(given);
  const freed = (angle: Angle): Angle => {
    if (!isFixed(angle)) return angle;
    const name = freshName(`theta_${values.size - given.size}`, inputs);
    values.set(name, angle.constant);
    return namedAngle(name);
  };
  const operations = circuit.operations.map((operation) =>
    operation.gate === 'GlobalPhase' ? operation : { ...operation, params: operation.params.map(freed) },
  );
  return { circuit: circuitOf(circuit.qubits, operations, circuit.parameters), values };
}
