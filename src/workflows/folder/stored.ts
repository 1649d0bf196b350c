import { existsSync } from 'node:fs';
import { InputError } from '../../errors.js';
import { readSource } from '../../text/read.js';

export const FORMAT_VERSION = 1;

export const RUN_FILES = {
  config: 'config.yaml',
  result: 'result.json',
  history: 'history.csv',
  checkpoint: 'checkpoint.json',
} as const;

/** A JSON file that ritz stored; undefined if it is missing or cannot be parsed. One from a later release is refused. */
export function readStored<Content>(path: string): (Content & { readonly format_version: number }) | undefined {
  if (!existsSync(path)) return undefined;
  const { text } = readSource(path);
  let stored: Content & { format_version: number };
  try {
    stored = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (stored?.format_version > FORMAT_VERSION) {
    throw new InputError(
      `it has format version ${stored.format_version}, and this ritz reads up to ${FORMAT_VERSION}; upgrade ritz`,
      { file: path },
    );
  }
  return Number.isInteger(stored?.format_version) ? stored : undefined;
}
