// Whether a batch may use a folder, and which of the points there must start afresh.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, unlessRefused } from '../../errors.js';
import { counted } from '../../text/format.js';
import { checkFolder } from '../folder/check-folder.js';
import { lockFolder } from '../folder/lock.js';
import { holdsBatch, holdsRun, refuseReadOnly } from '../folder/ownership.js';
import { changedPlugin, type Stamped } from '../folder/plugin-stamps.js';
import { removeProgress, removeResult } from '../folder/run-folder.js';
import { BATCH_FILES, RUN_FILES, readStored } from '../folder/stored.js';
import { storedSnapshot } from '../folder/stored-config.js';
import type { BatchPlan } from './plan/plan.js';
import { type Outcome, outcomeOf } from './point/outcome.js';
import type { BatchResult } from './results/results.js';

/** Refuses the folder, or makes it ready for the plan and gives the folders of the points that are not done. */
export function prepareBatchFolder(out: string, plan: BatchPlan, force = false): Set<string> {
  if (holdsRun(out)) throw new InputError(`${out} holds a single run; choose another --out`);
  const tables = Object.values(BATCH_FILES).filter((file) => existsSync(join(out, file)));
  if (tables.length > 0 && !holdsBatch(out)) {
    throw new InputError(
      `${out} holds files that ritz did not write (${tables.join(', ')}); choose another --out, or move them`,
    );
  }
  refuseReadOnly(out, tables);
  const readTable = () => readStored<BatchResult>(join(out, BATCH_FILES.json), 'batchResults')?.runs;
  const earlier = (force ? unlessRefused(readTable) : readTable()) ?? [];
  const points = new Map(plan.points.map(({ folder }) => [folder, inspectPoint(join(out, folder))]));
  if (!force) refuseWithoutForce(out, points, earlier);

  // Only a batch with nothing left to do is repeated, so that the same command can always take up the rest.
  const listedAsDone = new Set(earlier.filter(({ status }) => status === 'done').map(({ folder }) => folder));
  const isFinished = [...points].every(([folder, { status }]) => status === 'done' && listedAsDone.has(folder));
  const undone = new Set<string>();
  for (const unit of plan.units) {
    let followsStale = false;
    for (const { folder } of unit) {
      const { status, plugin } = points.get(folder) as PointState;
      followsStale ||= plugin !== undefined;
      const restarts = force && (isFinished || followsStale || (status !== 'done' && !canResume(join(out, folder))));
      if (restarts) clearPoint(join(out, folder));
      if (restarts || status !== 'done') undone.add(folder);
    }
  }
  return undone;
}

interface PointState {
  readonly status: Outcome['status'];
  /** How the plug-ins differ from those that the point's result or checkpoint was made with. */
  readonly plugin?: string;
}

function inspectPoint(folder: string): PointState {
  const outcome = outcomeOf(folder);
  const stored =
    outcome.status === 'done'
      ? outcome.result
      : unlessRefused(() => readStored<Stamped>(join(folder, RUN_FILES.checkpoint), 'checkpoint'));
  return { status: outcome.status, plugin: changedPlugin(stored) };
}

/** A sweep may grow, shrink or shift in its folder. One that shares no point with the last is another experiment. */
function refuseWithoutForce(out: string, points: ReadonlyMap<string, PointState>, earlier: BatchResult['runs']): void {
  if (earlier.some(({ status }) => status === 'done') && !earlier.some(({ folder }) => points.has(folder)))
    throw new InputError(`${out} holds a different batch; choose another --out, or go ahead with --force`);
  const stale = [...points.values()].flatMap(({ plugin }) => plugin ?? []);
  if (stale.length > 0) {
    throw new InputError(
      `${out} holds ${counted(stale.length, 'point')} made ${stale[0]}; choose another --out, or redo ${stale.length > 1 ? 'them' : 'it'} with --force`,
    );
  }
}

function canResume(folder: string): boolean {
  if (!existsSync(join(folder, RUN_FILES.checkpoint))) return true;
  const snapshot = storedSnapshot(folder);
  return snapshot !== undefined && unlessRefused(() => checkFolder(folder, snapshot, { resume: true })) !== undefined;
}

/** A cluster's task may be at work in the folder, and then holds its lock. */
function clearPoint(folder: string): void {
  if (!existsSync(folder)) return;
  const unlock = lockFolder(folder);
  try {
    removeResult(folder);
    removeProgress(folder);
  } finally {
    unlock();
  }
}
