import { existsSync } from 'node:fs';
import { InputError } from '../../errors.js';
import { readSource } from '../../text/read.js';

/** The format version of each kind of JSON file that ritz stores. A config's is in `config/format-version.ts`. */
export const FORMAT_VERSIONS = {
  result: 1,
  checkpoint: 1,
  batchResults: 1,
  failure: 1,
  warmStart: 1,
  slurmManifest: 1,
  groups: 1,
} as const;

export type StoredKind = keyof typeof FORMAT_VERSIONS;

export const RUN_FILES = {
  config: 'config.yaml',
  result: 'result.json',
  history: 'history.csv',
  checkpoint: 'checkpoint.json',
} as const;

export const BATCH_FILES = { json: 'results.json', csv: 'results.csv' } as const;

/** The folder, in a batch's own, that holds a folder for each point. */
export const POINTS_FOLDER = 'points';

/** A JSON file that ritz stored; undefined if it is missing or cannot be parsed. One from a later release is refused. */
export function readStored<Content>(
  path: string,
  kind: StoredKind,
): (Content & { readonly format_version: number }) | undefined {
  if (!existsSync(path)) return undefined;
  const { text } = readSource(path);
  let stored: Content & { format_version: number };
  try {
    stored = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (stored?.format_version > FORMAT_VERSIONS[kind]) {
    throw new InputError(
      `it has format version ${stored.format_version}, and this ritz reads up to ${FORMAT_VERSIONS[kind]}; upgrade ritz`,
      { file: path },
    );
  }
  return Number.isInteger(stored?.format_version) ? stored : undefined;
}
