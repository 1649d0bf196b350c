import { InputError } from '../../errors.js';
import type { Communicator } from '../sharded/communicator.js';
import type { Launch } from './launch.js';
import { loadMpi } from './library.js';

/** A long sum goes in pieces of 1 MiB, so that MPI's own buffers stay small. */
const SUM_LENGTH = 2 ** 17;

let world: Promise<Communicator> | undefined;

/** All the ranks of the job. MPI starts once in a process, and ends with it. */
export function joinWorld(launch: Launch): Promise<Communicator> {
  world ??= start(launch);
  return world;
}

async function start(launch: Launch): Promise<Communicator> {
  const mpi = await loadMpi();
  const { rank, ranks } = mpi.start();
  // A rank that fails must take the others with it, since they may be waiting for its next message.
  process.on('exit', (status) => (status === 0 ? mpi.finalize() : mpi.abort(status)));
  if (ranks !== launch.ranks) {
    throw new InputError(
      `the launcher started ${launch.ranks} ranks but ${mpi.path} sees ${ranks}, so they belong to different MPIs; set RITZ_MPI_LIBRARY to the launcher's libmpi`,
    );
  }
  const sums = new Float64Array(SUM_LENGTH);
  return {
    rank,
    ranks,
    exchange: mpi.sendReceive,
    // MPI_Allreduce does not promise every rank the same bits, and ranks that differed would part ways.
    sum(values) {
      for (let start = 0; start < values.length; start += SUM_LENGTH) {
        const piece = values.subarray(start, start + SUM_LENGTH);
        mpi.reduce(piece, sums);
        if (rank === 0) piece.set(sums.subarray(0, piece.length));
        mpi.broadcast(piece);
      }
    },
  };
}
