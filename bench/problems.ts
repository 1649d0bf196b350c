import { readExperiment } from '../src/config/experiment.js';
import { resolveConfig, templateOf } from '../src/config/load.js';
import type { Hamiltonian } from '../src/hamiltonians/hamiltonian.js';
import type { Experiment } from '../src/vqe/experiment.js';
import { buildProblem } from '../src/vqe/problem.js';

/** The experiment of a config that is given as data. */
export async function experimentOf(config: unknown): Promise<Experiment> {
  return readExperiment(await resolveConfig(templateOf(config)), console.warn);
}

export async function hamiltonianFor(config: unknown): Promise<Hamiltonian> {
  return (await buildProblem(await experimentOf(config), { warn: console.warn })).hamiltonian;
}
