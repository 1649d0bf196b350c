// What reading and writing share.
import { realpathSync, writeSync } from 'node:fs';
import { codeOf, messageOf, RunError } from '../errors.js';

const PIPE_POLL_MS = 2;

const WRITE_FAILURES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would pass the size limit of this process',
  EIO: 'the disk reports an error',
  EROFS: 'the file system is read-only',
  EACCES: 'permission is denied',
  EBUSY: 'another program has it open',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is a file',
  EEXIST: 'part of its path is a file',
};

/** A failure of the file system in words for the user. Any other error is given back as it is. */
export function writeFailure(path: string, error: unknown): unknown {
  const code = codeOf(error);
  return code ? new RunError(`cannot write ${path}: ${WRITE_FAILURES[code] ?? messageOf(error)}`) : error;
}

/** Runs `write`, and words its failure for the user. */
export function writing<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw writeFailure(path, error);
  }
}

export function ignoringFailure<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

/** The same text for every path to an existing file or folder: through links and, on Windows, in any letter case. */
export function canonicalPath(path: string): string {
  // The native call knows the letter case on the disk, which macOS needs, but fails on some of Windows' drives.
  const real = ignoringFailure(() => realpathSync.native(path)) ?? realpathSync(path);
  return process.platform === 'win32' ? real.toLowerCase() : real;
}

/** Blocks the thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** An inherited pipe may be non-blocking, and then answers EAGAIN until the other end has caught up. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      pause(PIPE_POLL_MS);
    }
  }
}

/** Writes every byte. A disk that fills up first takes a part without complaint, and refuses only the next call. */
export function writeFully(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    const at = position === undefined ? null : position + done;
    const written = whenReady(() => writeSync(descriptor, bytes, done, bytes.length - done, at));
    if (written === 0) throw Object.assign(new Error('no byte was written'), { code: 'ENOSPC' });
    done += written;
  }
}
