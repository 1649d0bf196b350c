// Standard output is the result, so losing part of it is a failure. Standard error is commentary, so losing it is none.
// Node's streams take up to 8 ms to load, so files and pipes are written without them until something else asks for them.
import { fstatSync, type Stats, statSync } from 'node:fs';
import { devNull } from 'node:os';
import { codeOf } from '../errors.js';
import { once } from '../once.js';
import { ignoringFailure, writeFailure, writeFully } from '../text/file-system.js';
import { syncDescriptor } from '../text/sync.js';

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;
type StreamName = keyof typeof DESCRIPTORS;

const STDOUT_NAME = 'standard output';

const statsOf = (name: StreamName): Stats | undefined => ignoringFailure(() => fstatSync(DESCRIPTORS[name]));

/** Whether this may be a terminal. Only Node's stream can tell, and can write any letter to one on Windows. */
const mayBeTerminal = (stats: Stats | undefined): boolean =>
  !stats ||
  (stats.isCharacterDevice() &&
    (process.platform === 'win32' || stats.rdev !== statSync(devNull, { throwIfNoEntry: false })?.rdev));

/** The streams that Node has opened. What waits in one must be written before anything else is. */
const opened = new Set<StreamName>();
let hasWrittenToFile = false;
let onLostOutput: (error: unknown) => void;

/** `onFailure` hears of output that could not be written, just before the process exits. */
export function guardStandardStreams(onFailure: (error: unknown) => void): void {
  onLostOutput = (error) => {
    // A reader such as `head` may leave early; that is no failure.
    if (codeOf(error) !== 'EPIPE') onFailure(writeFailure(STDOUT_NAME, error));
    process.exit();
  };
  whenOpened('stderr', (stream) => stream.on('error', () => {}));
  whenOpened('stdout', (stream) => {
    stream.on('error', onLostOutput);
    if (statsOf('stdout')?.isFile()) stream._write = writeChunkToFile;
  });
}

function whenOpened(name: StreamName, prepare: (stream: NodeJS.WriteStream) => void): void {
  const original = Object.getOwnPropertyDescriptor(process, name);
  const get = once(() => {
    const stream: NodeJS.WriteStream = original?.get?.call(process) ?? original?.value;
    opened.add(name);
    prepare(stream);
    return stream;
  });
  Object.defineProperty(process, name, { get, configurable: true, enumerable: true });
}

/** Node's own stream for a file ignores a short write. Mending it also covers what libraries and plug-ins print. */
function writeChunkToFile(chunk: Buffer, _encoding: string, done: (error?: Error) => void): void {
  hasWrittenToFile = true;
  try {
    writeFully(DESCRIPTORS.stdout, chunk);
  } catch (error) {
    done(error as Error);
    return;
  }
  done();
}

/** The stream, if it goes to a terminal. */
export function terminalOf(name: StreamName): NodeJS.WriteStream | undefined {
  return mayBeTerminal(statsOf(name)) && process[name].isTTY ? process[name] : undefined;
}

export function writeTo(name: StreamName, text: string): void {
  const stats = statsOf(name);
  if (opened.has(name) || mayBeTerminal(stats)) {
    process[name].write(text);
    return;
  }
  hasWrittenToFile ||= name === 'stdout' && stats?.isFile() === true;
  try {
    writeFully(DESCRIPTORS[name], Buffer.from(text));
  } catch (error) {
    // As with a stream, the caller first finishes what it is doing, which may be to save files.
    if (name === 'stdout') process.nextTick(onLostOutput, error);
  }
}

/** A network file system may report a full disk only when the file is synced. */
export function syncStandardOutput(): void {
  if (hasWrittenToFile) syncDescriptor(DESCRIPTORS.stdout, STDOUT_NAME);
}
