import { setTimeout as sleep } from 'node:timers/promises';
import type { MemoryGate } from '../../../runtime.js';

const MIB = 2 ** 20;
const RETRY_MS = 50;

/**
 * Workers share `ledger`, the MiB that they hold together. A job waits until it fits beside the others, and one
 * that fits beside none runs alone. `held` is this worker's share, which the pool gives back if it dies.
 */
export function sharedGate(ledger: Int32Array, held: Int32Array, budgetBytes: number): MemoryGate {
  return async (bytes) => {
    const wanted = Math.ceil(Math.min(bytes, budgetBytes) / MIB);
    for (;;) {
      const taken = Atomics.load(ledger, 0);
      const fits = taken === Atomics.load(held, 0) || (taken + wanted) * MIB <= budgetBytes;
      if (!fits) await sleep(RETRY_MS);
      else if (Atomics.compareExchange(ledger, 0, taken, taken + wanted) === taken) break;
    }
    Atomics.add(held, 0, wanted);
    return () => {
      Atomics.sub(held, 0, wanted);
      Atomics.sub(ledger, 0, wanted);
    };
  };
}
