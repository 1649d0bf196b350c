// Finds the machine's MPI library and binds the few calls that sharding needs. MPI fixes no binary interface, but in
// practice there are two: Open MPI's handles are addresses of symbols, and the MPICH family's are integer constants.
import type { LibraryHandle } from 'koffi';
import { InputError, messageOf } from '../../errors.js';
import { libraryCandidates } from './candidates.js';

/** Worker threads may exist, but only the main one calls MPI. */
const THREAD_FUNNELED = 1;

/** Calls on the world communicator. Any failure in them ends the whole job, as is MPI's default. */
export interface MpiLibrary {
  readonly path: string;
  start(): { rank: number; ranks: number };
  sendReceive(partner: number, outgoing: Uint8Array, incoming: Uint8Array): void;
  /** Into `sums` on rank 0. */
  reduce(values: Float64Array, sums: Float64Array): void;
  /** From rank 0. */
  broadcast(values: Float64Array): void;
  finalize(): void;
  abort(status: number): void;
}

const RTLD_LAZY = 1;

interface Handles {
  readonly type: string;
  readonly world: unknown;
  readonly byte: unknown;
  readonly double: unknown;
  readonly sum: unknown;
}

const MPICH_HANDLES: Handles = {
  type: 'int',
  world: 0x44000000,
  byte: 0x4c00010d,
  double: 0x4c00080b,
  sum: 0x58000003,
};

function symbolOf(library: LibraryHandle, name: string): unknown {
  try {
    return library.symbol(name);
  } catch {
    return undefined;
  }
}

function handlesOf(library: LibraryHandle, path: string): Handles {
  const [world, byte, double, sum] = ['comm_world', 'byte', 'double', 'op_sum'].map((name) =>
    symbolOf(library, `ompi_mpi_${name}`),
  );
  if (world) return { type: 'void *', world, byte, double, sum };
  if (symbolOf(library, 'MPIR_Dup_fn')) return MPICH_HANDLES;
  throw new InputError(`${path} is neither Open MPI nor of the MPICH family; set RITZ_MPI_LIBRARY to a libmpi that is`);
}

async function findLibrary(): Promise<{ library: LibraryHandle; path: string }> {
  const { default: koffi } = await import('koffi').catch((error) => {
    const reason = messageOf(error).split('\n')[0];
    throw new InputError(
      `backend mpi needs the optional package koffi; run "npm install koffi" beside ritz (${reason})`,
    );
  });
  const named = process.env.RITZ_MPI_LIBRARY;
  const usual = libraryCandidates();
  for (const path of named ? [named] : usual) {
    try {
      // Open MPI's plug-ins look its symbols up in the global scope.
      const library = koffi.load(path, { global: true });
      // koffi unloads its libraries as Node ends, and Open MPI 5 then crashes. A handle that is never closed prevents it.
      if (process.platform !== 'win32') koffi.load(null).func('dlopen', 'void *', ['str', 'int'])(path, RTLD_LAZY);
      return { library, path };
    } catch (error) {
      if (named) throw new InputError(`cannot load RITZ_MPI_LIBRARY=${named}: ${messageOf(error)}`);
    }
  }
  throw new InputError(
    `backend mpi finds no MPI library (it tried ${usual.join(', ')}); load the cluster's MPI module, activate the conda environment that has it, install Open MPI, or set RITZ_MPI_LIBRARY to the path of libmpi`,
  );
}

export async function loadMpi(): Promise<MpiLibrary> {
  const { library, path } = await findLibrary();
  const { type: handle, world, byte, double, sum } = handlesOf(library, path);
  const bind = (name: string, ...parameters: string[]) => library.func(`MPI_${name}`, 'int', parameters);
  const message = ['void *', 'int', handle];
  const sendReceive = bind('Sendrecv', ...message, 'int', 'int', ...message, 'int', 'int', handle, 'void *');
  const reduce = bind('Reduce', 'void *', ...message, handle, 'int', handle);
  const broadcast = bind('Bcast', ...message, 'int', handle);
  const status = new Uint8Array(64);
  return {
    path,
    start() {
      bind('Init_thread', 'void *', 'void *', 'int', 'void *')(null, null, THREAD_FUNNELED, new Int32Array(1));
      const [rank, ranks] = ['Comm_rank', 'Comm_size'].map((name) => {
        const answer = new Int32Array(1);
        bind(name, handle, 'void *')(world, answer);
        return answer[0];
      });
      return { rank, ranks };
    },
    sendReceive: (partner, outgoing, incoming) =>
      sendReceive(
        outgoing,
        outgoing.length,
        byte,
        partner,
        0,
        incoming,
        incoming.length,
        byte,
        partner,
        0,
        world,
        status,
      ),
    reduce: (values, sums) => reduce(values, sums, values.length, double, sum, 0, world),
    broadcast: (values) => broadcast(values, values.length, double, 0, world),
    finalize: () => bind('Finalize')(),
    abort: (code) => bind('Abort', handle, 'int')(world, code),
  };
}
