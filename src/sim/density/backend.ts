import { isRefusal } from '../assessment.js';
import type { Backend } from '../backend.js';
import { refusalOfMixed } from '../mixed-states.js';

export const densityBackend: Backend = {
  name: 'density',
  summary: 'The density matrix, on WebAssembly SIMD kernels: exact under noise, on up to 14 qubits',
  appliesChannels: true,
  assess: async (job) => refusalOfMixed(job) ?? (await import('./cost.js')).densityCost(job),
  async open(job) {
    const cost = (await import('./cost.js')).densityCost(job);
    return (await import('./engine.js')).openDensity(job, isRefusal(cost) ? 0 : cost.seconds);
  },
};
