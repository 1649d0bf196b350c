import type { SizeLimit } from '../chemistry/active-space.js';
import { electronCountsOf } from '../chemistry/spin.js';
import { InputError, refuse } from '../errors.js';
import { settleBackendChoice } from '../estimation/settings.js';
import { buildHamiltonian, checkHamiltonian } from '../hamiltonians/build.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import type { BuildOptions, HamiltonianSpec } from '../hamiltonians/spec.js';
import { choose } from '../linalg/combinatorics.js';
import { isBackend, maxDeterminantsOf } from '../sim/backends.js';
import type { Experiment } from './experiment.js';
import { listsForces } from './properties/catalog.js';
import type { Problem } from './target.js';

export function problemOf(hamiltonian: Hamiltonian, states = 1): Problem {
  const reference = hamiltonian.electrons?.reference;
  const counts = reference && electronCountsOf(reference);
  const spin = counts && Math.abs(counts.alpha - counts.beta) / 2;
  return { hamiltonian, target: { ...hamiltonian.electrons?.sought, states, counts, spin } };
}

/**
 * `options` may put another geometry or other orbitals in place of the experiment's own. Under `optimize_orbitals` the
 * orbitals are CASSCF's, unless the experiment names a result that optimised them for this geometry.
 */
export async function buildProblem(experiment: Experiment, options: ProblemOptions): Promise<Problem> {
  const optimization = experiment.hamiltonian.value?.optimizeOrbitals;
  if (!optimization) return startingProblem(experiment, options);
  const start = await startingProblem(experiment, { limit: sizeLimit(experiment, 'search'), ...options });
  if (start.hamiltonian.orbitals?.data.optimization && !options.reoptimizes) return start;
  return (await import('./optimized-orbitals.js')).casscf(start, optimization, options);
}

interface ProblemOptions extends BuildOptions {
  /** Under `optimize_orbitals`, take orbitals that were optimised before as no more than a start. */
  readonly reoptimizes?: boolean;
}

/** The problem before any optimisation of its orbitals. */
export async function startingProblem(experiment: Experiment, options: BuildOptions): Promise<Problem> {
  const spec = experiment.hamiltonian.value ?? refuse(experiment, NO_HAMILTONIAN);
  return problemOf(
    await buildHamiltonian(await withSavedOrbitals(spec, experiment, options), {
      keepsIntegrals: listsForces(experiment),
      ...options,
    }),
    experiment.states.value,
  );
}

/** Angles from a run that optimised its orbitals belong to those orbitals. */
async function withSavedOrbitals(
  spec: HamiltonianSpec,
  { ansatz }: Experiment,
  { warn }: BuildOptions,
): Promise<HamiltonianSpec> {
  const { value: start, where } = ansatz.parameters;
  if (start.kind !== 'saved' || !start.optimizedOrbitals || spec.orbitalsFrom || spec.source.kind !== 'molecule')
    return spec;
  const subject = `the angles of ${start.path} belong to optimised orbitals`;
  if (!spec.optimizeOrbitals) {
    warn(`${subject}, and this config has others; to use those too, give the same path as hamiltonian.orbitals_from`);
    return spec;
  }
  const withSaved = { ...spec, orbitalsFrom: { value: start.optimizedOrbitals, where } };
  await checkHamiltonian(spec, { warn });
  try {
    await checkHamiltonian(withSaved, { warn });
    return withSaved;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`${subject}, which are not used: ${error.problem}`);
    return spec;
  }
}

const NO_HAMILTONIAN = 'the config needs a hamiltonian, with one of terms, file, molecule, model, sparse';

/** A search among more determinants than this takes hours, which nobody should start by handing over a file. */
const MAX_SEARCHED_UNASKED = 5e6;

/** The largest molecule that the experiment's backend could simulate `once`, or over and over in a `search`. */
export function sizeLimit({ estimation }: Experiment, effort: 'once' | 'search'): SizeLimit {
  const { entry } = settleBackendChoice(estimation).value;
  const unasked = effort === 'search' && !isBackend(entry);
  return {
    task: unasked ? 'solve in minutes (with --set backend=sector, memory alone is the limit)' : 'simulate',
    fits({ orbitals, alpha, beta }, irreps) {
      const determinants = choose(orbitals, alpha) * choose(orbitals, beta);
      return determinants <= irreps * maxDeterminantsOf(entry) && !(unasked && determinants > MAX_SEARCHED_UNASKED);
    },
  };
}
