import { locating } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { hartreeFockEnergy } from '../hamiltonians/reference.js';
import { sharesOrbitals } from '../hamiltonians/spin.js';
import { exactSpinMismatch } from '../vqe/diagnostics/spin.js';
import { type ExactPlan, ExactSolver, energiesOf } from '../vqe/exact-solver.js';
import type { Experiment } from '../vqe/experiment.js';
import { buildProblem, sizeLimit } from '../vqe/problem.js';
import { listsForces } from '../vqe/properties/catalog.js';
import type { Solution } from '../vqe/solver.js';
import { excitationEv, irrepOf, type StateLabels } from '../vqe/state-labels.js';
import type { Problem } from '../vqe/target.js';
import type { EigenstateReader } from './properties/eigenstates.js';
import { planExactProperties } from './properties/plan.js';
import type { PropertyOptions } from './properties/request.js';
import type { PropertyFields, TransitionFields } from './properties/result.js';
import { activeOrbitalsOf } from './shared/active-orbitals.js';
import { type ClassicalPlan, type Compared, planClassical } from './shared/compare.js';
import { warnOfUnusedNoise } from './shared/noise.js';
import type { WorkOptions } from './shared/options.js';
import { type Subject, subjectOf } from './shared/subject.js';

/** The result of `ritz exact`, under the names that `--json` prints. */
export interface ExactResult
  extends Subject,
    Compared,
    PropertyFields,
    Pick<ExactPlan, 'method' | 'sector' | 'fermions'> {
  /** The states searched; null where none were listed. */
  readonly dimension: number | null;
  readonly hartree_fock: number | null;
  /** Ascending, with multiplicity. */
  readonly energies: readonly number[];
  /** One for each of `energies`, where the electrons are known. */
  readonly states?: readonly ExactStateResult[];
}

export interface ExactStateResult extends StateLabels, PropertyFields, TransitionFields {
  readonly energy: number;
}

export interface ExactOptions extends WorkOptions, PropertyOptions {
  /** Add `active_orbitals` to the result. */
  readonly keepsOrbitals?: boolean;
  /** Default: the experiment's `states`. */
  readonly states?: number;
}

/** Builds the problem, and refuses it if it is out of reach. Nothing large is allocated, unless by CASSCF. */
export async function planExact(
  experiment: Experiment,
  { warn, progress, threads, keepMolden, states = experiment.states.value }: ExactOptions,
): Promise<{ problem: Problem; plan: ExactPlan; classical: ClassicalPlan; properties?: EigenstateReader }> {
  if (listsForces(experiment)) {
    // Before CASSCF, which the other properties' checks follow.
    const { checkUnaveraged } = await import('../vqe/properties/forces.js');
    locating(experiment.properties.where, () => checkUnaveraged(experiment, states));
  }
  // The exact states owe nothing to a circuit, nor to the orbitals that came with its angles.
  const parameters = { ...experiment.ansatz.parameters, value: { kind: 'default' } as const };
  const problem = await buildProblem(
    { ...experiment, states: { ...experiment.states, value: states }, ansatz: { ...experiment.ansatz, parameters } },
    { warn, progress, threads, limit: sizeLimit(experiment, 'search'), reoptimizes: true },
  );
  const classical = await planClassical(experiment, problem.hamiltonian);
  const properties = await planExactProperties(experiment, problem, { keepMolden });
  const solver = new ExactSolver({ warn, progress, threads, needsOnlyEnergies: !properties });
  const plan = await locating(experiment.hamiltonian.where, () => solver.plan(problem));
  return { problem, classical, properties, plan };
}

/** The lowest eigenvalues of the experiment's Hamiltonian. */
export async function exactLevels(experiment: Experiment, options: ExactOptions): Promise<ExactResult> {
  const { problem, plan, classical, properties } = await planExact(experiment, options);
  warnOfUnusedNoise(experiment, 'exact energies are those of the Hamiltonian, and no circuit is run', options.warn);
  const { method, sector, fermions, dimension } = plan;
  const { energies, states } = await plan.solve(async (solution) => {
    for (const warning of exactSpinMismatch(await solution.states[0].spins(), problem.target)) options.warn(warning);
    const labelled = await exactStates(solution, problem.hamiltonian);
    const fields = await properties?.(solution.states, { ...options, converged: true, isExact: true });
    return { energies: energiesOf(solution), states: labelled?.map((state, k) => ({ ...state, ...fields?.[k] })) };
  });
  return {
    ...subjectOf(experiment, problem.hamiltonian),
    method,
    sector,
    fermions,
    dimension: method === 'davidson' ? dimension : null,
    hartree_fock: hartreeFockEnergy(problem.hamiltonian),
    ...(await classical(options)),
    energies,
    properties: states?.[0].properties,
    states,
    ...(await activeOrbitalsOf(problem.hamiltonian, options.keepsOrbitals)),
  };
}

async function exactStates({ states }: Solution, hamiltonian: Hamiltonian): Promise<ExactStateResult[] | undefined> {
  const { electrons } = hamiltonian;
  if (!electrons) return undefined;
  const results: ExactStateResult[] = [];
  for (const state of states) {
    results.push({
      energy: state.energy,
      spin_squared: sharesOrbitals(electrons) ? await state.spinSquared() : null,
      irrep: await irrepOf(state, hamiltonian),
      excitation_ev: excitationEv(state.energy, states[0].energy, hamiltonian),
    });
  }
  return results;
}
