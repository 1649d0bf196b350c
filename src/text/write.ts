// Writing that either succeeds whole or fails aloud. Libraries for this take a short write for a whole one.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { codeOf, InputError } from '../errors.js';
import { ignoringFailure, pause, writeFully, writing } from './file-system.js';
import { wasRead } from './read.js';
import { syncDescriptor, syncPaths } from './sync.js';

export type FileContent = readonly [path: string, content: string | Buffer];

export interface WriteOptions {
  /** The caller syncs later, with other files. A file that replaces another is synced at once all the same. */
  readonly deferSync?: boolean;
  /** Not even that one, since what it replaces would be written anew after a power cut. */
  readonly isRewritable?: boolean;
}

/** The file holds its old content or its new one, whatever happens in between. */
export function writeAtomically(path: string, content: string | Buffer, options?: WriteOptions): void {
  writeTogether([[path, content]], options);
}

/** Writes files that belong together. None replaces its old self until all are whole on the disk. */
export function writeTogether(
  files: readonly FileContent[],
  { deferSync = false, isRewritable = false }: WriteOptions = {},
): void {
  const drafts: { path: string; draft: string; target: string }[] = [];
  const changedFolders = new Set<string>();
  try {
    for (const [path, content] of files) {
      writing(path, () => {
        for (const folder of makeFolders(dirname(path))) changedFolders.add(folder);
        const old = statSync(path, { throwIfNoEntry: false });
        // Renaming over a device or a pipe would replace it, and so would renaming over a link.
        if (old && !old.isFile()) return writeFileSync(path, content);
        const target = old ? realpathSync(path) : resolve(path);
        const draft = join(dirname(target), draftName());
        drafts.push({ path, draft, target });
        changedFolders.add(dirname(target));
        writeDraft(draft, [path, content], old, !deferSync || (old !== undefined && !isRewritable));
      });
    }
    for (const { path, draft, target } of drafts) writing(path, () => replaceFile(draft, target));
  } catch (error) {
    for (const { draft } of drafts) ignoringFailure(() => rmSync(draft));
    throw error;
  }
  if (!deferSync) syncPaths([], changedFolders);
}

/** It need only be unlikely to exist, since a draft is never opened over a file. Loading `crypto` takes 5 ms. */
function draftName(): string {
  const digits = Math.floor(Math.random() * 2 ** 48).toString(16);
  return `.ritz-${digits.padStart(12, '0')}.tmp`;
}

/** Makes a folder and those above it, and gives the folders that gained an entry. */
export function makeFolders(folder: string): string[] {
  const first = mkdirSync(folder, { recursive: true });
  const changed: string[] = [];
  for (let made = resolve(folder); first && made.length >= resolve(first).length; made = dirname(made))
    changed.push(dirname(made));
  return changed;
}

function writeDraft(draft: string, [path, content]: FileContent, old: Stats | undefined, sync: boolean): void {
  const descriptor = openSync(draft, 'wx');
  try {
    if (old) {
      ignoringFailure(() => fchownSync(descriptor, old.uid, old.gid));
      ignoringFailure(() => fchmodSync(descriptor, old.mode));
    }
    writeFully(descriptor, typeof content === 'string' ? Buffer.from(content) : content);
    if (sync) syncDescriptor(descriptor, path);
  } finally {
    closeSync(descriptor);
  }
}

const RENAME_PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

/** Renames. Windows refuses while a virus scanner or an indexer has either file open, which soon passes. */
export function replaceFile(from: string, to: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const isHeld = process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '');
      if (!isHeld) throw error;
      if (attempt === RENAME_PAUSES_MS.length) throw Object.assign(error as Error, { code: 'EBUSY' });
      pause(RENAME_PAUSES_MS[attempt]);
    }
  }
}

export function removeFile(path: string): void {
  // Looking first spares most runs the loading of Node's code for removal.
  writing(path, () => lstatSync(path, { throwIfNoEntry: false }) && rmSync(path, { force: true }));
}

/** A file that the user asked for by name, as with -o. */
export function writeOutput(path: string, content: string | Buffer): void {
  writeOutputs([[path, content]]);
}

/** Files that the user asked for. None is written if one is an input of the command, or read-only. */
export function writeOutputs(files: readonly FileContent[]): void {
  for (const [path] of files) {
    if (wasRead(path)) throw new InputError(`${path} is an input of this command; name another file for the output`);
    if (isReadOnly(path)) throw new InputError(`${path} is read-only; name another file, or make it writable`);
  }
  writeTogether(files);
}

/** A rename needs no permission on the file that it replaces, and root needs none at all, so both are checked here. */
export function isReadOnly(path: string): boolean {
  const stats = ignoringFailure(() => statSync(path, { throwIfNoEntry: false }));
  if (!stats?.isFile()) return false;
  try {
    accessSync(path, constants.W_OK);
  } catch (error) {
    return codeOf(error) !== 'EROFS';
  }
  return (stats.mode & 0o222) === 0;
}
