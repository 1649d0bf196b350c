import type { Written } from '../circuits/ansatz/written.js';
import type { Operation } from '../circuits/circuit.js';
import { type QasmProgram, readQasm } from '../circuits/qasm/read.js';
import { trainable } from '../circuits/qasm/trainable.js';
import type { Warn } from '../errors.js';
import { counted } from '../text/format.js';
import type { ConfigNode } from './node.js';

export function readQasmFile(
  ansatz: ConfigNode,
  warn: Warn,
  qubits?: number,
  prepared?: readonly number[],
): QasmProgram {
  const file = ansatz.child('file');
  if (file.value === undefined) ansatz.fail('the ansatz qasm needs "file", the path of an OpenQASM program');
  const program = readQasm(file.readFile(), { qubits, prepared, warn });
  return ansatz.child('trainable').value ? trainable(program) : program;
}

export function readQasmAnsatz(
  ansatz: ConfigNode,
  qubits: number,
  warn: Warn,
  preparation: readonly Operation[],
): Written {
  const { circuit, values } = readQasmFile(
    ansatz,
    warn,
    qubits,
    preparation.flatMap(({ wires }) => wires),
  );
  if (circuit.qubits < qubits)
    warn(
      `the OpenQASM program has ${counted(circuit.qubits, 'qubit')}, so it acts on the first of the Hamiltonian's ${qubits}`,
    );
  return { operations: circuit.operations, declared: circuit.parameters, values };
}
