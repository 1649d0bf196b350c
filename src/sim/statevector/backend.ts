import { memoryBudget } from '../../runtime.js';
import { counted, formatBytes } from '../../text/format.js';
import type { Backend } from '../backend.js';
import { HEAP_BYTES } from '../wasm/heap.js';
import { MOST_QUBITS } from './masks.js';

/** For tiles, tables and observables. */
const SPARE_BYTES = 2 ** 27;

export const statevectorBackend: Backend = {
  name: 'statevector',
  summary: 'The full state in double precision, on fused WebAssembly SIMD kernels; runs any circuit',
  async assess(job) {
    const { qubits } = job.circuit;
    const most = Math.min(memoryBudget(), HEAP_BYTES - SPARE_BYTES);
    const { seconds, bytes } =
      qubits > MOST_QUBITS ? { seconds: 0, bytes: 16 * 2 ** qubits } : (await import('./cost.js')).jobCost(job);
    if (bytes <= most) return { seconds };
    return {
      refusal: `${counted(qubits, 'qubit')} need ${formatBytes(bytes)} of memory, and it has ${formatBytes(most)}`,
    };
  },
  async open(job) {
    const [{ jobCost }, { StatevectorEngine }, { Team }] = await Promise.all([
      import('./cost.js'),
      import('./engine.js'),
      import('../wasm/team.js'),
    ]);
    const team = await Team.start({ threads: job.threads, seconds: jobCost(job).seconds });
    return new StatevectorEngine(job.hamiltonian, job.circuit.qubits, team);
  },
};
