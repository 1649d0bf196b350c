// Whether a run may use a folder, and from where it goes on. Nothing here changes a file.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Snapshot } from '../../config/snapshot.js';
import { InputError } from '../../errors.js';
import { once } from '../../once.js';
import { wasRead } from '../../text/read.js';
import { type Checkpoint, readCheckpoint } from './checkpoint.js';
import { type HistoryTable, readHistoryUpTo } from './history-table.js';
import { hasStoredConfig, holdsBatch, holdsRun, isPointOfBatch, refuseReadOnly } from './ownership.js';
import { changedPlugin } from './plugin-stamps.js';
import { RUN_FILES, readStored } from './stored.js';
import { storedSnapshot } from './stored-config.js';
import type { StoredProgress } from './stored-progress.js';

export interface FolderOptions {
  /** Continue from the folder's checkpoint, if it has one. */
  readonly resume?: boolean;
  /** Start afresh where the folder holds a run that cannot be continued. */
  readonly force?: boolean;
  /** The command that wants the folder, if that is not `run`. */
  readonly command?: Checkpoint['command'];
  /** Refuses a folder in which the command cannot write its other files. */
  checkOtherFiles?(folder: string): void;
}

export interface ResumePoint<Progress = StoredProgress> {
  readonly checkpoint: Checkpoint<Progress>;
  /** The rows up to the checkpoint. */
  readonly history: HistoryTable;
}

/** The experiment of the folder's own config, which is read when first needed. */
type StoredSnapshot = () => Snapshot | undefined;

/** Gives the point to go on from, or undefined to start afresh, or refuses the folder. */
export function checkFolder<Progress = StoredProgress>(
  folder: string,
  snapshot: Snapshot,
  { resume, force, command, checkOtherFiles }: FolderOptions,
): ResumePoint<Progress> | undefined {
  refuseOthersFiles(folder);
  checkOtherFiles?.(folder);
  const stored = once(() => storedSnapshot(folder));
  let objection: InputError | undefined;
  try {
    const resumePoint = checkEarlierRun(folder, differenceFrom(folder, snapshot, stored, command), resume);
    if (resumePoint) return resumePoint as ResumePoint<Progress>;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    objection = error;
  }
  // This comes first, so that no message advises --force where it would not help.
  refuseToReplaceConfig(folder, snapshot, stored);
  if (objection && !force) throw objection;
  return undefined;
}

function refuseOthersFiles(folder: string): void {
  if (holdsBatch(folder)) throw new InputError(`${folder} holds a batch; choose another --out`);
  const present = [RUN_FILES.result, RUN_FILES.checkpoint, RUN_FILES.history].filter((file) =>
    existsSync(join(folder, file)),
  );
  if (present.length > 0 && !holdsRun(folder) && !hasStoredConfig(folder)) {
    throw new InputError(
      `${folder} holds files that ritz did not write (${present.join(', ')}); choose another --out, or move them`,
    );
  }
  refuseReadOnly(folder, present);
}

/** A config of another experiment may go only if ritz stored it, and neither this command nor a batch needs it. */
function refuseToReplaceConfig(folder: string, { fingerprint }: Snapshot, stored: StoredSnapshot): void {
  const config = join(folder, RUN_FILES.config);
  if (!existsSync(config) || stored()?.fingerprint === fingerprint) return;
  if (wasRead(config)) throw new InputError(`the run would write over its own input, ${config}; choose another --out`);
  if (isPointOfBatch(folder)) throw new InputError(`${folder} holds a point of a batch; choose another --out`);
  if (!hasStoredConfig(folder)) {
    throw new InputError(
      `the run would write over ${config}, which was written or edited by hand; choose another --out, or move it`,
    );
  }
  refuseReadOnly(folder, [RUN_FILES.config]);
}

/** The refusals that --force lifts. */
function checkEarlierRun(folder: string, difference: string | undefined, resume = false): ResumePoint | undefined {
  if (difference)
    throw new InputError(`${folder} holds ${difference}; choose another --out, or replace it with --force`);
  if (resume) return resumePointOf(folder);
  if (existsSync(join(folder, RUN_FILES.checkpoint)) && !existsSync(join(folder, RUN_FILES.result))) {
    throw new InputError(
      `${folder} holds an unfinished run of this experiment; continue it with --resume, or start afresh with --force`,
    );
  }
  return undefined;
}

function resumePointOf(folder: string): ResumePoint | undefined {
  const checkpoint = readCheckpoint(folder);
  if (!checkpoint) return undefined;
  const plugin = changedPlugin(checkpoint);
  if (plugin) {
    throw new InputError(
      `the run in ${folder} began ${plugin}; load the plug-ins as they were, or start afresh with --force`,
    );
  }
  return { checkpoint, history: readHistoryUpTo(join(folder, RUN_FILES.history), checkpoint.history_rows) };
}

function differenceFrom(
  folder: string,
  snapshot: Snapshot,
  stored: StoredSnapshot,
  command: FolderOptions['command'],
): string | undefined {
  const present = Object.values(RUN_FILES).filter((file) => existsSync(join(folder, file)));
  if (present.length === 0) return undefined;
  const recorded = (['result', 'checkpoint'] as const).flatMap(
    (kind) => readStored<Pick<Checkpoint, 'fingerprint' | 'command'>>(join(folder, RUN_FILES[kind]), kind) ?? [],
  );
  const other = recorded.find((each) => each.command !== command);
  if (other) return `the work of \`ritz ${other.command ?? 'run'}\``;
  if (recorded.some(({ fingerprint }) => fingerprint === snapshot.fingerprint)) return undefined;
  const theirs = stored()?.digests;
  if (!theirs) return `files that are not from this experiment (${present.join(', ')})`;
  const changed = Object.keys({ ...theirs, ...snapshot.digests }).filter(
    (key) => theirs[key] !== snapshot.digests[key],
  );
  if (changed.length > 0) return `a different experiment (its config differs in ${changed.join(', ')})`;
  return recorded.length > 0
    ? 'the results of a different experiment (its config was changed after the run)'
    : undefined;
}
