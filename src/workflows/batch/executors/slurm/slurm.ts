import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RunError } from '../../../../errors.js';
import { digestOf } from '../../../../text/digest.js';
import { counted } from '../../../../text/format.js';
import { RUN_FILES } from '../../../folder/stored.js';
import type { Point } from '../../plan/series.js';
import { type Outcome, outcomeOf, recordFailure, refreshFolder } from '../../point/outcome.js';
import { stageUnit, type Unit } from '../../point/point.js';
import type { Executor, Work } from '../executor.js';
import { readManifests, slurmFolder } from './array.js';
import { CUT_SHORT, isLive, PassingSlurmError, type QueuedTask, queuedTasks } from './commands.js';
import { type Retry, SlurmSubmitter, type SubmitOptions } from './submitter.js';

export interface SlurmOptions extends SubmitOptions {
  /** Submit, and return without waiting. */
  readonly detach?: boolean;
}

export interface SlurmTiming {
  readonly firstPauseMs: number;
  readonly maxPauseMs: number;
  /** How long a task's files may take to show here. NFS caches a folder for up to 60 s by default (acdirmax). */
  readonly lateFilesMs: number;
}

const TIMING: SlurmTiming = { firstPauseMs: 1000, maxPauseMs: 30_000, lateFilesMs: 90_000 };

/** With pauses that double, this outlasts a controller that is away for two and a half minutes. */
const MAX_ATTEMPTS = 10;

type Points = readonly Point[];

export function slurmExecutor(options: SlurmOptions, timing = TIMING): Executor {
  return (work) =>
    new SlurmMonitor(work, options, timing).run().catch((error: unknown) => {
      if (!work.signal.aborted) throw error;
    });
}

/** Submits what is neither done nor queued, and follows it to its end. Between calls it has only the manifests. */
class SlurmMonitor {
  /** For each unit, by the folder of its last point, its task: the job's name and the index. */
  private readonly tasks = new Map<string, { name: string; index: number }>();
  /** The units that wait for room in the queue, in order, each as it was staged. */
  private readonly unsubmitted = new Map<Points, Unit>();
  /** When a unit's task was first seen to have ended with points still pending, and in which state. */
  private readonly endings = new Map<Points, { time: number; state?: string }>();
  /** How far a unit had come when it was last cut short. */
  private readonly progressMarks = new Map<Points, string>();
  private readonly submitter: SlurmSubmitter;
  private queue = new Map<string, QueuedTask>();

  constructor(
    private readonly work: Work,
    private readonly options: SlurmOptions,
    private readonly timing: SlurmTiming,
  ) {
    this.submitter = new SlurmSubmitter(work, options, this.retry);
  }

  async run(): Promise<void> {
    const { out, units, signal, onProgress } = this.work;
    await this.poll();
    for (const { name, units: submitted } of readManifests(out)) {
      for (const [index, unit] of submitted.entries()) {
        if (isLive(this.queue.get(`${name} ${index}`))) this.tasks.set(keyOf(unit), { name, index });
      }
    }
    let total = 0;
    for (const unit of units) {
      const undone = this.foldersOf(unit, 'pending', 'failed').length;
      total += undone;
      if (undone > 0 && !this.tasks.has(keyOf(unit))) await this.stage(unit);
    }
    await this.submit();
    if (this.unsubmitted.size > 0) {
      const next = this.options.detach ? 'call again when some have ended' : 'they follow as others end';
      this.options.onSubmit(
        `The cluster's submit limit holds back ${counted(this.unsubmitted.size, 'task')}; ${next}.`,
      );
    }

    let open = this.options.detach ? [] : units;
    for (let pause = this.timing.firstPauseMs; open.length > 0; pause = Math.min(this.timing.maxPauseMs, 1.2 * pause)) {
      await sleep(pause, undefined, { signal });
      await this.poll();
      const stillOpen: Points[] = [];
      for (const unit of open) if (await this.follow(unit)) stillOpen.push(unit);
      open = stillOpen;
      await this.submit();
      const running = open.filter((unit) => this.taskOf(unit)?.state === 'RUNNING').length;
      const pending = open.reduce((sum, unit) => sum + this.foldersOf(unit, 'pending').length, 0);
      onProgress(total - pending, `${running} running`);
    }
  }

