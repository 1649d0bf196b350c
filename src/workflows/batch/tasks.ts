import { readExperiment } from '../../config/experiment.js';
import type { CheckedConfig, ConfigData } from '../../config/schema/index.js';
import type { Feedback } from '../../feedback.js';

export type TaskName = NonNullable<ConfigData['task']>;

type Fields = Readonly<Record<string, unknown>>;

interface Task {
  /** The fields of the result that go into the table, in order. */
  readonly columns: readonly string[];
  /** Those that the terminal shows, where there are any. */
  readonly headline: readonly string[];
  /** The columns that the result does not hold as they are. */
  derived(result: Fields): Fields;
  /** `run` has none: it keeps its own folder. */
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
      ...['groups', 'compression_ratio', 'circuits', 'total_shots'],
    ],
    headline: ['energy', 'exact', 'energy_error', 'evaluations', 'converged'],
    derived: ({ energy, exact, parameters }) => ({
      energy_error: difference(energy, exact),
      parameter_count: Object.keys(parameters ?? {}).length,
    }),
  },
  exact: {
    columns: ['energy', 'hartree_fock', 'energies', 'unit', 'qubits', 'dimension'],
    headline: ['energy', 'hartree_fock'],
    derived: ({ energies }) => ({ energy: (energies as number[])[0] }),
    perform: async (config, options) =>
      (await import('../exact.js')).exactLevels(await readExperiment(config, options.warn), {
        ...options,
        keepsOrbitals: true,
      }),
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
    ],
    headline: ['terms', 'groups', 'lower_bound', 'compression_ratio', 'shot_cost'],
    derived: ({ groups }) => ({ groups: (groups as unknown[]).length }),
    perform: async (config, options) =>
      (await import('../group.js')).groupHamiltonian(await readExperiment(config, options.warn), options),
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
    ],
    headline: ['qubits', 'dimension', 'algebra_name', 'loss_variance'],
    derived: () => ({}),
    async perform(config, feedback) {
      const experiment = await (await import('../../config/generators.js')).readLieExperiment(config, feedback.warn);
      return (await import('../dla/dla.js')).analyseAlgebra(experiment, feedback);
    },
  },
};

/** A result as a row of the table. */
export function figuresOf(task: TaskName, result: Fields): Fields {
  const all = { ...result, ...TASKS[task].derived(result) };
  const figures = Object.fromEntries(TASKS[task].columns.map((column) => [column, all[column] ?? null]));
  return { ...figures, ...(result.compare as Fields | undefined) };
}
