import type { SizeLimit } from '../chemistry/active-space.js';
import { refuse } from '../errors.js';
import { settleBackendChoice } from '../estimation/settings.js';
import { buildHamiltonian } from '../hamiltonians/build.js';
import type { Hamiltonian, SoughtStates } from '../hamiltonians/hamiltonian.js';
import type { BuildOptions } from '../hamiltonians/spec.js';
import { choose } from '../linalg/combinatorics.js';
import { isBackend, maxDeterminantsOf } from '../sim/backends.js';
import type { Experiment } from './experiment.js';

/** Which eigenstates are wanted. It stands apart from the Hamiltonian, so that keeping to it never changes an energy. */
export interface Target extends SoughtStates {
  /** How many, from the lowest up. */
  readonly states: number;
  /** Where the electrons are known: how many have each spin. */
  readonly counts?: { readonly alpha: number; readonly beta: number };
  /** The total spin S that the multiplicity names. */
  readonly spin?: number;
}

export interface Problem {
  readonly hamiltonian: Hamiltonian;
  readonly target: Target;
}

export function problemOf(hamiltonian: Hamiltonian, states = 1): Problem {
  const reference = hamiltonian.electrons?.reference;
  const counts = reference && { alpha: reference.alpha.length, beta: reference.beta.length };
  const spin = counts && Math.abs(counts.alpha - counts.beta) / 2;
  return { hamiltonian, target: { ...hamiltonian.electrons?.sought, states, counts, spin } };
}

/** `options` may put another geometry or other orbitals in place of the experiment's own. */
export async function buildProblem(experiment: Experiment, options: BuildOptions): Promise<Problem> {
  const spec = experiment.hamiltonian.value ?? refuse(experiment, NO_HAMILTONIAN);
  return problemOf(await buildHamiltonian(spec, options), experiment.states.value);
}

const NO_HAMILTONIAN = 'the config needs a hamiltonian, with one of terms, file, molecule, model, sparse';

/** A search among more determinants than this takes hours, which nobody should start by handing over a file. */
const MAX_SEARCHED_UNASKED = 5e6;

/** The largest molecule that the experiment's backend could simulate `once`, or over and over in a `search`. */
export function sizeLimit({ estimation }: Experiment, effort: 'once' | 'search'): SizeLimit {
  const { entry } = settleBackendChoice(estimation).value;
  const unasked = effort === 'search' && !isBackend(entry);
  const limit = Math.min(maxDeterminantsOf(entry), unasked ? MAX_SEARCHED_UNASKED : Number.POSITIVE_INFINITY);
  return {
    task: unasked ? 'solve in minutes (with --set backend=sector, memory alone is the limit)' : 'simulate',
    fits: ({ orbitals, alpha, beta }) => choose(orbitals, alpha) * choose(orbitals, beta) <= limit,
  };
}
