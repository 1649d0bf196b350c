import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf } from '../../config/snapshot.js';
import { InputError } from '../../errors.js';
import { writeAtomically } from '../../text/write.js';
import type { Progress } from '../vqe/search.js';
import { FORMAT_VERSION, RUN_FILES, readStored } from './stored.js';

export interface Checkpoint {
  readonly fingerprint: string;
  readonly history_bytes: number;
  /** Where the search stands, by name, so that `parameters` in a config can start from this file. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly progress: Progress;
}

export function writeCheckpoint(folder: string, checkpoint: Checkpoint, fsync: boolean): void {
  const content = { format_version: FORMAT_VERSION, ...checkpoint };
  const checksum = digestOf(JSON.stringify(content));
  writeAtomically(join(folder, RUN_FILES.checkpoint), `${JSON.stringify({ ...content, checksum })}\n`, { fsync });
}

/** Undefined if there is none. A checkpoint that cannot be trusted is refused, and left as it is. */
export function readCheckpoint(folder: string): Checkpoint | undefined {
  const [file, history] = [join(folder, RUN_FILES.checkpoint), join(folder, RUN_FILES.history)];
  if (!existsSync(file)) return undefined;
  const advice = 'restore it from a copy, or start afresh with --force or in another --out';
  const stored = readStored<Checkpoint & { checksum: string }>(file);
  if (!stored || stored.checksum !== digestOf(JSON.stringify({ ...stored, checksum: undefined }))) {
    throw new InputError(`the checkpoint is damaged; ${advice}`, { file });
  }
  if ((statSync(history, { throwIfNoEntry: false })?.size ?? 0) < stored.history_bytes) {
    throw new InputError(`the history ends before the checkpoint does; ${advice}`, { file: history });
  }
  return stored;
}
