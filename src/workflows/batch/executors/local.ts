import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, RunError } from '../../../errors.js';
import { groupBy } from '../../../linalg/combinatorics.js';
import { addressableWorkers, availableWorkers, memoryBudget, packageFile } from '../../../runtime.js';
import { pluginPaths } from '../../plugins/plugins.js';
import type { Point } from '../plan/series.js';
import { outcomeOf, recordFailure, syncPoint } from '../point/outcome.js';
import { stageUnit, type Unit } from '../point/point.js';
import type { Executor } from './executor.js';
import type { Assignment } from './point.worker.js';

/** What a worker needs beside its simulations, which ask the memory gate. */
const WORKER_BYTES = 2 ** 29;
const LANES_PER_WORKER = 3;
const REPORT_MS = 100;
/** How long workers get to save their checkpoints after a signal. */
const GRACE_MS = 3000;

const counter = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** Runs the points on a pool of worker threads: `wanted` of them, or as many as the cores and the memory allow. */
export function localExecutor(wanted?: number): Executor {
  return async ({ out, units, signal, onProgress, ...work }) => {
    const { Piscina } = await import('piscina');
    const affordable = Math.max(1, Math.min(availableWorkers(), Math.floor(memoryBudget() / WORKER_BYTES)));
    const jobs = Math.min(units.length, wanted ?? affordable, addressableWorkers());
    const pool = new Piscina<Assignment, string | undefined>({
      filename: packageFile('bin/point-worker.js'),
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

    const isStopped = (): boolean => Atomics.load(shared.stopped, 0) === 1 || signal.aborted;

    /** A crash takes its worker with it, and counts against the first point that has no outcome. */
    async function perform(unit: Unit): Promise<void> {
      const held = counter();
      const unrecorded = await pool.run({ ...shared, unit, held }).catch(async (error: unknown) => {
        Atomics.sub(shared.ledger, 0, held[0]);
        const index = unit.findIndex(({ folder }) => outcomeOf(folder).status === 'pending');
        if (isStopped() || index < 0) return;
        recordFailure(unit[index].folder, `the worker crashed: ${messageOf(error)}`);
        Atomics.add(shared.finished, 0, 1);
        if (index + 1 < unit.length) await perform(unit.toSpliced(index, 1));
      });
      if (unrecorded) throw new RunError(unrecorded);
    }

    // A lane stages a unit, has a worker do it, and syncs it. With more lanes than workers, no worker waits for the disk.
    const queue = overlappingGroups(units).values();
    let failure: unknown;
    const lanes = Array.from({ length: LANES_PER_WORKER * jobs }, async () => {
      try {
        for (const group of queue) {
          for (const points of group) {
            if (isStopped()) return;
            const unit = await stageUnit(out, points);
            await perform(unit);
            for (const { folder } of unit) await syncPoint(folder);
          }
        }
      } catch (error) {
        failure ??= error;
        Atomics.store(shared.stopped, 0, 1);
      }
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
    if (failure) throw failure;
  };
}

/** Lines of two configs may begin with the same points, and must then take turns. Windows ignores letter case. */
function overlappingGroups(units: readonly (readonly Point[])[]): Map<string, (readonly Point[])[]> {
  return groupBy(units, (unit) => unit[0].folder.toLowerCase());
}
