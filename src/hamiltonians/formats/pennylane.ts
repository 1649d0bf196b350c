// PennyLane's print-outs: (0.5) [Z0 X1] before version 0.36, and 0.5 * (Z(0) @ X(1)) since.
import { parseSentence } from '../../pauli/parse.js';
import { hamiltonianOf } from '../hamiltonian.js';
import type { Format } from './format.js';
import { blanked, NUMPY_SCALAR } from './pairs.js';

const OLD_PRINT = /^\s*\([^()j\n]+\) +\[[IXYZ]\d/i;
const FACTOR = /\b(?:Pauli)?[IXYZ]\((?:wires=)?\[?(['"]?)([^()[\]'",\n]+)\1\]?\)/gi;

/** Where some wires have names, all of them are labels, in the order in which they first appear, as in PennyLane. */
function labelsIn(text: string): string[] | undefined {
  const wires = [...new Set(Array.from(text.matchAll(FACTOR), (match) => match[2].trim()))];
  return wires.some((wire) => !/^\d+$/.test(wire)) ? wires : undefined;
}

export const pennylane: Format = {
  name: 'pennylane',
  title: 'PennyLane operator',
  summary: "PennyLane's print-outs, old and new",
  recognises: ({ source: { text } }) => OLD_PRINT.test(text) || text.replace(/#.*/g, '').search(FACTOR) !== -1,
  read({ source }, { register }) {
    const plain = blanked(blanked(source, /#.*|\b(?:qml|qp)\./g), NUMPY_SCALAR);
    const labels = register.labels ?? labelsIn(plain.text);
    return { kind: 'qubits', hamiltonian: { ...hamiltonianOf(parseSentence(plain, { ...register, labels })), labels } };
  },
};
