import type { MessagePort, Worker } from 'node:worker_threads';
import { InputError, messageOf, RunError } from '../errors.js';
import { MAX_THREADS } from '../runtime/limits.js';
import { availableCores, packageFile } from '../runtime.js';
import { Board, type Kernel, MAX_ITEMS } from './board.js';
import { originOf } from './modules.js';
import { addressableThreads, requireAddressSpace } from './support.js';

/** A worker takes some 70 ms to start, so each thread should have twice that to do. */
const SECONDS_PER_THREAD = 0.15;

/** Exactly `threads`, or else as many as pay, up to `cores`, for work that would take one thread about `seconds`. */
export interface Demand {
  readonly threads?: number;
  readonly seconds?: number;
  readonly cores?: number;
}

export interface WorkerSetup {
  readonly thread: number;
  readonly threads: number;
  readonly buffer: SharedArrayBuffer;
  /** Brings the origin of each kernel before its first use, and takes back the message of a failure. */
  readonly port: MessagePort;
}

interface WorkerPool {
  readonly board: Board;
  readonly workers: readonly Worker[];
  readonly ports: readonly MessagePort[];
  /** The first message that a worker sent. */
  firstError(): unknown;
}

async function startWorkers(threads: number, waitForAll: boolean): Promise<WorkerPool> {
  requireAddressSpace(threads);
  const { MessageChannel, receiveMessageOnPort, Worker } = await import('node:worker_threads');
  const board = new Board(threads);
  const channels = Array.from({ length: threads - 1 }, () => new MessageChannel());
  const workers = channels.map(({ port2: port }, index) => {
    const workerData: WorkerSetup = { thread: index + 1, threads, buffer: board.buffer, port };
    return new Worker(packageFile('dist/team.worker.js'), { workerData, transferList: [port], execArgv: [] });
  });
  const starts = workers.map((worker) => new Promise((ready, fail) => worker.on('message', ready).on('error', fail)));
  try {
    // Without waiting, a worker that cannot start only leaves its share to the others.
    if (waitForAll) await Promise.all(starts);
    else void Promise.allSettled(starts);
  } catch (error) {
    await Promise.all(workers.map((worker) => worker.terminate()));
    throw new RunError(`cannot start ${threads} threads: ${messageOf(error)}; try --threads 1`);
  }
  for (const worker of workers) worker.unref();
  const ports = channels.map(({ port1 }) => port1);
  const firstError = (): unknown => ports.map((port) => receiveMessageOnPort(port)?.message).find(Boolean);
  return { board, workers, ports, firstError };
}

/** Threads that share out the items of a task. One team serves any number of heaps and modules. */
export class Team {
  private readonly kernelNumbers = new Map<object, number>();

  private constructor(
    /** Kernels see thread numbers below this. */
    readonly threads: number,
    private pool?: WorkerPool,
  ) {}

  static async start({ threads, seconds = 0, cores = availableCores() }: Demand): Promise<Team> {
    const paying = Math.min(Math.floor(seconds / SECONDS_PER_THREAD), cores, MAX_THREADS);
    const count = threads ?? Math.max(1, paying > 1 ? Math.min(paying, addressableThreads()) : 1);
    if (!Number.isInteger(count) || count < 1 || count > MAX_THREADS)
      throw new InputError(`the number of threads must be a whole number from 1 to ${MAX_THREADS}, not ${count}`);
    return new Team(count, count > 1 ? await startWorkers(count, threads !== undefined) : undefined);
  }

  /**
   * Calls `kernel(item, thread, ...args)` for each item below `items`, and adds up what it returns in the order of
   * the items. So the sum has the same bits on any number of threads, as long as the items do not depend on it.
   */
  run<Args extends number[]>(kernel: Kernel<Args>, items: number, ...args: Args): number {
    let sum = 0;
    if (!this.pool || items < 2) {
      for (let item = 0; item < items; item++) sum += Number(kernel(item, 0, ...args) ?? 0);
      return sum;
    }
    const { board, ports, firstError } = this.pool;
    for (let first = 0; first < items; first += MAX_ITEMS) {
      const task = { kernel: this.numberOf(kernel, ports), first, count: Math.min(MAX_ITEMS, items - first), args };
      board.post(task);
      try {
        board.work(kernel as Kernel, task, 0);
      } finally {
        board.collect();
      }
      if (board.failed) throw new RunError(`a worker thread failed: ${firstError() ?? 'see the earlier error'}`);
      for (let item = 0; item < task.count; item++) sum += board.results[item];
    }
    return sum;
  }

  async close(): Promise<void> {
    const workers = this.pool?.workers ?? [];
    this.pool = undefined;
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  private numberOf(kernel: object, ports: readonly MessagePort[]): number {
    const known = this.kernelNumbers.get(kernel);
    if (known !== undefined) return known;
    for (const port of ports) port.postMessage(originOf(kernel));
    this.kernelNumbers.set(kernel, this.kernelNumbers.size);
    return this.kernelNumbers.size - 1;
  }
}
