import { resolveConfig, type Template } from '../config/load.js';
import type { CheckedConfig } from '../config/schema/index.js';
import { atPoint } from '../config/study/point.js';
import { readStudy } from '../config/study/study.js';
import { InputError } from '../errors.js';
import type { Feedback } from '../feedback.js';
import { faultsOf } from './batch/plan/faults.js';
import { planBatch } from './batch/plan/plan.js';
import { pointsApartFrom } from './batch/plan/series.js';
import { buildTask, readTask } from './batch/point/build-task.js';

export interface Validation {
  readonly valid: true;
  readonly name: string;
  /** Over all the cases. */
  readonly points: number;
  /** The qubits of the first point, which the next two describe too. */
  readonly qubits: number;
  readonly parameters: number | null;
  /** The one that `run` would take. */
  readonly backend: string | null;
}

/**
 * Builds all that the config's task needs, and simulates nothing. The first fault is thrown. Every point is checked,
 * and of those that differ only in their seed or their place along a curve, the first is built in full.
 */
export async function validateExperiment(template: Template, feedback: Feedback): Promise<Validation> {
  const { warn, progress } = feedback;
  const [{ name, sweep }] = (await readStudy(template, warn)).cases;
  if (sweep.size === 1 && name === undefined) return validatePoint(await resolveConfig(sweep.templateAt(0)), feedback);

  const plan = await planBatch([template], warn);
  for await (const { error } of faultsOf(plan, progress)) throw error;
  const built: Validation[] = [];
  for (const { case: caseName, curveKey, seedKey, points } of plan.series) {
    for (const { points: line } of pointsApartFrom(points, [curveKey, seedKey])) {
      built.push(
        await validatePoint(await line[0].config(), feedback).catch((error: unknown) => {
          throw error instanceof InputError ? atPoint(error, line[0].values, caseName) : error;
        }),
      );
    }
  }
  return { ...built[0], points: plan.points.length };
}

async function validatePoint(config: CheckedConfig, feedback: Feedback): Promise<Validation> {
  const { lie, task = lie ? 'dla' : 'run' } = config.value;
  const experiment = await readTask(task, config, feedback.warn);
  const { qubits, parameters = null, backend = null } = await buildTask(task, experiment, feedback);
  return { valid: true, name: experiment.name, points: 1, qubits, parameters, backend };
}
