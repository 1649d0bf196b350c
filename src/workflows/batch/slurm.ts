import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { digestOf } from '../../config/snapshot.js';
import { messageOf, RunError } from '../../errors.js';
import { counted } from '../../text/format.js';
import { slugOf } from '../folder/run-folder.js';
import { RUN_FILES } from '../folder/stored.js';
import type { Executor, Work } from './executor.js';
import type { Point } from './plan.js';
import { outcomeOf, recordFailure, stageUnit, type Unit } from './point.js';
import { readManifests, slurmFolder, writeArray } from './slurm-array.js';
import { largestArray, type QueuedTask, queuedTasks, type Resources, submitArray } from './slurm-commands.js';

export interface SlurmOptions extends Resources {
  /** Submit, and return without waiting. */
  readonly detach?: boolean;
  onSubmit(message: string): void;
}

/** Endings that are the cluster's doing, after which a task goes on from its checkpoint. */
const CUT_SHORT = new Set(['TIMEOUT', 'PREEMPTED', 'NODE_FAIL', 'BOOT_FAIL']);
const ENDED = new Set([...CUT_SHORT, 'COMPLETED', 'CANCELLED', 'FAILED', 'OUT_OF_MEMORY', 'DEADLINE']);

const POLL_MS = { first: 1000, longest: 30_000 };
const MAX_FAILED_POLLS = 10;

type Points = readonly Point[];

export function slurmExecutor(options: SlurmOptions): Executor {
  return (work) => new Shepherd(work, options).run();
}

/** Submits what is neither done nor queued, and then tends it. Its only memory between calls is the manifests. */
class Shepherd {
  /** For each unit, its task: the job's name and the index. A unit goes by the folder of its last point. */
  private readonly tasks = new Map<string, { name: string; index: number }>();
  /** How far a unit had come when it was last cut short. */
  private readonly marks = new Map<Points, string>();
  private queue = new Map<string, QueuedTask>();

  constructor(
    private readonly work: Work,
    private readonly options: SlurmOptions,
  ) {}

  async run(): Promise<void> {
    const { out, units, signal, onProgress } = this.work;
    await this.poll();
    for (const { name, units: submitted } of readManifests(out)) {
      for (const [index, unit] of submitted.entries()) {
        if (isLive(this.queue.get(`${name} ${index}`))) this.tasks.set(keyOf(unit), { name, index });
      }
    }
    const total = units.reduce((sum, unit) => sum + this.having(unit, 'pending', 'failed').length, 0);
    await this.submit(
      units.filter((unit) => !this.tasks.has(keyOf(unit)) && this.having(unit, 'pending', 'failed').length > 0),
    );

    let open = this.options.detach ? [] : units;
    for (let [pause, failures] = [POLL_MS.first, 0]; open.length > 0; pause = Math.min(POLL_MS.longest, 1.2 * pause)) {
      await sleep(pause, undefined, { signal }).catch(() => {});
      if (signal.aborted) return;
      try {
        await this.poll();
        failures = 0;
      } catch (error) {
        if (++failures < MAX_FAILED_POLLS) continue;
        throw new RunError(`${messageOf(error)}. The jobs are left as they are; call again to collect them`);
      }
      open = await this.tend(open);
      const running = open.filter((unit) => this.taskOf(unit)?.state === 'RUNNING').length;
      onProgress(
        total - open.reduce((sum, unit) => sum + this.having(unit, 'pending').length, 0),
        `${running} running`,
      );
    }
  }

  private async poll(): Promise<void> {
    this.queue = new Map((await queuedTasks()).map((task) => [`${task.name} ${task.index}`, task]));
  }

  private taskOf(unit: Points): QueuedTask | undefined {
    const task = this.tasks.get(keyOf(unit));
    return task && this.queue.get(`${task.name} ${task.index}`);
  }

  private having(unit: Points, ...statuses: string[]): string[] {
    return unit
      .map(({ folder }) => join(this.work.out, folder))
      .filter((folder) => statuses.includes(outcomeOf(folder).status));
  }

  /** Deals with the units whose tasks have ended, and gives those that are still to be waited for. */
  private async tend(open: readonly Points[]): Promise<Points[]> {
    const [live, again]: Points[][] = [[], []];
    for (const unit of open) {
      const task = this.taskOf(unit);
      const left = isLive(task) ? [] : this.having(unit, 'pending');
      if (isLive(task)) live.push(unit);
      else if (left.length > 0 && this.deservesAnother(unit, left[0], task?.state)) again.push(unit);
      else for (const folder of left) recordFailure(folder, this.epitaph(unit, task?.state));
    }
    await this.submit(again);
    return [...live, ...again];
  }

  /** A task that someone cancelled, or that is cut short twice at the same place, is left for a later call. */
  private deservesAnother(unit: Points, current: string, state?: string): boolean {
    const checkpoint = join(current, RUN_FILES.checkpoint);
    const mark = current + (existsSync(checkpoint) ? digestOf(readFileSync(checkpoint)) : '');
    const advanced = this.marks.get(unit) !== mark;
    this.marks.set(unit, mark);
    return advanced && (state === undefined || CUT_SHORT.has(state));
  }

  private epitaph(unit: Points, state = 'unknown'): string {
    const { name, index } = this.tasks.get(keyOf(unit)) ?? {};
    const log = join(slurmFolder(this.work.out), `${name}-${index}.log`);
    const lastWords = existsSync(log)
      ? readFileSync(log, 'utf8').trim().split('\n').slice(-3).join(' ').slice(-400)
      : '';
    return `its Slurm task ended in the state ${state}; the same command resumes it${lastWords && `. ${log} ends: ${lastWords}`}`;
  }

  private async submit(units: readonly Points[]): Promise<void> {
    if (units.length === 0) return;
    const { out, threads = 1 } = this.work;
    const largest = await largestArray();
    // A throttle holds for one array, so throttled arrays follow each other.
    let ahead = [
      ...new Set([...this.tasks.values()].flatMap(({ name, index }) => liveJob(this.queue.get(`${name} ${index}`)))),
    ];
    for (let first = 0; first < units.length; first += largest) {
      const staged: Unit[] = [];
      const chunk = units.slice(first, first + largest);
      for (const unit of chunk) staged.push(await stageUnit(out, unit));
      const name = `ritz-${slugOf(this.work.name).slice(0, 24)}-${digestOf(`${out} ${process.pid} ${process.hrtime.bigint()}`).slice(0, 8)}`;
      const script = writeArray(out, name, staged, threads);
      const after = this.options.throttle ? ahead : [];
      const job = await submitArray({
        ...this.options,
        name,
        size: chunk.length,
        cpus: threads,
        folder: slurmFolder(out),
        script,
        after,
      });
      for (const [index, unit] of chunk.entries()) this.tasks.set(keyOf(unit), { name, index });
      this.options.onSubmit(`Submitted job ${job}, an array of ${counted(chunk.length, 'task')}.`);
      ahead = [job];
    }
  }
}

const keyOf = (unit: readonly { readonly folder: string }[]): string => unit[unit.length - 1].folder;

const isLive = (task?: QueuedTask): boolean => task !== undefined && !ENDED.has(task.state);

const liveJob = (task?: QueuedTask): string[] => (task && isLive(task) ? [task.job] : []);
