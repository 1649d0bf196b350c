// The three programs of Slurm that ritz calls. Accounting (sacct) is often switched off, so it is not among them.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { codeOf, InputError, messageOf, RunError } from '../../../../errors.js';

/** What each task of an array asks the cluster for. */
export interface Resources {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  /** At most this many tasks run at once. */
  readonly throttle?: number;
}

/** A failure that may well pass, as when the controller is busy or restarting. */
export class PassingSlurmError extends RunError {}

/** A refusal to queue more jobs. Slurm has one sentence for this and for limits on size and time, but may name which. */
export class SubmitLimitError extends RunError {
  constructor(
    message: string,
    readonly isCertain: boolean,
  ) {
    super(message);
  }
}

async function call(program: string, args: readonly string[], cwd?: string): Promise<string> {
  // A user's SQUEUE_STATES or SQUEUE_PARTITION would hide tasks.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')));
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    if (codeOf(error) === 'ENOENT')
      throw new InputError(`${program} is not on the PATH; --executor slurm needs a machine that can submit to Slurm`);
    throw new PassingSlurmError(
      `${program} failed: ${(error as { stderr?: string }).stderr?.trim() || messageOf(error)}`,
    );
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
  /** NaN for a job that is no array. */
  readonly index: number;
  readonly state: string;
}

/** Endings that are the cluster's doing, after which a task goes on from its checkpoint. */
export const CUT_SHORT: ReadonlySet<string> = new Set(['TIMEOUT', 'PREEMPTED', 'NODE_FAIL', 'BOOT_FAIL']);
const ENDED = new Set([...CUT_SHORT, 'COMPLETED', 'CANCELLED', 'FAILED', 'OUT_OF_MEMORY', 'DEADLINE']);

export const isLive = (task?: QueuedTask): boolean => task !== undefined && !ENDED.has(task.state);

/** This user's jobs and array tasks, with those that ended in the last few minutes. */
export async function queuedTasks(): Promise<QueuedTask[]> {
  const lines = await call('squeue', [
    '--me',
    '--noheader',
    '--array',
    '--all',
    '--states=all',
    '--format=%F %K %T %j',
  ]);
  return [...lines.matchAll(/^(\d+) (\S+) (\S+) (.*)$/gm)].map(([, job, index, state, name]) => ({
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
    throw error instanceof PassingSlurmError ? submitFailure(error) : error;
  });
  // A site's wrapper may print notices around the id.
  const job = reply.match(/^(\d+)(;.*)?\s*$/m)?.[1] ?? reply.match(/Submitted batch job (\d+)/)?.[1];
  if (!job) throw new PassingSlurmError(`sbatch gave no job id: ${reply.trim()}`);
  return job;
}

const UNREACHABLE =
  /unable to contact|connect(ion)? (failure|refused|reset)|timed out|temporarily|socket|zero bytes|standby|^sbatch failed: Command failed/i;

/** Unless the controller is out of reach or the queue is full, a refusal is about what was asked for. */
function submitFailure(error: PassingSlurmError): Error {
  const { message } = error;
  if (/(Max|Grp)Submit/i.test(message)) return new SubmitLimitError(message, true);
  const namesOtherLimit = /\b(QOS|Assoc)(Max|Min|Grp)/.test(message);
  if (/job submit limit/i.test(message) && !namesOtherLimit) return new SubmitLimitError(message, false);
  return UNREACHABLE.test(message) ? error : new InputError(message);
}
