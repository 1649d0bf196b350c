import { readExperiment } from '../config/experiment.js';
import { readLieExperiment } from '../config/generators.js';
import { resolveConfig } from '../config/load.js';
import type { ConfigNode } from '../config/node.js';
import { Sweep } from '../config/sweep.js';
import type { Warn } from '../errors.js';
import { settleEstimation } from '../estimation/settings.js';
import type { ReportProgress } from '../feedback.js';
import type { Experiment } from '../vqe/experiment.js';
import { buildLieProblem } from '../vqe/lie-problem.js';
import { buildProblem } from '../vqe/problem.js';
import { planBatch } from './batch/plan.js';
import type { TaskName } from './batch/tasks.js';
import { measurementsOf } from './eval/eval.js';
import { planExact } from './exact.js';
import { planRun } from './run/plan.js';

export interface Validation {
  readonly valid: true;
  readonly name: string;
  /** Of a sweep, every point has passed the schema, and the first has been built. */
  readonly points: number;
  readonly qubits: number;
  readonly parameters: number | null;
  /** The one that `run` would take. */
  readonly backend: string | null;
}

/** Builds all that the config's task needs, and simulates nothing. The first fault is thrown. */
export async function validateExperiment(
  template: ConfigNode,
  warn: Warn,
  progress?: ReportProgress,
): Promise<Validation> {
  const sweep = await Sweep.read(template, warn);
  if (sweep.size > 1) await planBatch([template], warn);
  const config = await resolveConfig(sweep.at(0).template);
  const { lie, task = lie ? 'dla' : 'run' } = config.value;
  const experiment = await (task === 'dla' ? readLieExperiment : readExperiment)(config, warn);
  settleEstimation(experiment.estimation);
  const { qubits, parameters = null, backend = null } = await build(task, experiment, warn, progress);
  return { valid: true, name: experiment.name, points: sweep.size, qubits, parameters, backend };
}

async function build(
  task: TaskName,
  experiment: Experiment,
  warn: Warn,
  progress?: ReportProgress,
): Promise<Partial<Validation> & { qubits: number }> {
  switch (task) {
    case 'dla':
      return buildLieProblem(experiment, warn, progress);
    case 'group':
      return (await buildProblem(experiment, { warn, progress })).hamiltonian;
    case 'exact':
      return (await planExact(experiment, { warn, progress })).problem.hamiltonian;
    case 'run': {
      const { problem, settings, vqe } = await planRun(experiment, { warn, progress });
      await measurementsOf(experiment, problem.hamiltonian);
      return {
        qubits: problem.hamiltonian.qubits,
        parameters: settings.ansatz.circuit.parameters.length,
        backend: vqe.estimator.backend.value.entry.name,
      };
    }
  }
}
