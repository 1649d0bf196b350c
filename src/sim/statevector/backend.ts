import { memoryBudget } from '../../runtime.js';
import { isRefusal } from '../assessment.js';
import type { Assessment, Backend, Job } from '../backend.js';
import type { Dtype } from '../dtype.js';

async function assessIn(dtype: Dtype, job: Job): Promise<Assessment> {
  const { costInHeap, refusalInSingle } = await import('./cost.js');
  const assessment = costInHeap(job, dtype) ?? (await import('../sharded/in-process.js')).assessSharded(job, dtype);
  const refusal = dtype === 'float32' && !isRefusal(assessment) && refusalInSingle(job);
  return refusal ? { refusal } : assessment;
}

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
    const assessment = await assessIn(dtype, job);
    if (dtype === 'float32' || !isRefusal(assessment) || isRefusal(await assessIn('float32', job))) return assessment;
    return { refusal: `${assessment.refusal}; they fit with backend: {type: statevector, dtype: float32}` };
  },
  async open(job, { dtype = 'float64' }) {
    const { costInHeap } = await import('./cost.js');
    if (costInHeap(job, dtype)) return (await import('./simulator.js')).openInHeap(job, dtype);
    return (await import('../sharded/in-process.js')).openSharded(job, dtype);
  },
};
