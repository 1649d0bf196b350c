import type { Backend } from '../backend.js';

const MAX_QUBITS = 22;

export const referenceBackend: Backend = {
  name: 'reference',
  summary: 'Plain TypeScript, slow and obviously right: the twin that the others are tested against',
  assess({ circuit: { qubits, operations }, evaluations }) {
    if (qubits > MAX_QUBITS) return { refusal: `${qubits} qubits are past its limit of ${MAX_QUBITS}` };
    return { seconds: 1e-7 * 2 ** qubits * (operations.length + 1) * evaluations };
  },
  async open({ hamiltonian }) {
    return (await import('./engine.js')).referenceEngine(hamiltonian);
  },
};
