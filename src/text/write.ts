import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { codeOf, InputError, messageOf, RunError } from '../errors.js';
import { wasRead } from './read.js';

const WRITE_FAILURES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would pass the size limit of this process',
  EROFS: 'the file system is read-only',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is a file',
  EEXIST: 'part of its path is a file',
};

/** Runs `write`, and words a failure of the file system for the user. */
export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const code = codeOf(error);
    throw code ? new RunError(`cannot write ${path}: ${WRITE_FAILURES[code] ?? messageOf(error)}`) : error;
  }
}

/** The file holds its old content or its new one, whatever happens in between. `fsync` waits for the disk. */
export function writeAtomically(path: string, content: string | Buffer, { fsync = true } = {}): void {
  writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    // Renaming over a device or a pipe would replace it.
    if (existsSync(path) && !statSync(path).isFile()) writeFileSync(path, content);
    else writeFileAtomic.sync(path, content, { fsync });
  });
}

/** A file that the user asked for by name, as with -o. */
export function writeOutput(path: string, content: string | Buffer): void {
  if (wasRead(path)) throw new InputError(`${path} is an input of this command; name another file for the output`);
  writeAtomically(path, content);
}