  private readonly retry: Retry = async (call) => {
    const { firstPauseMs, maxPauseMs } = this.timing;
    for (let attempt = 1; ; attempt++) {
      try {
        return await call();
      } catch (error) {
        if (!(error instanceof PassingSlurmError)) throw error;
        if (attempt === MAX_ATTEMPTS)
          throw new RunError(`${error.message}. Any jobs are left as they are; call again to take up the rest`);
        this.work.warn(`${error.message}; trying again`);
      }
      await sleep(Math.min(maxPauseMs, firstPauseMs * 2 ** (attempt - 1)), undefined, { signal: this.work.signal });
    }
  };

  private async poll(): Promise<void> {
    this.queue = new Map((await this.retry(queuedTasks)).map((task) => [`${task.name} ${task.index}`, task]));
  }

  private taskOf(unit: Points): QueuedTask | undefined {
    const task = this.tasks.get(keyOf(unit));
    return task && this.queue.get(`${task.name} ${task.index}`);
  }

  /** The folders of the unit's points that have one of these statuses. */
  private foldersOf(unit: Points, ...statuses: Outcome['status'][]): string[] {
    const folders = unit.map(({ folder }) => join(this.work.out, folder));
    if (!this.unsubmitted.has(unit) && !isLive(this.taskOf(unit))) folders.forEach(refreshFolder);
    return folders.filter((folder) => statuses.includes(outcomeOf(folder).status));
  }

  private async stage(unit: Points): Promise<void> {
    this.endings.delete(unit);
    this.unsubmitted.set(unit, await stageUnit(this.work.out, unit));
  }

  private async submit(): Promise<void> {
    if (this.unsubmitted.size === 0) return;
    const live = this.work.units.flatMap((unit) => this.taskOf(unit) ?? []).filter(isLive);
    const waiting = [...this.unsubmitted.keys()];
    const arrays = this.submitter.submit([...this.unsubmitted.values()], [...new Set(live.map(({ job }) => job))]);
    for await (const { name, size } of arrays) {
      for (const [index, unit] of waiting.splice(0, size).entries()) {
        this.tasks.set(keyOf(unit), { name, index });
        this.unsubmitted.delete(unit);
      }
    }
  }

  /** Deals with a unit whose task has ended, and says whether it is still to be waited for. */
  private async follow(unit: Points): Promise<boolean> {
    const task = this.taskOf(unit);
    if (this.unsubmitted.has(unit) || isLive(task)) {
      this.endings.delete(unit);
      return true;
    }
    const pending = this.foldersOf(unit, 'pending');
    if (pending.length === 0) return false;
    const ending = this.endings.get(unit) ?? { time: performance.now(), state: task?.state };
    this.endings.set(unit, ending);
    const { time, state } = ending;

    const mayResume = state === undefined || CUT_SHORT.has(state);
    const mark = progressMark(pending[0]);
    const hasAdvanced = this.progressMarks.get(unit) !== mark;
    // What the task wrote, a result or a later checkpoint, may not show on this machine yet.
    const expectsFiles = state === undefined || state === 'COMPLETED' || (mayResume && !hasAdvanced);
    if (expectsFiles && performance.now() - time < this.timing.lateFilesMs) return true;

    // A task that someone cancelled, or that is cut short twice at the same place, is left for a later call.
    if (mayResume && hasAdvanced) {
      this.progressMarks.set(unit, mark);
      await this.stage(unit);
      return true;
    }
    for (const folder of pending) recordFailure(folder, this.failureMessage(unit, state));
    return false;
  }

  private failureMessage(unit: Points, state = 'unknown'): string {
    const { name, index } = this.tasks.get(keyOf(unit)) ?? {};
    const log = join(slurmFolder(this.work.out), `${name}-${index}.log`);
    const tail = existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n').slice(-3).join(' ').slice(-400) : '';
    const advice = state === 'COMPLETED' ? 'its result has not shown up in this folder' : 'the same command resumes it';
    return `its Slurm task ended in the state ${state}; ${advice}${tail && `. ${log} ends: ${tail}`}`;
  }
}

const keyOf = (unit: readonly { readonly folder: string }[]): string => unit[unit.length - 1].folder;

/** Text that changes whenever the point saves progress. */
function progressMark(folder: string): string {
  const checkpoint = join(folder, RUN_FILES.checkpoint);
  return folder + (existsSync(checkpoint) ? digestOf(readFileSync(checkpoint)) : '');
}
