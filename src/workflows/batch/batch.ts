import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { lockFolder } from '../folder/lock.js';
import { makeFolder } from '../folder/run-folder.js';
import { RUN_FILES, readStored } from '../folder/stored.js';
import type { Executor, Work } from './executor.js';
import type { BatchPlan, Point } from './plan.js';
import { outcomeOf } from './point.js';
import { BATCH_FILES, type BatchResult, collectResults, writeResults } from './results.js';

export interface BatchOptions extends Pick<Work, 'out' | 'threads' | 'signal' | 'warn'> {
  readonly executor: Executor;
  /** Replace the tables of another batch. Its points' folders stay. */
  readonly force?: boolean;
  onProgress(ended: number, total: number, status?: string): void;
}

/** Does the points that are not done. However it ends, the tables say how far it came. */
export async function runBatch(
  plan: BatchPlan,
  { executor, force, onProgress, ...options }: BatchOptions,
): Promise<BatchResult> {
  const { out } = options;
  makeFolder(out);
  const unlock = lockFolder(out);
  try {
    if (!force) refuseStranger(out, plan);
    const undone = new Set(
      plan.points.map(({ folder }) => folder).filter((folder) => outcomeOf(join(out, folder)).status !== 'done'),
    );
    const units = plan.units.filter((unit) => unit.some(({ folder }) => undone.has(folder)));
    const total = plan.points.length;
    const work = {
      ...options,
      name: plan.name,
      units,
      onProgress: (ended: number, status?: string) => onProgress(total - undone.size + ended, total, status),
    };
    const failure = units.length > 0 ? await executor(work).catch((error: unknown) => error) : undefined;
    const result = collectResults(out, plan);
    await writeResults(result);
    if (failure) throw failure;
    return result;
  } finally {
    unlock();
  }
}

/** A sweep may grow, shrink or shift in its folder. One that shares no point with the last is another experiment. */
function refuseStranger(out: string, { points }: BatchPlan): void {
  const refuse = (what: string): never => {
    throw new InputError(`${out} holds ${what}; choose another --out, or go ahead with --force`);
  };
  if (existsSync(join(out, RUN_FILES.result))) refuse('a single run');
  const earlier = readStored<BatchResult>(join(out, BATCH_FILES.json));
  if (!earlier?.runs) {
    const ours = existsSync(join(out, 'points'));
    if (!ours && Object.values(BATCH_FILES).some((file) => existsSync(join(out, file))))
      refuse('results that are not from a batch');
    return;
  }
  const folders = new Set(points.map(({ folder }: Point) => folder));
  if (earlier.runs.some(({ status }) => status === 'done') && !earlier.runs.some(({ folder }) => folders.has(folder)))
    refuse('a different batch');
}
