// Waiting for the disk. A file outlives a power cut once it and the folder that names it have both been synced.
import { closeSync, fsyncSync, openSync } from 'node:fs';
import { codeOf } from '../errors.js';
import { writeFailure } from './file-system.js';

/** Codes by which a system says that it cannot sync this kind of thing, or not for this user. */
const UNSUPPORTED = new Set(['EINVAL', 'ENOTSUP', 'ENOSYS', 'EISDIR', 'EPERM', 'EACCES', 'EBADF']);

/** Windows syncs only what is open for writing, and no folder. */
const isWindows = (): boolean => process.platform === 'win32';
const syncable = (files: Iterable<string>, folders: Iterable<string>): string[] => [
  ...files,
  ...(isWindows() ? [] : folders),
];

function rethrowUnlessUnsupported(path: string, error: unknown): void {
  if (!UNSUPPORTED.has(codeOf(error) ?? '')) throw writeFailure(path, error);
}

/** `name` is what an error calls the file. */
export function syncDescriptor(descriptor: number, name: string): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    rethrowUnlessUnsupported(name, error);
  }
}

export function syncPaths(files: Iterable<string>, folders: Iterable<string>): void {
  for (const path of syncable(files, folders)) {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, isWindows() ? 'r+' : 'r');
      fsyncSync(descriptor);
    } catch (error) {
      rethrowUnlessUnsupported(path, error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}

/** Syncs files and folders side by side and off this thread, so that the paths share the disk's waits. */
export async function syncPathsInBackground(files: Iterable<string>, folders: Iterable<string>): Promise<void> {
  const { open } = await import('node:fs/promises');
  async function sync(path: string): Promise<void> {
    const file = await open(path, isWindows() ? 'r+' : 'r');
    await file.sync().finally(() => file.close());
  }
  await Promise.all(
    syncable(files, folders).map((path) => sync(path).catch((error) => rethrowUnlessUnsupported(path, error))),
  );
}
