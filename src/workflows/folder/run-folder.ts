import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Snapshot } from '../../config/snapshot.js';
import { InputError, unlessRefused } from '../../errors.js';
import { VERSION } from '../../runtime.js';
import { ignoringFailure, writing } from '../../text/file-system.js';
import { jsonText } from '../../text/json.js';
import { wasRead } from '../../text/read.js';
import { makeFolders, removeFile, type WriteOptions, writeAtomically } from '../../text/write.js';
import { hasStoredConfig } from './ownership.js';
import { pluginStamps } from './plugin-stamps.js';
import { removeReport } from './report-files.js';
import { FORMAT_VERSIONS, RUN_FILES, readStored } from './stored.js';
import { storeConfig, storeInputs } from './stored-config.js';

/** A user's text as one harmless part of a path. */
export function slugOf(text: string): string {
  return (
    text
      .replace(/[^\w.+-]+/g, '-')
      .replace(/^[-.]+|[-.]+$/g, '')
      .slice(0, 60) || 'run'
  );
}

export function defaultFolder(name: string, { fingerprint }: Pick<Snapshot, 'fingerprint'>): string {
  return join('runs', `${slugOf(name)}-${fingerprint.slice(0, 8)}`);
}

/** Makes the folder that --out names, and gives the folders above it that gained an entry and so need a sync. */
export function makeFolder(folder: string): string[] {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`${folder} is a file; --out names a folder`);
  return writing(folder, () => makeFolders(folder));
}

/**
 * Clears away an earlier run that `checkFolder` has passed, and stores the config. The result of the same experiment
 * stays until the new one replaces it, so that a command repeated by accident can be interrupted without loss.
 */
export function startAfresh(folder: string, snapshot: Snapshot, name: string): void {
  const [config, result] = [join(folder, RUN_FILES.config), join(folder, RUN_FILES.result)];
  const keepsConfig = existsSync(config) && (wasRead(config) || !hasStoredConfig(folder));
  // The copies come first: if the disk has no room for them, the earlier run still stands.
  const stored = keepsConfig ? snapshot : storeInputs(folder, snapshot);
  const earlier = unlessRefused(() => readStored<{ fingerprint: string }>(result, 'result'));
  if (earlier?.fingerprint !== snapshot.fingerprint) removeResult(folder);
  removeProgress(folder);
  if (!keepsConfig) storeConfig(folder, stored, name);
}

export function removeResult(folder: string): void {
  removeReport(folder);
  removeFile(join(folder, RUN_FILES.result));
}

export function removeProgress(folder: string): void {
  for (const file of [RUN_FILES.checkpoint, RUN_FILES.history]) removeFile(join(folder, file));
}

export function writeResult(folder: string, { fingerprint }: Snapshot, result: object, options: WriteOptions): void {
  const versions = { ritz: VERSION, node: process.versions.node };
  const stored = { format_version: FORMAT_VERSIONS.result, versions, fingerprint, plugins: pluginStamps(), ...result };
  removeReport(folder);
  writeAtomically(join(folder, RUN_FILES.result), `${jsonText(stored)}\n`, options);
}

/** What must be synced for a run folder to outlive a power cut, short of the folder itself. */
export function contentsOf(folder: string): { files: string[]; folders: string[] } {
  const inputs = join(folder, 'inputs');
  const copies = existsSync(inputs) ? (ignoringFailure(() => readdirSync(inputs, { withFileTypes: true })) ?? []) : [];
  const own = Object.values(RUN_FILES).map((file) => join(folder, file));
  return {
    files: [...own.filter(existsSync), ...copies.filter((copy) => copy.isFile()).map(({ name }) => join(inputs, name))],
    folders: copies.length > 0 ? [inputs] : [],
  };
}
