// A point is a folder with a config in it. Whoever runs it, here or on a cluster, leaves a result or a failure there.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readExperiment } from '../../../config/experiment.js';
import { loadConfig, nameOf } from '../../../config/load.js';
import { snapshotOf } from '../../../config/snapshot.js';
import { InputError, messageOf } from '../../../errors.js';
import { collectFeedback } from '../../../feedback.js';
import { removeFile } from '../../../text/write.js';
import { openJournal } from '../../folder/journal.js';
import { FolderInUse } from '../../folder/lock.js';
import { pluginStamps } from '../../folder/plugin-stamps.js';
import { removeResult, writeResult } from '../../folder/run-folder.js';
import { RUN_FILES } from '../../folder/stored.js';
import { storeConfig } from '../../folder/stored-config.js';
import { runVqe } from '../../run/run.js';
import type { Point } from '../plan/series.js';
import { clearFailure, outcomeOf, recordFailure } from './outcome.js';
import { TASKS, type TaskName } from './tasks.js';
import { ORBITALS_FILE, START_FILE, startFrom } from './warm-start.js';

/** The executor syncs each point when it is done, so that a worker need not wait for the disk. */
const DEFERRED = { deferSync: true };

/** Points to do in turn, each starting from the nearest finished one before it. */
export type Unit = readonly Pick<Point, 'folder' | 'task' | 'takes'>[];

/** Gives each point its folder and config, and clears an earlier failure. */
export async function stageUnit(out: string, points: readonly Point[]): Promise<Unit> {
  for (const point of points) {
    const folder = join(out, point.folder);
    clearFailure(folder);
    if (outcomeOf(folder).status === 'done') continue;
    // A result that is there and cannot be read was cut by a crash.
    removeResult(folder);
    if ([RUN_FILES.checkpoint, RUN_FILES.config].every((file) => existsSync(join(folder, file)))) continue;
    for (const file of [START_FILE, ORBITALS_FILE]) removeFile(join(folder, file));
    storeConfig(folder, await point.snapshot(), point.name);
  }
  return points.map(({ folder, task, takes }) => ({ folder: join(out, folder), task, takes }));
}

export interface UnitOptions {
  readonly threads?: number;
  /** Saves the point under way, and leaves it pending. */
  readonly signal: AbortSignal;
  /** What to do where another process holds a point's folder: true tries again, false fails the point. */
  onBusy?(): Promise<boolean>;
  /** Called with the folder of each point that has ended, well or badly. */
  onPoint?(folder: string): unknown;
}

/** Tries each pending point once. It throws only if the disk will not even take a point's failure. */
export async function performUnit(unit: Unit, options: UnitOptions): Promise<void> {
  // Read now, the plug-ins' files are still those that were loaded.
  pluginStamps();
  let neighbour: Readonly<Record<string, unknown>> | undefined;
  for (const { folder, task, takes } of unit) {
    while (outcomeOf(folder).status === 'pending' && !options.signal.aborted) {
      try {
        if (neighbour) await startFrom(neighbour, folder, takes);
        await performPoint(folder, task, options);
      } catch (error) {
        if (options.signal.aborted || (error instanceof FolderInUse && (await options.onBusy?.()))) continue;
        recordFailure(folder, reasonOf(error, folder));
      }
      await options.onPoint?.(folder);
      break;
    }
    const outcome = outcomeOf(folder);
    if (outcome.status === 'done') neighbour = outcome.result;
  }
}

/** A place in the point's own copy of the config is of no use to someone who must mend the original. */
function reasonOf(error: unknown, folder: string): string {
  const isInCopy = error instanceof InputError && error.location?.file === join(folder, RUN_FILES.config);
  return (isInCopy ? error.problem : messageOf(error)).replaceAll(join(folder, 'inputs/'), '');
}

async function performPoint(folder: string, task: TaskName, { threads, signal }: UnitOptions): Promise<void> {
  const config = await loadConfig(join(folder, RUN_FILES.config));
  const snapshot = snapshotOf(config);
  const feedback = collectFeedback();
  const { perform } = TASKS[task];
  if (perform)
    writeResult(
      folder,
      snapshot,
      { ...(await perform(config, { ...feedback, threads })), warnings: feedback.warnings },
      DEFERRED,
    );
  else if (task === 'relax') {
    const { relaxFolderOptions, relaxMolecule } = await import('../../relax/relax.js');
    await relaxMolecule(await readExperiment(config, feedback.warn), {
      ...feedback,
      threads,
      signal,
      openJournal: () => openJournal(folder, snapshot, nameOf(config), relaxFolderOptions({ resume: true }), DEFERRED),
    });
  } else
    await runVqe(await readExperiment(config, feedback.warn), {
      ...feedback,
      threads,
      signal,
      keepsOrbitals: true,
      openJournal: () => openJournal(folder, snapshot, nameOf(config), { resume: true }, DEFERRED),
    });
}
