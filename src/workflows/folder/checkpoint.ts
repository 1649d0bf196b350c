import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { digestOf } from '../../text/digest.js';
import { type WriteOptions, writeAtomically } from '../../text/write.js';
import type { Stamped } from './plugin-stamps.js';
import { FORMAT_VERSIONS, RUN_FILES, readStored } from './stored.js';
import type { StoredProgress } from './stored-progress.js';

export interface Checkpoint<Progress = StoredProgress> extends Stamped {
  /** Absent for `run`. Each command has a `progress` of its own kind. */
  readonly command?: 'relax';
  readonly fingerprint: string;
  /** The format version of the config that the run began with, which stands for its defaults. */
  readonly defaults_version: number;
  /** The length of the history. Its rows are what counts, since a spreadsheet that saves it changes its bytes. */
  readonly history_bytes: number;
  readonly history_rows: number;
  /** Where the search stands, by name, so that `parameters` in a config can start from this file. */
  readonly parameters: Readonly<Record<string, number>>;
  /** Of `compact` alone: its best circuit so far, to which `parameters` belong. */
  readonly gates?: readonly unknown[];
  readonly progress: Progress;
}

export const RESTORE_ADVICE = 'restore it from a copy, or start afresh with --force or in another --out';

export function writeCheckpoint(folder: string, checkpoint: Checkpoint<unknown>, options: WriteOptions): void {
  const content = { format_version: FORMAT_VERSIONS.checkpoint, ...checkpoint };
  const checksum = digestOf(JSON.stringify(content));
  writeAtomically(join(folder, RUN_FILES.checkpoint), `${JSON.stringify({ ...content, checksum })}\n`, options);
}

/** The folder's checkpoint, if it has one. A checkpoint that cannot be trusted is refused, and left as it is. */
export function readCheckpoint(folder: string): Checkpoint | undefined {
  const file = join(folder, RUN_FILES.checkpoint);
  if (!existsSync(file)) return undefined;
  const stored = readStored<Checkpoint & { checksum: string }>(file, 'checkpoint');
  if (!stored || stored.checksum !== digestOf(JSON.stringify({ ...stored, checksum: undefined }))) {
    throw new InputError(`the checkpoint is damaged; ${RESTORE_ADVICE}`, { file });
  }
  // Release 1 stored neither of these. It wrote one row for the start, and one for each iteration.
  const { defaults_version = 1, history_rows = stored.progress.iterations + 1 } = stored;
  return { ...stored, defaults_version, history_rows };
}
