import { memoryBudget } from '../../runtime.js';
import type { Backend } from '../backend.js';

export const statevectorBackend: Backend = {
  name: 'statevector',
  summary: 'The full state in double precision, on fused WebAssembly SIMD kernels; runs any circuit',
  // Each determinant is at least one complex amplitude.
  maxDeterminants: () => memoryBudget() / 16,
  async assess(job) {
    const { costInHeap } = await import('./cost.js');
    return costInHeap(job) ?? (await import('../sharded/in-process.js')).assessSharded(job);
  },
  async open(job) {
    const { costInHeap } = await import('./cost.js');
    if (costInHeap(job)) return (await import('./simulator.js')).openInHeap(job);
    return (await import('../sharded/in-process.js')).openSharded(job);
  },
};
