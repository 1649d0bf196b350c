import fc from 'fast-check';
import { circuitOf } from '../../src/circuits/circuit.js';
import { operationOf } from '../../src/circuits/operation.js';
import { hamiltonianOf } from '../../src/hamiltonians/hamiltonian.js';
import { referenceEngine } from '../../src/sim/reference/engine.js';

export const QUBITS = 3;

export const angles = fc.array(
  fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10),
  { minLength: 2 * QUBITS, maxLength: 2 * QUBITS },
);

/** An entangled, complex state on the reference backend. */
export function stateOf(sentence, angles) {
  const operations = angles.flatMap((angle, i) => [
    operationOf(i < QUBITS ? 'RY' : 'RX', [i % QUBITS], [angle]),
    operationOf('CNOT', [i % QUBITS, (i + 1) % QUBITS]),
  ]);
  return referenceEngine(hamiltonianOf(sentence)).compile(circuitOf(QUBITS, operations)).prepare(new Float64Array());
}
