import { closeSync, fstatSync, openSync, readFileSync, rmSync, unlinkSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, InputError } from '../../errors.js';
import { canonicalPath, ignoringFailure, writeFully, writing } from '../../text/file-system.js';
import { replaceFile } from '../../text/write.js';

const LOCK_FILE = 'ritz.lock';

const HEARTBEAT_MS = 15_000;
/** A process on another machine cannot be asked whether it lives, so its lock lapses without a heartbeat. */
export const LAPSE_MS = 120_000;
/** How long a lock may be empty, between its creation and the writing of its holder. */
const MAX_EMPTY_MS = 5_000;
const MAX_ATTEMPTS = 20;

export class FolderInUse extends InputError {}

interface Lock {
  readonly text: string;
  readonly modified: number;
}

const heldByThisThread = new Set<string>();

const ownText = (): string => `${process.pid} ${hostname()}\n`;

/** Keeps other processes out of a folder until the returned function is called. A dead holder's lock is taken over. */
export function lockFolder(folder: string): () => void {
  const shown = join(folder, LOCK_FILE);
  const path = join(canonicalPath(folder), LOCK_FILE);
  const holder = heldByThisThread.has(path) ? 'this process' : writing(shown, () => acquire(path));
  if (holder) {
    throw new FolderInUse(
      `${folder} is in use by ${holder}; wait for it, or choose another --out. If it has ended, remove ${shown}`,
    );
  }
  heldByThisThread.add(path);
  const beat = (): void => ignoringFailure(() => utimesSync(path, new Date(), new Date()));
  const heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
  let isHeld = true;
  return () => {
    if (!isHeld) return;
    isHeld = false;
    clearInterval(heartbeat);
    heldByThisThread.delete(path);
    // A lock that lapsed may be another's by now. One that cannot be removed dies with this process.
    ignoringFailure(() => readLock(path)?.text === ownText() && unlinkSync(path));
  };
}

/**
 * Takes the lock, or names its living holder. A dead lock is never removed, since a second process that had seen it
 * would then remove the first one's. It is replaced by whoever holds the lock on replacing it, taken in the same way.
 */
function acquire(path: string): string | undefined {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    if (create(path)) return undefined;
    const found = readLock(path);
    if (!found) continue;
    const successor = `${path}.next`;
    const holder = livingHolder(found) ?? acquire(successor);
    if (holder) return holder;
    try {
      const current = readLock(path);
      if (current?.text === found.text && current.modified === found.modified) {
        replaceFile(successor, path);
        return undefined;
      }
    } catch (error) {
      rmSync(successor, { force: true });
      throw error;
    }
    rmSync(successor, { force: true });
  }
  return 'other processes';
}

/** False if the file exists. */
function create(path: string): boolean {
  let descriptor: number;
  try {
    descriptor = openSync(path, 'wx');
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
  try {
    try {
      writeFully(descriptor, Buffer.from(ownText()));
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  }
  return true;
}

function readLock(path: string): Lock | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return { text: readFileSync(descriptor, 'utf8'), modified: fstatSync(descriptor).mtimeMs };
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function livingHolder({ text, modified }: Lock): string | undefined {
  const age = Date.now() - modified;
  const [, pid, host] = text.match(/^(\d+) (.*)\n$/) ?? [];
  if (pid === undefined) return age < MAX_EMPTY_MS ? 'a process that is starting' : undefined;
  const holder = `process ${pid} on ${host}`;
  if (host !== hostname()) return age < LAPSE_MS ? holder : undefined;
  // This process's own id is another thread's, unless the lock is older than the process, as in a restarted container.
  const isAlive = Number(pid) === process.pid ? age < 1000 * process.uptime() : isRunning(Number(pid));
  return isAlive ? holder : undefined;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
  // A killed process stays a zombie until its parent asks after it.
  return !ignoringFailure(() => /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')));
}
