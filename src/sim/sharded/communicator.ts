import { RunError } from '../../errors.js';

/** The processes that hold one state between them. All of them make the same calls in the same order. */
export interface Communicator {
  readonly rank: number;
  readonly ranks: number;
  /** Sends `outgoing` to another rank, which does the same, and fills `incoming` with what that one sent. */
  exchange(partner: number, outgoing: Uint8Array, incoming: Uint8Array): void;
  /** Replaces each value by its sum over the ranks. Every rank gets the same bits. */
  sum(values: Float64Array): void;
}

export const SINGLE_PROCESS: Communicator = {
  rank: 0,
  ranks: 1,
  exchange() {
    throw new Error('a single process has no partner');
  },
  sum() {},
};

/** Checks that all ranks have the same job. If they read different files, they would mix their states or deadlock. */
export function requireAgreement(communicator: Communicator, what: string, numbers: ArrayLike<number>): void {
  if (communicator.ranks === 1) return;
  let hash = 0;
  for (const word of new Uint32Array(Float64Array.from(numbers).buffer)) {
    hash = Math.imul(hash ^ word, 0x01000193) + 1;
    hash ^= hash >>> 15;
  }
  const total = Float64Array.of(hash);
  communicator.sum(total);
  if (total[0] !== hash * communicator.ranks)
    throw new RunError(`the ranks have different ${what}; all of them must see the same config, inputs and run folder`);
}
