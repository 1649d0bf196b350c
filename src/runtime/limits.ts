// The limits that Linux puts on this process: those of control groups, of version 1 or 2, and `ulimit -v`. A container
// or a batch system often limits an ancestor of the process's own group, where Node does not look.
import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** The tightest limits, each infinite if there is none. */
export interface CgroupLimits {
  readonly bytes: number;
  /** The CPU quota, which may be a fraction. */
  readonly cores: number;
}

/** A file's text, or none if it cannot be read: most of these files exist on only some systems. */
function textOf(path: string): string {
  try {
    // Asking first is quicker than an exception.
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}

/** A path of mountinfo, which writes a space as \040. */
const unescaped = (path: string): string =>
  path.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));

/** The folders of the process's groups that may hold a controller's files, and those of their visible ancestors. */
function groupFolders(controller: string, memberships: string, mounts: string): string[] {
  const groups = [...memberships.matchAll(/^\d+:([^:\n]*):(.*)$/gm)];
  const cgroupMounts = [...mounts.matchAll(/^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm)];
  return cgroupMounts.flatMap(([, root, mountPoint, type, options]) => {
    // Version 2 has one tree for all controllers, and lists it under no name.
    const name = type === 'cgroup2' ? '' : controller;
    if (name && !options.split(',').includes(name)) return [];
    const path = groups.find(([, names]) => names.split(',').includes(name))?.[2];
    if (path === undefined) return [];
    const steps = posix.relative(unescaped(root), path).split('/').filter(Boolean);
    if (steps[0] === '..') return [];
    return ['', ...steps].map((_, depth) => posix.join(unescaped(mountPoint), ...steps.slice(0, depth)));
  });
}

/** The least of the values that are limits. "max", -1 and an absent file stand for none. */
const tightest = (values: readonly number[]): number => Math.min(...values.filter((value) => value > 0));

/** Reads the limits from the files under `root`. Without control groups, as on macOS and Windows, there are none. */
export function cgroupLimits(root = ''): CgroupLimits {
  const [memberships, mounts] = ['cgroup', 'mountinfo'].map((name) => textOf(`${root}/proc/self/${name}`));
  const read = (folder: string, name: string): string => textOf(`${root}${folder}/${name}`);
  const bytes = groupFolders('memory', memberships, mounts).flatMap((folder) => [
    ...['memory.max', 'memory.high', 'memory.limit_in_bytes'].map((name) => Number(read(folder, name))),
    // Version 1 also tells the limit of ancestors that a container cannot see.
    Number(read(folder, 'memory.stat').match(/^hierarchical_memory_limit (\d+)/m)?.[1]),
  ]);
  const cores = groupFolders('cpu', memberships, mounts).flatMap((folder) => {
    const [quota, period] = read(folder, 'cpu.max').split(' ').map(Number);
    return [quota / period, Number(read(folder, 'cpu.cfs_quota_us')) / Number(read(folder, 'cpu.cfs_period_us'))];
  });
  return { bytes: tightest(bytes), cores: tightest(cores) };
}

/** The most threads that one job may ask for. */
export const MAX_THREADS = 256;

/** The bytes of addresses that a worker thread reserves, with a margin. V8 aborts the process if it cannot have them. */
export const THREAD_ADDRESS_BYTES = 2 ** 30;

/** The bytes of addresses that V8 reserves for each WebAssembly memory, so that it need not check bounds. */
export const WASM_ADDRESS_BYTES = 10 * 2 ** 30;

/** The bytes of addresses that `ulimit -v` allows, and those still unused. Both are infinite if no limit is known. */
export function addressSpace(root = ''): { limit: number; spare: number } {
  const limit = tightest([Number(textOf(`${root}/proc/self/limits`).match(/^Max address space +(\d+)/m)?.[1])]);
  if (!Number.isFinite(limit)) return { limit, spare: limit };
  const kibibytes = Number(textOf(`${root}/proc/self/status`).match(/^VmSize:\s+(\d+)/m)?.[1] ?? 0);
  return { limit, spare: limit - 1024 * kibibytes };
}
