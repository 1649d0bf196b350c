// The faults of a batch's points that show without simulating, and without a molecule's integrals.

import type { CheckedConfig } from '../../../config/schema/index.js';
import { snapshotOf } from '../../../config/snapshot.js';
import { atPoint } from '../../../config/study/point.js';
import { InputError, type Warn } from '../../../errors.js';
import type { ReportProgress } from '../../../feedback.js';
import { checkHamiltonian } from '../../../hamiltonians/build.js';
import type { Experiment } from '../../../vqe/experiment.js';
import { sizeLimit } from '../../../vqe/problem.js';
import { buildTask, readTask } from '../point/build-task.js';
import type { TaskName } from '../point/tasks.js';
import type { BatchPlan } from './plan.js';
import type { Point } from './series.js';

export interface Fault {
  readonly point: Point;
  readonly problem: string;
  /** The same problem with its place, its case and its point. */
  readonly error: InputError;
}

/** Tries each experiment once, whatever its seed. Points that `isDone` are known to be sound. */
export async function* faultsOf(
  { series, points }: BatchPlan,
  progress: ReportProgress,
  isDone: (point: Point) => boolean = () => false,
): AsyncGenerator<Fault> {
  const tried = new Map<string, InputError | undefined>();
  let done = 0;
  for (const each of series) {
    for (const point of each.points) {
      progress({ stage: 'Checking', done: done++, total: points.length });
      if (isDone(point)) continue;
      const config = await point.config();
      const key = JSON.stringify([point.task, { ...snapshotOf(config).digests, seed: undefined }]);
      if (!tried.has(key)) tried.set(key, await faultOf(point.task, config));
      const error = tried.get(key);
      if (error) yield { point, problem: error.problem, error: atPoint(error, point.values, each.case) };
    }
  }
}

const ignore: Warn = () => {};

async function faultOf(task: TaskName, config: CheckedConfig): Promise<InputError | undefined> {
  try {
    const experiment = await readTask(task, config, ignore);
    readDeferred(task, experiment);
    const spec = experiment.hamiltonian.value;
    const effort = task === 'eval' ? 'once' : ['run', 'exact', 'relax'].includes(task) ? 'search' : undefined;
    if (task === 'relax') (await import('../../relax/plan.js')).checkRelaxation(experiment);
    if (spec?.source.kind === 'molecule')
      await checkHamiltonian(spec, { warn: ignore, limit: effort && sizeLimit(experiment, effort) });
    else await buildTask(task, experiment, { warn: ignore });
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Reads the sections that the task will use, since a molecule's point is checked without being built. */
function readDeferred(task: TaskName, { ansatz, measurements }: Experiment): void {
  if (!['run', 'eval', 'compile', 'landscape'].includes(task)) return;
  ansatz.gates?.();
  ansatz.passes();
  if (task === 'run' || task === 'eval') measurements.value();
}
