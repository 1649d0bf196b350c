// The commands that need no more than a check of their options.

import { MAX_STATES, MIN_PRECISION } from '../config/limits.js';
import { evaluateCircuit as evaluateExperiment } from '../workflows/eval/eval.js';
import type { EvalResult } from '../workflows/eval/result.js';
import { type ExactResult, exactLevels } from '../workflows/exact.js';
import { groupHamiltonian } from '../workflows/group/group.js';
import type { GroupResult } from '../workflows/group/result.js';
import type { OrbitalsResult } from '../workflows/orbitals.js';
import { checkOptions, count, FLAG, type Rules, rule, TEXT } from './arguments.js';
import type { Config } from './config.generated.js';
import { type Input, perform, type Warned } from './input.js';
import { COMMON_RULES, type CommonOptions, SIMULATION_RULES, type SimulationOptions } from './options.js';

interface EvaluateOptions extends SimulationOptions {
  /** Also differentiate the energy. */
  readonly gradient?: boolean;
  /** Also differentiate the measurements. */
  readonly jacobian?: boolean;
  /** Also give the Fubini-Study metric of the parameters. */
  readonly metric?: boolean;
  /** Also give the second derivatives of the energy. */
  readonly hessian?: boolean;
}

const EVALUATE_RULES: Rules<EvaluateOptions> = {
  ...SIMULATION_RULES,
  gradient: FLAG,
  jacobian: FLAG,
  metric: FLAG,
  hessian: FLAG,
};

/**
 * Measures the circuit at its starting parameters, as `ritz eval` does.
 *
 * @example
 * const result = await evaluate(
 *   {
 *     hamiltonian: pauli('Z0'),
 *     ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['t'] }] },
 *     parameters: { t: Math.PI / 3 },
 *     measurements: [{ expval: pauli('X0') }],
 *   },
 *   { gradient: true },
 * );
 * result.energy; // 0.5
 * result.gradient; // { t: -0.8660254 }
 * result.measurements; // [0.8660254]
 */
export async function evaluate(input: Config | Input, options: EvaluateOptions = {}): Promise<Warned<EvalResult>> {
  const checked = checkOptions('evaluate', options, EVALUATE_RULES);
  return perform(input, checked, (experiment, feedback) => evaluateExperiment(experiment, { ...checked, ...feedback }));
}

interface ExactOptions extends SimulationOptions {
  /** How many of the lowest levels to find. Default: the config's `states`. */
  readonly states?: number;
}

const EXACT_RULES: Rules<ExactOptions> = {
  ...SIMULATION_RULES,
  states: count(MAX_STATES),
};

/**
 * Finds the lowest eigenvalues, as `ritz exact` does.
 *
 * @example
 * const { energies } = await exact({ hamiltonian: pauli('XX + YY + ZZ') }, { states: 2 });
 * energies; // [-3, 1]
 */
export async function exact(input: Config | Input, options: ExactOptions = {}): Promise<Warned<ExactResult>> {
  const checked = checkOptions('exact', options, EXACT_RULES);
  return perform(input, checked, (experiment, feedback) => exactLevels(experiment, { ...checked, ...feedback }));
}

interface GroupOptions extends CommonOptions {
  /** How terms are put into groups, in place of the config's `grouping.method`. */
  readonly method?: string;
  /** Which terms may share a group, in place of the config's `grouping.relation`. */
  readonly relation?: string;
  /** The standard error for which shots are counted. */
  readonly precision?: number;
  /** The state in which to find the true shot cost: `exact`, `cisd`, `hartree-fock` or the folder of a run. */
  readonly state?: string;
  /** Give each group its measuring circuit. */
  readonly circuits?: boolean;
}

const GROUP_RULES: Rules<GroupOptions> = {
  ...COMMON_RULES,
  method: TEXT,
  relation: TEXT,
  precision: rule('a positive number', (value) => Number.isFinite(value) && Number(value) > MIN_PRECISION),
  state: TEXT,
  circuits: FLAG,
};

/**
 * Puts the terms into groups that one circuit can measure, as `ritz group` does.
 *
 * @example
 * const config = { hamiltonian: pauli('XX + YY + ZZ') };
 * (await group(config)).groups.length; // 3
 * (await group(config, { relation: 'commuting' })).groups.length; // 1
 */
export async function group(input: Config | Input, options: GroupOptions = {}): Promise<Warned<GroupResult>> {
  const checked = checkOptions('group', options, GROUP_RULES);
  return perform(input, checked, (experiment, feedback) => groupHamiltonian(experiment, { ...checked, ...feedback }));
}

interface OrbitalsOptions extends CommonOptions {
  /** The path of a Molden file in which to save the orbitals. */
  readonly molden?: string;
}

const ORBITALS_RULES: Rules<OrbitalsOptions> = { ...COMMON_RULES, molden: TEXT };

/**
 * Lists a molecule's orbitals, as `ritz orbitals` does.
 *
 * @example
 * const result = await orbitals({ hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.7414' } } });
 * result.orbitals.map(({ irrep }) => irrep); // ['Ag', 'B1u']
 * result.orbitals[0].character; // 'H 1s 100%'
 */
export async function orbitals(input: Config | Input, options: OrbitalsOptions = {}): Promise<Warned<OrbitalsResult>> {
  const checked = checkOptions('orbitals', options, ORBITALS_RULES);
  const { listOrbitals } = await import('../workflows/orbitals.js');
  return perform(input, checked, (experiment, feedback) => listOrbitals(experiment, { ...checked, ...feedback }));
}
