import { memoryBudget } from '../../runtime.js';
import type { Backend } from '../backend.js';
import type { Dtype } from '../dtype.js';

export const statevectorBackend: Backend<{ readonly dtype?: Dtype }> = {
  name: 'statevector',
  summary: 'The full state, on fused WebAssembly SIMD kernels; runs any circuit',
  options: {
    dtype: {
      enum: ['float64', 'float32'],
      default: 'float64',
      description: 'The precision of the amplitudes. float32 halves the memory and keeps about five digits.',
    },
  },
  // Each determinant is at least one complex amplitude, in single precision.
  maxDeterminants: () => memoryBudget() / 8,
  async assess(job, { dtype = 'float64' }) {
    const { costInHeap, refusalInSingle } = await import('./cost.js');
    const refusal = dtype === 'float32' && refusalInSingle(job);
    if (refusal) return { refusal };
    return costInHeap(job, dtype) ?? (await import('../sharded/in-process.js')).assessSharded(job, dtype);
  },
  async open(job, { dtype = 'float64' }) {
    const { costInHeap } = await import('./cost.js');
    if (costInHeap(job, dtype)) return (await import('./simulator.js')).openInHeap(job, dtype);
    return (await import('../sharded/in-process.js')).openSharded(job, dtype);
  },
};
