import { isRefusal } from '../assessment.js';
import type { Backend } from '../backend.js';
import { refusalOfMixed } from '../mixed-states.js';

export const trajectoriesBackend: Backend<{ readonly count: number }> = {
  name: 'trajectories',
  summary: 'Noise as the mean over random pure states, with a standard error; for more qubits than density holds',
  options: {
    count: {
      type: 'integer',
      minimum: 2,
      maximum: 100_000_000,
      default: 1000,
      description: 'The trajectories for each energy. With shots, each shot has one of its own instead.',
    },
  },
  appliesChannels: true,
  assess: async (job, { count }) => refusalOfMixed(job) ?? (await import('./cost.js')).trajectoryCost(job, count),
  async open(job, { count }) {
    const cost = (await import('./cost.js')).trajectoryCost(job, count);
    return (await import('./engine.js')).openTrajectories(job, count, isRefusal(cost) ? 0 : cost.seconds);
  },
};
