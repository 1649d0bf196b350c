import { memoryBudget } from '../../runtime.js';
import type { Backend } from '../backend.js';

/** A simulation holds a few real vectors over the determinants, and two of them with its tables in one WebAssembly memory. */
export const maxSectorDeterminants = (): number => Math.min(memoryBudget() / 40, 2 ** 32 / 24);

export const sectorBackend: Backend = {
  name: 'sector',
  summary: 'Amplitudes of the determinants with fixed alpha and beta counts: for circuits of excitations and phases',
  listsDeterminants: true,
  maxDeterminants: maxSectorDeterminants,
  async assess(job) {
    if (!job.hamiltonian.electrons) return { refusal: 'the electrons are not known; add hamiltonian.electrons' };
    return (await import('./job.js')).assessJob(job);
  },
  async open(job) {
    return (await import('./job.js')).openEngine(job);
  },
};
