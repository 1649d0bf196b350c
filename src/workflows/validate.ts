import { readCases } from '../config/cases.js';
import { resolveConfig } from '../config/load.js';
import type { ConfigNode } from '../config/node.js';
import { Sweep } from '../config/sweep.js';
import { InputError } from '../errors.js';
import type { Feedback } from '../feedback.js';
import { buildTask, faultsOf, readTask } from './batch/faults.js';
import { planBatch } from './batch/plan.js';
import { atPoint } from './batch/point-config.js';

export interface Validation {
  readonly valid: true;
  readonly name: string;
  /** Over all the cases. Each has been checked, and the first of each case has been built. */
  readonly points: number;
  /** These are of the first point. */
  readonly qubits: number;
  readonly parameters: number | null;
  /** The one that `run` would take. */
  readonly backend: string | null;
}

/** Builds all that the config's task needs, and simulates nothing. The first fault is thrown. */
export async function validateExperiment(template: ConfigNode, feedback: Feedback): Promise<Validation> {
  const { warn, progress } = feedback;
  const [first] = readCases(template);
  const sweep = await Sweep.read(first.template, warn, template);
  if (sweep.size === 1 && first.name === undefined) return validatePoint(sweep.at(0).template, feedback);

  const plan = await planBatch([template], warn);
  for await (const { error } of faultsOf(plan, progress)) throw error;
  const built: Validation[] = [];
  for (const series of plan.series) {
    const { point, template: start } = series.sweep.at(0);
    built.push(
      await validatePoint(start, feedback).catch((error: unknown) => {
        throw error instanceof InputError ? atPoint(error, point, series.case) : error;
      }),
    );
  }
  return { ...built[0], points: plan.points.length };
}

async function validatePoint(template: ConfigNode, feedback: Feedback): Promise<Validation> {
  const config = await resolveConfig(template);
  const { lie, task = lie ? 'dla' : 'run' } = config.value;
  const experiment = await readTask(task, config, feedback.warn);
  const { qubits, parameters = null, backend = null } = await buildTask(task, experiment, feedback);
  return { valid: true, name: experiment.name, points: 1, qubits, parameters, backend };
}
