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
