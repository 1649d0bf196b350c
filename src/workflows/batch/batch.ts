import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ReportProgress } from '../../feedback.js';
import { syncPaths } from '../../text/sync.js';
import { defaultsVersionIn } from '../folder/defaults-version.js';
import { lockFolder } from '../folder/lock.js';
import { makeFolder } from '../folder/run-folder.js';
import { POINTS_FOLDER } from '../folder/stored.js';
import type { Executor, Work } from './executors/executor.js';
import { prepareBatchFolder } from './folder.js';
import type { BatchPlan } from './plan/plan.js';
import type { Point } from './plan/series.js';
import { type BatchResult, collectResults } from './results/results.js';
import { writeResults } from './results/tables.js';

export interface BatchOptions extends Pick<Work, 'out' | 'threads' | 'signal' | 'warn'> {
  readonly executor: Executor;
  /** Replace another batch's tables, restart the points that cannot be kept, and repeat a batch that is all done. */
  readonly force?: boolean;
  readonly progress: ReportProgress;
}

/** Does the points that are not done. However it ends, the tables say how far it came. */
export async function runBatch(
  plan: BatchPlan,
  { executor, force, progress, ...options }: BatchOptions,
): Promise<BatchResult> {
  const { out } = options;
  const parents = makeFolder(out);
  const unlock = lockFolder(out);
  try {
    const undone = prepareBatchFolder(out, plan, force);
    const version = defaultsVersionIn(plan.points.map(({ folder }) => join(out, folder)));
    const units = plan.units
      .filter((unit) => unit.some(({ folder }) => undone.has(folder)))
      .map((unit) => unit.map((point) => (version === undefined ? point : inVersion(point, version))));
    const total = plan.points.length;
    const work = {
      ...options,
      name: plan.name,
      units,
      onProgress: (ended: number, note?: string) =>
        progress({ stage: 'Points', done: total - undone.size + ended, total, note }),
    };
    const failure = units.length > 0 ? await executor(work).catch((error: unknown) => error) : undefined;
    const result = await collectResults(out, plan);
    try {
      if (units.length > 0) syncPaths([], [join(out, POINTS_FOLDER), ...parents].filter(existsSync));
      await writeResults(result, options.warn);
    } catch (error) {
      throw failure ?? error;
    }
    if (failure) throw failure;
    return result;
  } finally {
    unlock();
  }
}

function inVersion(point: Point, formatVersion: number): Point {
  return { ...point, snapshot: async () => ({ ...(await point.snapshot()), formatVersion }) };
}
