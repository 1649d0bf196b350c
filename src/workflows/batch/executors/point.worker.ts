import { RunError } from '../../../errors.js';
import { gateMemory, memoryBudget } from '../../../runtime.js';
import { loadPlugins } from '../../plugins/plugins.js';
import { performUnit, type Unit } from '../point/point.js';
import { sharedGate } from './memory-gate.js';

/** The arrays are counters that the pool shares with its workers. */
export interface Assignment {
  readonly unit: Unit;
  readonly plugins: readonly string[];
  readonly threads?: number;
  readonly finished: Int32Array;
  readonly stopped: Int32Array;
  readonly ledger: Int32Array;
  readonly held: Int32Array;
}

const POLL_MS = 50;

/** Gives the message of a failure that could not be recorded. What it throws is a crash. */
export default async function work({
  unit,
  plugins,
  threads,
  finished,
  stopped,
  ledger,
  held,
}: Assignment): Promise<string | undefined> {
  await loadPlugins(plugins);
  gateMemory(sharedGate(ledger, held, memoryBudget()));
  const stop = new AbortController();
  const watch = setInterval(() => Atomics.load(stopped, 0) && stop.abort(), POLL_MS);
  const aborted = new Promise((resolve) => stop.signal.addEventListener('abort', () => setImmediate(resolve)));
  try {
    await Promise.race([
      performUnit(unit, { threads, signal: stop.signal, onPoint: () => Atomics.add(finished, 0, 1) }),
      aborted,
    ]);
    return undefined;
  } catch (error) {
    if (error instanceof RunError) return error.message;
    throw error;
  } finally {
    clearInterval(watch);
  }
}
