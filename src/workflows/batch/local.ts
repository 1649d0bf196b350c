import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../errors.js';
import { availableWorkers, memoryBudget, packageFile } from '../../runtime.js';
import { pluginPaths } from '../plugins.js';
import type { Executor } from './executor.js';
import { outcomeOf, recordFailure, stageUnit, type Unit } from './point.js';
import type { Assignment } from './point.worker.js';

/** What a worker needs beside its simulations, which ask the memory gate. */
const WORKER_BYTES = 2 ** 29;
const REPORT_MS = 100;
/** How long workers get to save their checkpoints after a signal. */
const GRACE_MS = 3000;

const counter = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** Runs the points on a pool of worker threads: `wanted` of them, or as many as the cores and the memory allow. */
export function localExecutor(wanted?: number): Executor {
  return async ({ out, units, signal, onProgress, ...work }) => {
    const { Piscina } = await import('piscina');
    const affordable = Math.max(1, Math.min(availableWorkers(), Math.floor(memoryBudget() / WORKER_BYTES)));
    const jobs = Math.min(units.length, wanted ?? affordable);
    const pool = new Piscina<Assignment, void>({
      filename: packageFile('dist/point.worker.js'),
      minThreads: jobs,
      maxThreads: jobs,
      recordTiming: false,
      // Left alone, V8 lets each worker's nursery swell over a long batch.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    // An idle worker's death is no point's failure.
    pool.on('error', () => {});
    const shared = {
      plugins: pluginPaths(),
      threads: work.threads ?? (jobs > 1 ? 1 : undefined),
      finished: counter(),
      stopped: counter(),
      ledger: counter(),
    };

    /** A crash takes its worker with it, and is laid to the first point that has no outcome. */
    async function perform(unit: Unit): Promise<void> {
      const pending = () => unit.find(({ folder }) => outcomeOf(folder).status === 'pending');
      const held = counter();
      try {
        await pool.run({ ...shared, unit, held });
      } catch (error) {
        const culprit = pending();
        if (signal.aborted || !culprit) return;
        recordFailure(culprit.folder, `the worker crashed: ${messageOf(error)}`);
        Atomics.add(shared.finished, 0, 1);
        Atomics.sub(shared.ledger, 0, held[0]);
        if (pending()) await perform(unit);
      }
    }

    // Twice as many lanes as workers, so that a worker's next point is staged while it is busy.
    const queue = units.values();
    const lanes = Array.from({ length: 2 * jobs }, async () => {
      for (let next = queue.next(); !next.done && !signal.aborted; next = queue.next())
        await perform(await stageUnit(out, next.value));
    });
    const abandoned = new Promise((resolve) => signal.addEventListener('abort', resolve)).then(() => {
      Atomics.store(shared.stopped, 0, 1);
      return sleep(GRACE_MS);
    });
    const reporter = setInterval(() => onProgress(Atomics.load(shared.finished, 0)), REPORT_MS);
    try {
      await Promise.race([Promise.all(lanes), abandoned]);
    } finally {
      clearInterval(reporter);
      await pool.destroy();
    }
  };
}
