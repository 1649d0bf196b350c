import { unknownName } from '../catalog.js';
import { InputError } from '../errors.js';
import { counted, formatCount } from '../text/format.js';
import { MAX_QUBITS } from './word.js';

/** What is known of the qubits before a word or a gate is read. A Hamiltonian is one. */
export interface Register {
  readonly qubits?: number;
  readonly labels?: readonly string[];
}

const isNumeral = (text: string): boolean => /^\d+$/.test(text);

/** The qubit that a label or a number names. Where labels are themselves numbers, a number is always a label. */
export function qubitOf(wire: string | number, { labels, qubits = labels?.length }: Register): number {
  const name = String(wire);
  const labelled = labels?.indexOf(name) ?? -1;
  if (labelled !== -1) return labelled;
  if (labels && (!isNumeral(name) || labels.some(isNumeral))) throw new InputError(unknownName('wire', name, labels));
  if (!isNumeral(name)) {
    throw new InputError(`unknown wire "${name}"; wires are numbered from 0, or named by the list hamiltonian.wires`);
  }
  const qubit = Number(name);
  if (qubits !== undefined && qubit >= qubits) {
    throw new InputError(`wire ${name} is out of range: with ${counted(qubits, 'qubit')} the last is ${qubits - 1}`);
  }
  if (qubit >= MAX_QUBITS) throw new InputError(`wire ${name} is past the limit of ${formatCount(MAX_QUBITS)} qubits`);
  return qubit;
}
