// How a point ended, as its folder tells: with a result, with a failure, or not yet.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../errors.js';
import { ignoringFailure } from '../../../text/file-system.js';
import { syncPathsInBackground } from '../../../text/sync.js';
import { removeFile, writeAtomically } from '../../../text/write.js';
import type { Stamped } from '../../folder/plugin-stamps.js';
import { contentsOf } from '../../folder/run-folder.js';
import { FORMAT_VERSIONS, RUN_FILES, readStored } from '../../folder/stored.js';

const FAILURE_FILE = 'failure.json';

export type Outcome =
  | { readonly status: 'done'; readonly result: Readonly<Record<string, unknown>> & Stamped }
  | { readonly status: 'failed'; readonly error: string }
  | { readonly status: 'pending' };

export function outcomeOf(folder: string): Outcome {
  const result = readStored<Record<string, unknown>>(join(folder, RUN_FILES.result), 'result');
  if (result) return { status: 'done', result };
  const failure = readStored<{ error: string }>(join(folder, FAILURE_FILE), 'failure');
  return failure ? { status: 'failed', error: failure.error } : { status: 'pending' };
}

/** NFS remembers for up to a minute that a file was missing. Opening its folder makes the client ask again. */
export function refreshFolder(folder: string): void {
  ignoringFailure(() => readdirSync(folder));
}

export function recordFailure(folder: string, error: string): void {
  writeAtomically(
    join(folder, FAILURE_FILE),
    `${JSON.stringify({ format_version: FORMAT_VERSIONS.failure, error })}\n`,
  );
}

export function clearFailure(folder: string): void {
  removeFile(join(folder, FAILURE_FILE));
}

/** Syncs what a point left. If the disk cannot keep it, the point has failed. */
export async function syncPoint(folder: string): Promise<void> {
  if (!existsSync(folder)) return;
  const { files, folders } = contentsOf(folder);
  try {
    await syncPathsInBackground(files, [...folders, folder]);
  } catch (error) {
    removeFile(join(folder, RUN_FILES.result));
    recordFailure(folder, messageOf(error));
  }
}
