// Which files of a folder ritz wrote. It replaces no others, with or without --force.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Lexer } from 'yaml';
import { InputError } from '../../errors.js';
import { ignoringFailure } from '../../text/file-system.js';
import { isReadOnly } from '../../text/write.js';
import { readHistoryTable } from './history-table.js';
import { BATCH_FILES, POINTS_FOLDER, RUN_FILES } from './stored.js';

/** A file's text, or undefined if it cannot be read. Unlike `readSource`, it does not make the file an input. */
export const peek = (path: string): string | undefined =>
  existsSync(path) ? ignoringFailure(() => readFileSync(path, 'utf8')) : undefined;

/** Whether the config is one that ritz stored, and nobody has added a comment to. A power cut can leave it empty. */
export function hasStoredConfig(folder: string): boolean {
  const text = peek(join(folder, RUN_FILES.config));
  if (!text) return text === '';
  if (!/^(format_version: \d+\r?\nname: |\{\s+"format_version": \d+,\s+"name": )/.test(text)) return false;
  return !text.includes('#') || ![...new Lexer().lex(text)].some((token) => token.startsWith('#'));
}

/** Whether ritz has begun a run here. One sound file vouches for others that are damaged. */
export function holdsRun(folder: string): boolean {
  const history = join(folder, RUN_FILES.history);
  const isRecord = (file: string): boolean =>
    /^\{\s*"format_version":[\s\S]*"fingerprint":/.test(peek(join(folder, file)) ?? '');
  if (isRecord(RUN_FILES.result) || isRecord(RUN_FILES.checkpoint)) return true;
  const text = peek(history);
  if (text === undefined) return false;
  return (
    text === '' || hasStoredConfig(folder) || readHistoryTable(history)?.columns.includes('gradient_norm') === true
  );
}

const isPointName = (name: string): boolean => /-[0-9a-f]{12}$/.test(name);

/** Whether ritz has begun a batch here. One that was killed has points, and no table. */
export function holdsBatch(folder: string): boolean {
  const points = join(folder, POINTS_FOLDER);
  if (existsSync(points) && ignoringFailure(() => readdirSync(points).some(isPointName))) return true;
  return /^\{\s*"format_version":[\s\S]*"runs":/.test(peek(join(folder, BATCH_FILES.json)) ?? '');
}

/** Taking away the permission to write is how a user keeps a file. */
export function refuseReadOnly(folder: string, files: readonly string[]): void {
  const kept = files.map((file) => join(folder, file)).find(isReadOnly);
  if (kept) throw new InputError(`${kept} is read-only; choose another --out, or make it writable`);
}

export function isPointOfBatch(folder: string): boolean {
  const path = resolve(folder).toLowerCase();
  return isPointName(path) && basename(dirname(path)) === POINTS_FOLDER;
}
