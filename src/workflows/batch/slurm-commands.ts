// The three programs of Slurm that ritz calls. Accounting (sacct) is often switched off, so it is not among them.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { codeOf, InputError, messageOf, RunError } from '../../errors.js';

/** What each task of an array asks the cluster for. */
export interface Resources {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  /** At most this many tasks run at once. */
  readonly throttle?: number;
}

async function call(program: string, args: readonly string[], cwd?: string): Promise<string> {
  // A user's SQUEUE_STATES or SQUEUE_PARTITION would hide tasks.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')));
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    if (codeOf(error) === 'ENOENT')
      throw new InputError(`${program} is not on the PATH; --executor slurm needs a machine that can submit to Slurm`);
    throw new RunError(`${program} failed: ${(error as { stderr?: string }).stderr?.trim() || messageOf(error)}`);
  }
}

/** The most tasks that one array may have. */
export async function largestArray(): Promise<number> {
  const config = await call('scontrol', ['show', 'config']);
  const limits = [...config.matchAll(/(?:^MaxArraySize\s*=\s*|max_array_tasks=)(\d+)/gm)].map(([, limit]) =>
    Number(limit),
  );
  const largest = limits.length > 0 ? Math.min(...limits) : 1000;
  if (largest === 0) throw new InputError('this cluster has job arrays switched off (MaxArraySize is 0)');
  return largest;
}

export interface QueuedTask {
  readonly job: string;
  readonly name: string;
  readonly index: number;
  readonly state: string;
}

/** This user's array tasks, with those that ended in the last few minutes. */
export async function queuedTasks(): Promise<QueuedTask[]> {
  const lines = await call('squeue', [
    '--me',
    '--noheader',
    '--array',
    '--all',
    '--states=all',
    '--format=%F %K %T %j',
  ]);
  return [...lines.matchAll(/^(\d+) (\d+) (\S+) (.*)$/gm)].map(([, job, index, state, name]) => ({
    job,
    index: Number(index),
    state,
    name,
  }));
}

export interface ArrayRequest extends Resources {
  readonly name: string;
  readonly size: number;
  readonly cpus: number;
  /** The script, and the logs, are in this folder. */
  readonly folder: string;
  readonly script: string;
  /** Jobs that must end first. */
  readonly after: readonly string[];
}

/** Gives the job's id. Each setting is an argument of its own, so none passes through a shell. */
export async function submitArray({
  name,
  size,
  cpus,
  folder,
  script,
  after,
  throttle,
  partition,
  account,
  time,
  memory,
}: ArrayRequest): Promise<string> {
  const settings = {
    'job-name': name,
    array: `0-${size - 1}${throttle ? `%${throttle}` : ''}`,
    'cpus-per-task': cpus,
    output: '%x-%a.log',
    'open-mode': 'append',
    dependency: after.length > 0 ? ['afterany', ...after].join(':') : undefined,
    partition,
    account,
    time,
    mem: memory,
  };
  const flags = Object.entries(settings).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`));
  const reply = await call('sbatch', ['--parsable', '--requeue', ...flags, script], folder).catch((error: unknown) => {
    // Unless the controller is out of reach, a refusal is about what was asked for.
    throw error instanceof RunError && !/contact|timed out/i.test(error.message)
      ? new InputError(error.message)
      : error;
  });
  return reply.trim().split(';')[0];
}
