import { InputError } from '../../errors.js';
import { memoryBudget } from '../../runtime.js';
import type { Backend } from '../backend.js';
import type { Cluster } from '../sharded/geometry.js';
import { type Launch, launchOf } from './launch.js';

type Settings = { readonly buffer_mib: number };

const clusterOf = (launch: Launch, { buffer_mib }: Settings): Cluster => ({
  ...launch,
  bufferBytes: buffer_mib * 2 ** 20,
});

export const mpiBackend: Backend<Settings> = {
  name: 'mpi',
  distributed: true,
  summary: 'The full state, shared out over the ranks of an MPI job; start it with mpirun',
  options: {
    buffer_mib: {
      type: 'number',
      minimum: 1 / 64,
      maximum: 256,
      default: 1,
      description: 'The largest message in MiB, rounded down to a power of two; a shard has two buffers of this size',
    },
  },
  maxDeterminants: () => ((launchOf()?.ranks ?? Number.POSITIVE_INFINITY) * memoryBudget()) / 16,
  async assess(job, settings) {
    const launch = launchOf();
    // A config may be checked on a login node, where the size of the job is not yet known.
    if (!launch) return { seconds: 0 };
    if (!Number.isInteger(Math.log2(launch.ranks))) {
      const fewer = 2 ** Math.floor(Math.log2(launch.ranks));
      return {
        refusal: `the number of ranks must be a power of two, not ${launch.ranks}; start ${fewer} or ${2 * fewer}`,
      };
    }
    const [{ isMainThread }, { assessOn }] = await Promise.all([
      import('node:worker_threads'),
      import('../sharded/geometry.js'),
    ]);
    if (!isMainThread) return { refusal: 'MPI cannot run in a worker thread; start each run with its own mpirun' };
    return assessOn(clusterOf(launch, settings), job, '; spread the job over more machines');
  },
  async open(job, settings) {
    const launch = launchOf();
    if (!launch) {
      throw new InputError(
        'backend mpi must be started by an MPI launcher, as in "mpirun -np 4 ritz run config.yaml"; on one machine, backend statevector needs none',
      );
    }
    const [{ joinWorld }, { openOn }] = await Promise.all([import('./world.js'), import('../sharded/simulator.js')]);
    return openOn(clusterOf(launch, settings), job, await joinWorld(launch));
  },
};
