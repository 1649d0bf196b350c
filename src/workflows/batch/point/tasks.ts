import { readExperiment } from '../../../config/experiment.js';
import type { CheckedConfig, ConfigData } from '../../../config/schema/index.js';
import type { Feedback } from '../../../feedback.js';

export type TaskName = NonNullable<ConfigData['task']>;

type Fields = Readonly<Record<string, unknown>>;

interface Task {
  /** The fields of the result that go into the table, in order. */
  readonly columns: readonly string[];
  /** The columns that a row has only where they are known. */
  readonly optional?: readonly string[];
  /** The columns that the terminal shows, where there are any. */
  readonly headline: readonly string[];
  /** The columns that the result does not hold as they are. */
  derived(result: Fields): Fields;
  /** Computes a point's result. `run` and `relax` lack it, since they write their own folders. */
  perform?(config: CheckedConfig, options: Feedback & { threads?: number }): Promise<object>;
}

const difference = (a: unknown, b: unknown): number | null =>
  typeof a === 'number' && typeof b === 'number' ? a - b : null;

export const TASKS: Readonly<Record<TaskName, Task>> = {
  run: {
    columns: [
      ...[
        'energy',
        'standard_error',
        'noiseless_energy',
        'hartree_fock',
        'exact',
        'energy_error',
        'energies',
        'exact_energies',
        'unit',
      ],
      ...[
        'converged',
        'stop_reason',
        'iterations',
        'evaluations',
        'electrons',
        'spin_squared',
        'qubits',
        'terms',
        'parameter_count',
      ],
      ...['groups', 'compression_ratio', 'circuits', 'total_shots', 'noiseless_error', 'cnots', 'cnot_depth'],
    ],
    optional: [
      'ideal_energy',
      'unmitigated_energy',
      'approximation_ratio',
      'optimum_probability',
      'best_cut_bits',
      'best_cut_weight',
    ],
    headline: ['energy', 'exact', 'energy_error', 'evaluations', 'converged'],
    derived: ({ energy, noiseless_energy, exact, parameters, best_cut }) => ({
      energy_error: difference(energy, exact),
      noiseless_error: difference(noiseless_energy, exact),
      best_cut_bits: (best_cut as Fields | undefined)?.bits,
      best_cut_weight: (best_cut as Fields | undefined)?.weight,
      parameter_count: Object.keys(parameters ?? {}).length,
    }),
  },
  exact: {
    columns: ['energy', 'hartree_fock', 'energies', 'unit', 'qubits', 'dimension'],
    headline: ['energy', 'hartree_fock'],
    derived: ({ energies }) => ({ energy: (energies as number[])[0] }),
    perform: async (config, options) =>
      (await import('../../exact.js')).exactLevels(await readExperiment(config, options.warn), {
        ...options,
        keepsOrbitals: true,
      }),
  },
  eval: {
    columns: ['energy', 'standard_error', 'variance', 'unit', 'qubits', 'groups', 'circuits', 'total_shots'],
    optional: ['ideal_energy', 'unmitigated_energy'],
    headline: ['energy', 'standard_error', 'variance'],
    derived: () => ({}),
    perform: async (config, options) =>
      (await import('../../eval/eval.js')).evaluateCircuit(await readExperiment(config, options.warn), options),
  },
  relax: {
    columns: [
      ...['energy', 'exact', 'unit', 'converged', 'stop_reason', 'steps', 'max_force', 'solver', 'spin_squared'],
      ...['qubits', 'length_unit'],
    ],
    headline: ['energy', 'steps', 'converged'],
    derived: () => ({}),
  },
  hamiltonian: {
    columns: [
      ...['qubits', 'terms', 'one_norm', 'constant', 'electrons', 'multiplicity', 'orbitals', 'mapping'],
      ...['tapered_qubits', 'nuclear_repulsion', 'hartree_fock', 'mp2', 'unit'],
    ],
    headline: ['qubits', 'terms', 'one_norm', 'hartree_fock', 'mp2'],
    derived: () => ({}),
    perform: async (config, options) =>
      (await import('../../hamiltonian.js')).summariseHamiltonian(await readExperiment(config, options.warn), options),
  },
  compile: {
    columns: ['qubits', 'parameter_count', 'gates', 'cnots', 'multi_qubit', 'depth'],
    headline: ['qubits', 'parameter_count', 'gates', 'cnots', 'depth'],
    derived: () => ({}),
    perform: async (config, { warn }) =>
      (await import('./circuit-resources.js')).circuitResources(await readExperiment(config, warn), warn),
  },
  group: {
    columns: [
      'qubits',
      'terms',
      'method',
      'relation',
      'groups',
      'lower_bound',
      'compression_ratio',
      'shot_cost',
      'shots_needed',
      'precision',
      'unit',
      'proxy_shot_cost',
      'depth',
    ],
    headline: ['terms', 'groups', 'lower_bound', 'compression_ratio', 'shot_cost', 'proxy_shot_cost'],
    derived: ({ groups }) => ({ groups: (groups as unknown[]).length }),
    perform: async (config, options) =>
      (await import('../../group/group.js')).groupHamiltonian(await readExperiment(config, options.warn), options),
  },
  landscape: {
    columns: [
      ...['qubits', 'parameter_count', 'samples', 'energy_mean', 'energy_mean_error', 'energy_variance'],
      ...['energy_variance_error', 'predicted_variance', 'gradient_variance', 'gradient_variance_error', 'fisher_rank'],
      'orbit_dimension',
    ],
    headline: ['qubits', 'energy_variance', 'predicted_variance', 'gradient_variance', 'fisher_rank'],
    derived: () => ({}),
    perform: async (config, options) =>
      (await import('../../landscape/landscape.js')).measureLandscape(
        await readExperiment(config, options.warn),
        options,
      ),
  },
  dla: {
    columns: [
      'qubits',
      'generators',
      'dimension',
      'lower_bound',
      'center_dimension',
      'rank',
      'algebra_name',
      'loss_variance',
      'dimension_at_least',
    ],
    optional: [
      ...['generator_source', 'parameter_count', 'orbit_dimension', 'subspace_dimension', 'controllable'],
      ...['lowest_energy', 'lowest_is_reached', 'exact', 'holds_ground_state', 'unit'],
    ],
    headline: [
      'qubits',
      'subspace_dimension',
      'dimension',
      'algebra_name',
      'controllable',
      'lowest_energy',
      'loss_variance',
    ],
    derived: ({ dimension, lower_bound }) => (lower_bound ? { dimension: null, dimension_at_least: dimension } : {}),
    async perform(config, options) {
      const experiment = await (await import('../../../config/generators.js')).readLieExperiment(config, options.warn);
      return (await import('../../dla/dla.js')).analyseAlgebra(experiment, options);
    },
  },
};
