import { moved, type Optimizer, positiveOption } from './optimizer.js';

type Settings = { alpha: number; gamma: number; c: number; A?: number; a?: number };

/** Spall's simultaneous perturbation: the slope along one random direction, from two values. */
export const spsa: Optimizer<Settings, null> = {
  name: 'spsa',
  summary: 'Two energies a step, however many parameters there are',
  options: {
    alpha: positiveOption('Step k has the length a / (A + k)^alpha.', 0.602),
    gamma: positiveOption('Step k probes at the distance c / k^gamma.', 0.101),
    c: positiveOption('The first probing distance.', 0.2),
    A: {
      type: 'number',
      minimum: 0,
      description: 'Delays the shrinking of the steps. Default: a tenth of max_iterations.',
    },
    a: positiveOption('Scales the steps. Default: 0.05 (A + 1)^alpha.'),
  },
  uses: [],
  patience: 20,

  async start(point, { objective }) {
    return { point, value: await objective.value(point), memory: null };
  },

  async step({ point: before }, { objective, settings, random, iteration, maxIterations }) {
    const { alpha, gamma, c, A = 0.1 * maxIterations, a = 0.05 * (A + 1) ** alpha } = settings;
    const reach = c / iteration ** gamma;
    const signs = before.map(() => 2 * random.integer(2) - 1);
    const rise =
      (await objective.value(moved(before, reach, signs))) - (await objective.value(moved(before, -reach, signs)));
    const point = moved(before, ((-a / (A + iteration) ** alpha) * rise) / (2 * reach), signs);
    return { point, value: await objective.value(point), memory: null };
  },
};
