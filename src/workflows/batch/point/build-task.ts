// All that a task needs, read and built with nothing simulated, to find the faults of a config.
import { readExperiment } from '../../../config/experiment.js';
import { readLieExperiment } from '../../../config/generators.js';
import type { CheckedConfig } from '../../../config/schema/index.js';
import type { Warn } from '../../../errors.js';
import { checkPlan } from '../../../estimation/plan.js';
import { isSampled, settleEstimation, settlePlan } from '../../../estimation/settings.js';
import type { Hamiltonian } from '../../../hamiltonians/hamiltonian.js';
import type { BuildOptions } from '../../../hamiltonians/spec.js';
import type { Experiment } from '../../../vqe/experiment.js';
import { buildLieProblem } from '../../../vqe/lie-problem.js';
import { buildProblem } from '../../../vqe/problem.js';
import { measurementsOf, planEval } from '../../eval/eval.js';
import { planExact } from '../../exact.js';
import { planLandscape } from '../../landscape/landscape.js';
import { planRun } from '../../run/plan.js';
import { planClassical } from '../../shared/compare.js';
import { circuitResources } from './circuit-resources.js';
import type { TaskName } from './tasks.js';

export async function readTask(task: TaskName, config: CheckedConfig, warn: Warn): Promise<Experiment> {
  const experiment = await (task === 'dla' ? readLieExperiment : readExperiment)(config, warn);
  settleEstimation(experiment.estimation);
  return experiment;
}

type Listeners = Pick<BuildOptions, 'warn' | 'progress'>;

interface Built {
  readonly qubits: number;
  readonly parameters?: number;
  readonly backend?: string;
}

/** Builds all that a task needs, and simulates nothing. */
export async function buildTask(task: TaskName, given: Experiment, listeners: Listeners): Promise<Built> {
  const experiment = withOrbitalsUnsolved(given);
  const { warn, progress } = listeners;
  const { estimation } = experiment;
  switch (task) {
    case 'dla':
      return buildLieProblem(experiment, warn, progress);
    case 'group': {
      const { hamiltonian } = await buildProblem(experiment, listeners);
      await checkPlan(hamiltonian, settlePlan(estimation), listeners);
      return hamiltonian;
    }
    case 'hamiltonian': {
      const { hamiltonian } = await buildProblem(experiment, listeners);
      await planClassical(experiment, hamiltonian);
      return hamiltonian;
    }
    case 'exact':
      return (await planExact(experiment, listeners)).problem.hamiltonian;
    case 'relax':
      return (await (await import('../../relax/plan.js')).planRelaxation(experiment, listeners)).problem.hamiltonian;
    case 'compile': {
      const { qubits, parameter_count } = await circuitResources(experiment, warn);
      return { qubits, parameters: parameter_count };
    }
    case 'eval': {
      const { hamiltonian, circuit } = (await planEval(experiment, listeners)).plan.job;
      await checkCountedGroups(experiment, hamiltonian, listeners);
      return { qubits: hamiltonian.qubits, parameters: circuit.parameters.length };
    }
    case 'landscape': {
      const { job, backend } = (await planLandscape(experiment, listeners)).plan;
      return {
        qubits: job.circuit.qubits,
        parameters: job.circuit.parameters.length,
        backend: backend.value.entry.name,
      };
    }
    case 'run': {
      const { problem, settings, vqe } = await planRun(experiment, listeners);
      await measurementsOf(experiment, problem.hamiltonian, warn);
      await checkCountedGroups(experiment, problem.hamiltonian, listeners);
      return {
        qubits: problem.hamiltonian.qubits,
        parameters: settings.ansatz.circuit.parameters.length,
        backend: vqe.estimator.backend.value.entry.name,
      };
    }
  }
}

function withOrbitalsUnsolved(experiment: Experiment): Experiment {
  const { value: spec, where } = experiment.hamiltonian;
  if (!spec?.optimizeOrbitals) return experiment;
  const optimizeOrbitals = { ...spec.optimizeOrbitals, value: { ...spec.optimizeOrbitals.value, isCheckedOnly: true } };
  return { ...experiment, hamiltonian: { where, value: { ...spec, optimizeOrbitals } } };
}

/** Without shots, the groups that a config asks for are made only to be counted, after the simulation. */
async function checkCountedGroups(
  { estimation }: Experiment,
  hamiltonian: Hamiltonian,
  listeners: Listeners,
): Promise<void> {
  if (!isSampled(estimation) && estimation.grouping.isGiven)
    await checkPlan(hamiltonian, settlePlan(estimation), listeners);
}
