// The families whose gates the user writes out. Their options are read into a `Written` before `build` sees them.
import { type Ansatz, type AnsatzContext, type AnsatzFamily, nearZero } from '../ansatz.js';
import { circuitOf, type Operation } from '../circuit.js';

export type Written = {
  readonly operations: readonly Operation[];
  /** Parameters that come first, used or not. */
  readonly declared?: readonly string[];
  /** The starting values that came with the gates. */
  readonly values?: ReadonlyMap<string, number>;
};

function build({ hamiltonian, preparation, random }: AnsatzContext, { operations, declared, values }: Written): Ansatz {
  const circuit = circuitOf(hamiltonian.qubits, [...preparation, ...operations], declared);
  const start = nearZero(circuit.parameters.length, random).map(
    (seeded, i) => values?.get(circuit.parameters[i]) ?? seeded,
  );
  return { circuit, start };
}

export const writtenCircuit: AnsatzFamily<Written> = {
  name: 'circuit',
  summary: 'The gates that the config lists.',
  options: {
    gates: { description: 'The gates and blocks, in the order in which they act.' },
    blocks: { description: 'Named lists of gates, to reuse, repeat, invert and control.' },
  },
  initialState: () => 'zero',
  build,
};

export const qasmCircuit: AnsatzFamily<Written> = {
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
  build,
};
