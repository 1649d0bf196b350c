// Standard output is the result, so losing part of it is a failure. Standard error is commentary, so losing it is none.
import { fstatSync } from 'node:fs';
import { codeOf } from '../errors.js';
import { ignoringFailure, writeFailure, writeFully } from '../text/file-system.js';
import { syncDescriptor } from '../text/sync.js';

const STDOUT = 1;
const STDOUT_NAME = 'standard output';

let hasWrittenToFile = false;

/** `onFailure` hears of output that could not be written, just before the process exits. */
export function guardStandardStreams(onFailure: (error: unknown) => void): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    // A reader such as `head` may leave early; that is no failure.
    if (codeOf(error) !== 'EPIPE') onFailure(writeFailure(STDOUT_NAME, error));
    process.exit();
  });
  if (!ignoringFailure(() => fstatSync(STDOUT).isFile())) return;
  // Node's own stream for a file ignores a short write. Mending it here also covers what libraries and plug-ins print.
  process.stdout._write = (chunk: Buffer, _encoding, done) => {
    hasWrittenToFile = true;
    try {
      writeFully(STDOUT, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/** A network file system may report a full disk only when the file is synced. */
export function syncStandardOutput(): void {
  if (hasWrittenToFile) syncDescriptor(STDOUT, STDOUT_NAME);
}
