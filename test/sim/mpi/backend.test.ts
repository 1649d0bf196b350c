// What needs no MPI. The rest is in test/integration/.
import { afterEach, expect, test, vi } from 'vitest';
import { mpiBackend } from '../../../src/sim/mpi/backend.js';
import { launchOf } from '../../../src/sim/mpi/launch.js';

const SETTINGS = { buffer_mib: 1 };

function launched(ranks) {
  vi.stubEnv('OMPI_COMM_WORLD_RANK', '0');
  vi.stubEnv('OMPI_COMM_WORLD_SIZE', String(ranks));
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  { OMPI_COMM_WORLD_RANK: '5', OMPI_COMM_WORLD_SIZE: '8', OMPI_COMM_WORLD_LOCAL_SIZE: '4', SLURM_PROCID: '1' },
  { PMI_RANK: '5', PMI_SIZE: '8', MPI_LOCALNRANKS: '4' },
  { SLURM_PROCID: '5', SLURM_STEP_NUM_TASKS: '8', SLURM_STEP_NUM_NODES: '2' },
])('a launcher is known by its variables: %j', (env) => {
  expect(launchOf(env)).toEqual({ rank: 5, ranks: 8, ranksOnNode: 4 });
});

test('a Slurm batch script is not a launch', () => {
  expect(launchOf({ SLURM_PROCID: '0', SLURM_NTASKS: '8' })).toBeUndefined();
});

test('without a launcher, the backend says how to start it', async () => {
  await expect(mpiBackend.open({}, SETTINGS)).rejects.toThrow(/mpirun -np 4/);
});

test('a number of ranks that is no power of two is refused', async () => {
  launched(6);
  expect((await mpiBackend.assess({}, SETTINGS)).refusal).toMatch(/power of two, not 6; start 4 or 8/);
});

test('a library that is not there is named', async () => {
  launched(2);
  vi.stubEnv('RITZ_MPI_LIBRARY', '/no/such/libmpi.so');
  await expect(mpiBackend.open({}, SETTINGS)).rejects.toThrow(
    /RITZ_MPI_LIBRARY=\/no\/such|needs the optional package koffi/,
  );
});
