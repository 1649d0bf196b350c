// Getting units into Slurm's queue, within the cluster's limits and in spite of its passing failures.

import { InputError, RunError } from '../../../../errors.js';
import { digestOf } from '../../../../text/digest.js';
import { counted } from '../../../../text/format.js';
import { slugOf } from '../../../folder/run-folder.js';
import type { Unit } from '../../point/point.js';
import type { Work } from '../executor.js';
import { removeArray, slurmFolder, writeArray } from './array.js';
import {
  type ArrayRequest,
  isLive,
  largestArray,
  queuedTasks,
  type Resources,
  SubmitLimitError,
  submitArray,
} from './commands.js';

export interface SubmitOptions extends Resources {
  onSubmit(message: string): void;
}

/** Calls Slurm, and again after a passing failure. */
export type Retry = <Result>(call: () => Promise<Result>) => Promise<Result>;

export interface SubmittedArray {
  readonly name: string;
  readonly size: number;
}

export class SlurmSubmitter {
  private maxArraySize?: number;
  /** The size to try first, once an array has met the submit limit. */
  private lastFit = Number.POSITIVE_INFINITY;

  constructor(
    private readonly work: Work,
    private readonly options: SubmitOptions,
    private readonly retry: Retry,
  ) {}

  /**
   * Submits the units from the first on, until the submit limit (MaxSubmitJobs) stops it. Only accounting knows that
   * limit, so an array that is refused is halved until it fits. `liveJobs` are this batch's jobs in the queue.
   */
  async *submit(units: readonly Unit[], liveJobs: readonly string[]): AsyncGenerator<SubmittedArray> {
    this.maxArraySize ??= await this.retry(largestArray);
    // A throttle holds for one array, so throttled arrays follow each other.
    let ahead = liveJobs;
    let size = Math.min(this.maxArraySize, 2 * this.lastFit);
    // The last job may end just after a refusal, so an empty queue earns one more try.
    let wasQueueEmpty = false;
    for (let first = 0; first < units.length && !this.work.signal.aborted; ) {
      const chunk = units.slice(first, first + size);
      try {
        const { name, job } = await this.submitChunk(chunk, this.options.throttle ? ahead : []);
        this.options.onSubmit(`Submitted job ${job}, an array of ${counted(chunk.length, 'task')}.`);
        first += chunk.length;
        ahead = [job];
        yield { name, size: chunk.length };
      } catch (error) {
        if (!(error instanceof SubmitLimitError)) throw error;
        if (chunk.length > 1) {
          size = Math.ceil(chunk.length / 2);
          this.lastFit = size;
          continue;
        }
        if (ahead.length > 0) return;
        if (!error.isCertain) throw new InputError(error.message);
        // With no job of this batch in the queue, waiting helps only if the user's other jobs fill it.
        if ((await this.retry(queuedTasks)).some(isLive)) return;
        if (wasQueueEmpty)
          throw new RunError(`${error.message}. None of your own jobs is queued; call again when the account has room`);
        wasQueueEmpty = true;
      }
    }
  }

  private async submitChunk(units: readonly Unit[], after: readonly string[]): Promise<{ name: string; job: string }> {
    const { out, threads = 1 } = this.work;
    const unique = digestOf(`${out} ${process.pid} ${process.hrtime.bigint()}`).slice(0, 8);
    const name = `ritz-${slugOf(this.work.name).slice(0, 24)}-${unique}`;
    const script = writeArray(out, name, units, threads);
    const request: ArrayRequest = {
      ...this.options,
      name,
      size: units.length,
      cpus: threads,
      folder: slurmFolder(out),
      script,
      after,
    };
    let attempts = 0;
    try {
      // An sbatch that timed out may have been heard all the same.
      const job = await this.retry(async () => {
        const heard = attempts++ > 0 ? (await queuedTasks()).find((task) => task.name === name) : undefined;
        return heard?.job ?? submitArray(request);
      });
      return { name, job };
    } catch (error) {
      if (attempts === 1 && (error instanceof SubmitLimitError || error instanceof InputError)) removeArray(out, name);
      throw error;
    }
  }
}
