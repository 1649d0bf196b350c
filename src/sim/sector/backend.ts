import type { Backend } from '../backend.js';

export const sectorBackend: Backend = {
  name: 'sector',
  summary: 'Real amplitudes of the determinants with fixed alpha and beta counts: for circuits of excitations',
  async assess(job) {
    if (!job.hamiltonian.electrons) return { refusal: 'the electrons are not known; add hamiltonian.electrons' };
    return (await import('./job.js')).assessJob(job);
  },
  async open(job) {
    return (await import('./job.js')).openEngine(job);
  },
};
