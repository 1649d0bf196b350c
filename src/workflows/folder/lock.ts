import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { codeOf, InputError } from '../../errors.js';
import { writing } from '../../text/write.js';

const LOCK_FILE = 'ritz.lock';

const HEARTBEAT_MS = 15_000;
/** A process on another machine cannot be asked whether it lives, so its lock lapses without a heartbeat. */
export const LAPSE_MS = 120_000;
/** Between creating the file and writing to it. */
const BIRTH_MS = 2_000;

export class FolderInUse extends InputError {}

const heldHere = new Set<string>();

/** Keeps other processes out of a folder until the returned function is called. A dead holder's lock is taken over. */
export function lockFolder(folder: string): () => void {
  const path = resolve(folder, LOCK_FILE);
  while (!writing(join(folder, LOCK_FILE), () => create(path))) {
    const holder = livingHolder(path);
    if (holder) {
      throw new FolderInUse(
        `${folder} is in use by ${holder}; wait for it, or choose another --out. If it has ended, remove ${join(folder, LOCK_FILE)}`,
      );
    }
    rmSync(path, { force: true });
  }
  heldHere.add(path);
  const heartbeat = setInterval(
    () => ignoringFailure(() => utimesSync(path, new Date(), new Date())),
    HEARTBEAT_MS,
  ).unref();
  return () => {
    clearInterval(heartbeat);
    if (heldHere.delete(path)) rmSync(path, { force: true });
  };
}

function create(path: string): boolean {
  try {
    writeFileSync(path, `${process.pid} ${hostname()}\n`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    rmSync(path, { force: true });
    throw error;
  }
}

function livingHolder(path: string): string | undefined {
  const lock = ignoringFailure(() => ({ text: readFileSync(path, 'utf8'), age: Date.now() - statSync(path).mtimeMs }));
  if (!lock) return undefined;
  const [, pid, host] = lock.text.match(/^(\d+) (.*)\n$/) ?? [];
  if (pid === undefined) return lock.age < BIRTH_MS ? 'a process that is starting' : undefined;
  const alive =
    host !== hostname()
      ? lock.age < LAPSE_MS
      : Number(pid) === process.pid
        ? heldHere.has(path)
        : isRunning(Number(pid));
  return alive ? `process ${pid} on ${host}` : undefined;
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

function ignoringFailure<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
