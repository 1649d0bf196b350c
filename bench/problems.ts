import { readExperiment } from '../src/config/experiment.js';
import { resolveConfig, templateOf } from '../src/config/load.js';
import type { Hamiltonian } from '../src/hamiltonians/hamiltonian.js';
import { range } from '../src/linalg/vectors.js';
import type { Experiment } from '../src/vqe/experiment.js';
import { buildProblem } from '../src/vqe/problem.js';

/** The experiment of a config that is given as data. */
export async function experimentOf(config: unknown): Promise<Experiment> {
  return readExperiment(await resolveConfig(templateOf(config)), console.warn);
}

export async function hamiltonianFor(config: unknown): Promise<Hamiltonian> {
  return (await buildProblem(await experimentOf(config), { warn: console.warn })).hamiltonian;
}

/** The atoms of a chain with bonds of 1 angstrom. In an uneven one each is 0.02 longer than the last, so it has no centre. */
export const hydrogenChain = (atoms: number, spacing: 'even' | 'uneven' = 'even'): string =>
  range(atoms)
    .map((at) => `H 0 0 ${(at + (spacing === 'even' ? 0 : 0.01 * at * at)).toFixed(2)}`)
    .join('; ');
