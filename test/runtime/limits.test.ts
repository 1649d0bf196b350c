import { afterEach, expect, test, vi } from 'vitest';
import { addressSpace, cgroupLimits } from '../../src/runtime/limits.js';
import { scratch } from '../cli/scratch.js';

const GIB = 2 ** 30;
const NONE = Number.POSITIVE_INFINITY;
const V2 = '29 23 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n';
const v1 = (controllers, root = '/') =>
  `35 25 0:30 ${root} /sys/fs/cgroup/${controllers} rw,nosuid - cgroup cgroup rw,${controllers}\n`;

function limitsOf(cgroup, mountinfo, files) {
  const { dir, write } = scratch();
  write('proc/self/cgroup', cgroup);
  write('proc/self/mountinfo', `22 1 8:1 / / rw - ext4 /dev/sda1 rw\n${mountinfo}`);
  for (const [path, value] of Object.entries(files)) write(`sys/fs/cgroup/${path}`, `${value}\n`);
  return cgroupLimits(dir);
}

afterEach(() => {
  vi.doUnmock('node:os');
  vi.doUnmock('../../src/runtime/limits.js');
});

test("version 2: a Slurm job's limits bind its task, and another job's do not", () => {
  const files = {
    'slurm/memory.max': 64 * GIB,
    'slurm/job_7/memory.max': 4 * GIB,
    'slurm/job_7/task_0/memory.max': 'max',
    'slurm/job_8/memory.max': GIB,
    'slurm/cpu.max': '250000 100000',
    'slurm/job_7/task_0/cpu.max': 'max 100000',
  };
  expect(limitsOf('0::/slurm/job_7/task_0\n', V2, files)).toEqual({ bytes: 4 * GIB, cores: 2.5 });
});

test('version 2: a container sees its own group as the root', () => {
  const files = { 'memory.max': 2 * GIB, 'memory.high': GIB, 'cpu.max': '50000 100000' };
  expect(limitsOf('0::/\n', V2, files)).toEqual({ bytes: GIB, cores: 0.5 });
  expect(limitsOf('0::/\n', V2.replace('cgroup rw', 'cgroup/a\\040b rw'), { 'a b/memory.max': GIB }).bytes).toBe(GIB);
});

test('version 1: each controller has a tree and a path of its own', () => {
  const files = {
    'memory/job/memory.limit_in_bytes': 3 * GIB,
    'memory/job/step/memory.limit_in_bytes': '9223372036854771712',
    'cpu,cpuacct/user/cpu.cfs_quota_us': 150000,
    'cpu,cpuacct/user/cpu.cfs_period_us': 50000,
    'cpu,cpuacct/user/shell/cpu.cfs_quota_us': -1,
    'cpu,cpuacct/user/shell/cpu.cfs_period_us': 100000,
  };
  const cgroup = '5:cpuset:/other\n4:memory:/job/step\n3:cpu,cpuacct:/user/shell\n0::/\n';
  const mounts = v1('cpuset') + v1('memory') + v1('cpu,cpuacct');
  expect(limitsOf(cgroup, mounts, files)).toEqual({ bytes: 3 * GIB, cores: 3 });
});

test('version 1: a container mounts only its own group, and still learns of a hidden ancestor', () => {
  const files = {
    'memory/memory.limit_in_bytes': 8 * GIB,
    'memory/memory.stat': `cache 0\nhierarchical_memory_limit ${5 * GIB}\nhierarchical_memsw_limit 1`,
  };
  expect(limitsOf('4:memory:/docker/abc\n', v1('memory', '/docker/abc'), files).bytes).toBe(5 * GIB);
  expect(limitsOf('4:memory:/docker/abcd\n', v1('memory', '/docker/abc'), files).bytes).toBe(NONE);
});

test('absent or garbled files set no limit', () => {
  const { dir } = scratch();
  expect(cgroupLimits(dir)).toEqual({ bytes: NONE, cores: NONE });
  expect(addressSpace(dir)).toEqual({ limit: NONE, spare: NONE });
  expect(limitsOf('0::/\n', V2, { 'memory.max': '', 'cpu.max': 'x' })).toEqual({ bytes: NONE, cores: NONE });
});

test('the address space is the soft limit, less what is in use', () => {
  const { dir, write } = scratch();
  write('proc/self/limits', `Max open files  1024  4096  files\nMax address space   ${4 * GIB}   unlimited   bytes\n`);
  write('proc/self/status', 'VmPeak:\t 2097152 kB\nVmSize:\t 1048576 kB\n');
  expect(addressSpace(dir)).toEqual({ limit: 4 * GIB, spare: 3 * GIB });
});

test.each([
  { bytes: NONE, cores: NONE, spare: NONE, budget: 64, alone: 16, ofFour: 8, workers: 16 },
  { bytes: 4 * GIB, cores: 8.5, spare: 25 * GIB, budget: 4, alone: 8, ofFour: 2, workers: 2 },
  { bytes: 100 * GIB, cores: 0.5, spare: GIB, budget: 64, alone: 1, ofFour: 1, workers: 1 },
])('on 16 of 32 cores with 64 GiB, a quota of $cores leaves $alone', async ({ bytes, cores, spare, ...expected }) => {
  vi.resetModules();
  vi.doMock('node:os', () => ({ totalmem: () => 64 * GIB, availableParallelism: () => 16, cpus: () => Array(32) }));
  vi.doMock('../../src/runtime/limits.js', async (original) => ({
    ...(await original()),
    cgroupLimits: () => ({ bytes, cores }),
    addressSpace: () => ({ spare }),
  }));
  const { availableCores, availableWorkers, memoryBudget } = await import('../../src/runtime.js');
  expect(memoryBudget()).toBe(0.9 * expected.budget * GIB);
  expect([availableCores(), availableCores(4)]).toEqual([expected.alone, expected.ofFour]);
  expect(availableWorkers()).toBe(expected.workers);
});
