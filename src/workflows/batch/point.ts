// A point is a folder with a config in it. Whoever runs it, here or on a cluster, leaves a result or a failure there.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { loadConfig, nameOf } from '../../config/load.js';
import { snapshotOf, snapshotText } from '../../config/snapshot.js';
import { InputError, messageOf } from '../../errors.js';
import { writeAtomically } from '../../text/write.js';
import { openJournal } from '../folder/journal.js';
import { FolderInUse } from '../folder/lock.js';
import { storeConfig, writeResult } from '../folder/run-folder.js';
import { FORMAT_VERSION, RUN_FILES, readStored } from '../folder/stored.js';
import { runVqe } from '../run.js';
import type { Point } from './plan.js';
import { TASKS, type TaskName } from './tasks.js';

const FAILURE_FILE = 'failure.json';
const START_FILE = 'inputs/start.json';

export type Outcome =
  | { readonly status: 'done'; readonly result: Readonly<Record<string, unknown>> }
  | { readonly status: 'failed'; readonly error: string }
  | { readonly status: 'pending' };

export function outcomeOf(folder: string): Outcome {
  const result = readStored<Record<string, unknown>>(join(folder, RUN_FILES.result));
  if (result) return { status: 'done', result };
  const failure = readStored<{ error: string }>(join(folder, FAILURE_FILE));
  return failure ? { status: 'failed', error: failure.error } : { status: 'pending' };
}

export function recordFailure(folder: string, error: string): void {
  writeAtomically(join(folder, FAILURE_FILE), `${JSON.stringify({ format_version: FORMAT_VERSION, error })}\n`, {
    fsync: false,
  });
}

/** Points to do in turn, each starting from the nearest finished one before it. */
export type Unit = readonly { readonly folder: string; readonly task: TaskName }[];

/** Gives each point its folder and config, and clears an earlier failure. */
export async function stageUnit(out: string, points: readonly Point[]): Promise<Unit> {
  for (const point of points) {
    const folder = join(out, point.folder);
    rmSync(join(folder, FAILURE_FILE), { force: true });
    const begun = [RUN_FILES.result, RUN_FILES.checkpoint].some((file) => existsSync(join(folder, file)));
    if (begun) continue;
    rmSync(join(folder, START_FILE), { force: true });
    storeConfig(folder, await point.snapshot(), point.name);
  }
  return points.map(({ folder, task }) => ({ folder: join(out, folder), task }));
}

export interface UnitOptions {
  readonly threads?: number;
  /** Saves the point under way, and leaves it pending. */
  readonly signal: AbortSignal;
  /** What to do where another process holds a point's folder: true tries again, false fails the point. */
  onBusy?(): Promise<boolean>;
  onPoint?(): void;
}

export async function performUnit(unit: Unit, options: UnitOptions): Promise<void> {
  let neighbour: Readonly<Record<string, unknown>> | undefined;
  for (const { folder, task } of unit) {
    while (outcomeOf(folder).status === 'pending' && !options.signal.aborted) {
      try {
        if (neighbour) await startFrom(neighbour, folder);
        await performPoint(folder, task, options);
      } catch (error) {
        if (options.signal.aborted || (error instanceof FolderInUse && (await options.onBusy?.()))) continue;
        recordFailure(folder, reasonOf(error, folder));
      }
      options.onPoint?.();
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

/** The start becomes part of the point's config, so that its folder still runs again as it is. */
async function startFrom({ parameters, gates }: Readonly<Record<string, unknown>>, folder: string): Promise<void> {
  if (existsSync(join(folder, RUN_FILES.checkpoint))) return;
  const config = await loadConfig(join(folder, RUN_FILES.config));
  const snapshot = snapshotOf(config);
  writeAtomically(
    join(folder, START_FILE),
    `${JSON.stringify({ format_version: FORMAT_VERSION, parameters, gates })}\n`,
    { fsync: false },
  );
  const text = snapshotText({ ...snapshot, data: { ...snapshot.data, parameters: START_FILE } }, nameOf(config));
  writeAtomically(join(folder, RUN_FILES.config), text, { fsync: false });
}

async function performPoint(folder: string, task: TaskName, { threads, signal }: UnitOptions): Promise<void> {
  const config = await loadConfig(join(folder, RUN_FILES.config));
  const snapshot = snapshotOf(config);
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const { perform } = TASKS[task];
  if (perform)
    writeResult(folder, snapshot, { ...(await perform(config, { warn, threads })), warnings: [...warnings] }, false);
  else
    await runVqe(config, {
      warn,
      threads,
      signal,
      openJournal: () => openJournal(folder, snapshot, nameOf(config), { resume: true }),
    });
}
