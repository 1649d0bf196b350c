// The families whose gates the user writes out.
import { locating, refuse } from '../../errors.js';
import { counted } from '../../text/format.js';
import { readSource } from '../../text/read.js';
import { type Ansatz, type AnsatzContext, type AnsatzFamily, nearZero, type WrittenCircuit } from '../ansatz.js';
import { circuitOf, type Operation } from '../circuit.js';
import { wiresOf } from '../operation.js';
import type { QasmProgram, readQasm } from '../qasm/read.js';

type Loaded = {
  readonly operations: readonly Operation[];
  /** Parameters that come first, used or not. */
  readonly declared?: readonly string[];
  /** The starting values that came with the gates. */
  readonly values?: ReadonlyMap<string, number>;
};

function build({ hamiltonian, preparation, random }: AnsatzContext, { operations, declared, values }: Loaded): Ansatz {
  const circuit = circuitOf(hamiltonian.qubits, [...preparation, ...operations], declared);
  const start = nearZero(circuit.parameters.length, random).map(
    (seeded, i) => values?.get(circuit.parameters[i]) ?? seeded,
  );
  return { circuit, start };
}

const NO_GATES = 'a circuit needs "gates", a list such as [{gate: RY, wires: [0], params: [a]}]';

export const writtenCircuit: AnsatzFamily<Loaded> = {
  name: 'circuit',
  summary: 'The gates that the config lists.',
  options: {
    gates: { description: 'The gates and blocks, in the order in which they act.' },
    blocks: { description: 'Named lists of gates, to reuse, repeat, invert and control.' },
  },
  initialState: () => 'zero',
  async width({ gates }) {
    const operations = (await import('./expand-gates.js')).expandGates(gates?.() ?? [], {});
    return operations.reduce((count, operation) => Math.max(count - 1, ...wiresOf(operation)) + 1, 1);
  },
  async load(written, _, { hamiltonian, preparation }) {
    const { expandGates } = await import('./expand-gates.js');
    return { operations: expandGates(written.gates?.() ?? refuse(written, NO_GATES), hamiltonian, preparation) };
  },
  build,
};

async function readProgram(written: WrittenCircuit, options: Parameters<typeof readQasm>[1]): Promise<QasmProgram> {
  const file = written.file ?? refuse(written, 'the ansatz qasm needs "file", the path of an OpenQASM program');
  const source = locating(file.where, () => readSource(file.value));
  return (await import('../qasm/read.js')).readQasm(source, { ...options, acceptsAmbiguity: written.acceptsAmbiguity });
}

export const qasmCircuit: AnsatzFamily<Loaded> = {
  name: 'qasm',
  aliases: ['openqasm'],
  summary: 'A circuit from an OpenQASM 2 or 3 file.',
  options: {
    file: { type: 'string', syntax: 'file', description: 'The OpenQASM file.' },
    trainable: {
      type: 'boolean',
      default: false,
      description: "Turn each of the file's fixed angles into a parameter.",
    },
  },
  initialState: () => 'zero',
  width: async (written, warn) => (await readProgram(written, { warn })).circuit.qubits,
  async load(written, options, { hamiltonian: { qubits }, preparation, warn }) {
    const program = await readProgram(written, { qubits, prepared: preparation.flatMap(wiresOf), warn });
    const { circuit, values } = options.trainable ? (await import('../qasm/trainable.js')).trainable(program) : program;
    if (circuit.qubits < qubits)
      warn(
        `the OpenQASM program has ${counted(circuit.qubits, 'qubit')}, so it acts on the first of the Hamiltonian's ${qubits}`,
      );
    return { operations: circuit.operations, declared: circuit.parameters, values };
  },
  build,
};
