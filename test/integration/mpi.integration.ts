// The mpi backend under Open MPI's mpirun, against the statevector backend. Run by .ci/mpi.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { RITZ, scratch } from '../cli/scratch.js';
import { sentenceOf, slowSparse } from '../sim/operators/slow.js';

const LOCAL = ['--allow-run-as-root', '--oversubscribe', '--mca', 'btl', 'self,vader'];

/** Starts a group of ranks for each [count, ...arguments]. */
function mpirun({ dir }, ...groups) {
  const programs = groups.flatMap(([ranks, ...args]) => [':', '-np', String(ranks), process.execPath, RITZ, ...args]);
  const child = spawn('mpirun', [...LOCAL, ...programs.slice(1)], { cwd: dir, stdio: ['ignore', 'pipe', 'pipe'] });
  onTestFinished(() => void child.kill());
  const outputs = Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return { child, ended: outputs.then(([stdout, stderr, [status]]) => ({ stdout, stderr, status })) };
}

async function json(folder, ranks, ...args) {
  const { stdout, stderr, status } = await mpirun(folder, [ranks, ...args, '--json']).ended;
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Matches a result whose numbers are the same to nine decimals. */
function near(value) {
  if (typeof value === 'number') return expect.closeTo(value, 9);
  if (Array.isArray(value)) return value.map(near);
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, near(part)]))
    : value;
}

async function expectStatevectorNumbers(ranks, config, ...args) {
  const folder = scratch();
  const { backend: _, ...expected } = folder.json('eval', config, '--set', 'backend=statevector', ...args);
  const backend = 'backend={type: mpi, buffer_mib: 0.015625}';
  const result = await json(folder, ranks, 'eval', 'config.yaml', '--set', backend, ...args);
  expect(result).toMatchObject({ ...near(expected), backend: { name: 'mpi', ranks } });
}

const LATTICE = {
  hamiltonian: { model: { type: 'heisenberg', sites: 14, periodic: true } },
  ansatz: { type: 'strongly-entangling', layers: 3 },
  parameters: 'random',
};

describe.each([2, 4])('on %i ranks', (ranks) => {
  test('every gate and every reading conforms', async () => {
    const { conforms, findings } = await json(scratch(), ranks, 'check-backend', 'mpi');
    expect(findings.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    expect(conforms).toBe(true);
  });

  test('a state of many messages has the same energy, gradient and measurements', async () => {
    const measurements = [{ var: 'X0 Y13 + Z1 X2' }, { probs: [5, 0, 1] }, { expval: 'Y0 Y1' }];
    await expectStatevectorNumbers(ranks, { ...LATTICE, measurements }, '--gradient', '--threads', '2');
  });

  test('a seed gives the same shots', async () => {
    await expectStatevectorNumbers(ranks, { ...LATTICE, shots: 200, measurements: [{ counts: [0, 7] }] });
  });

  test('a sparse Hamiltonian has the same numbers', async () => {
    const { indptr, indices, real } = slowSparse(
      sentenceOf(5, [
        [0.7, 'XZIXI'],
        [-1, 'YYIIZ'],
        [0.4, 'IXZZI'],
        [2, 'ZIIIZ'],
      ]),
    );
    const sparse = { indptr: [...indptr], indices: [...indices], data: [...real] };
    await expectStatevectorNumbers(ranks, { hamiltonian: { sparse }, parameters: 'random' }, '--gradient');
  });

  test('a molecule reaches its exact energy, printed and written once', async () => {
    const folder = scratch();
    folder.write('h2.yaml', { hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.74' } }, backend: 'mpi' });
    const { energy, exact } = await json(folder, ranks, 'run', 'h2.yaml');
    expect(energy).toBeCloseTo(exact, 7);
    expect(readdirSync(folder.path('runs'))).toHaveLength(1);
  });
});

describe('trouble ends the whole job', () => {
  const ENDLESS = {
    hamiltonian: { model: { type: 'ising', sites: 6 } },
    // The last bits depend on the ranks. Small steps keep a long descent from magnifying them at a saddle.
    optimizer: { type: 'momentum', stepsize: 1e-4, max_iterations: 1e9, tolerance: 0 },
    backend: 'mpi',
  };

  const energiesIn = ({ path, read }, out) =>
    existsSync(path(`${out}/checkpoint.json`))
      ? read(`${out}/history.csv`)
          .split('\n')
          .slice(1, -1)
          .map((row) => Number(row.split(',')[1]))
      : [];

  async function startEndless(folder, ranks, rows) {
    const job = mpirun(folder, [ranks, 'run', folder.write('config.yaml', ENDLESS), '--out', 'out', '--resume']);
    while (energiesIn(folder, 'out').length < rows && job.child.exitCode === null) await sleep(20);
    return job;
  }

  test('an error that all ranks share is said once', async () => {
    const folder = scratch();
    const { status, stderr } = await mpirun(folder, [3, 'eval', folder.write('config.yaml', ENDLESS)]).ended;
    expect(status).toBe(2);
    expect(stderr.match(/^(?!rank).*power of two/gm)).toHaveLength(1);
  });

  test('an error on one rank is reported, while the others wait for it', async () => {
    const folder = scratch();
    const { status, stderr } = await mpirun(
      folder,
      [1, 'eval', folder.write('config.yaml', ENDLESS)],
      [1, 'eval', 'absent.yaml'],
    ).ended;
    expect(status).toBe(2);
    expect(stderr).toMatch(/rank 1: .*absent\.yaml/);
  });

  test('ranks with different parameters give no result', async () => {
    const folder = scratch();
    const command = ['eval', folder.write('config.yaml', ENDLESS)];
    const { status, stdout, stderr } = await mpirun(folder, [1, ...command], [1, ...command, '--set', 'seed=5']).ended;
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/different parameters/);
  });

  test('after a killed rank, and after an interruption, the run goes on with another number of ranks', async () => {
    const folder = scratch();
    const killed = await startEndless(folder, 2, 5);
    const { pid } = killed.child;
    process.kill(Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ').at(-1)), 'SIGKILL');
    expect((await killed.ended).status).not.toBe(0);

    const interrupted = await startEndless(folder, 4, energiesIn(folder, 'out').length + 5);
    interrupted.child.kill('SIGINT');
    await interrupted.ended;
    const broken = energiesIn(folder, 'out');
    expect(JSON.parse(folder.read('out/checkpoint.json')).progress.iterations).toBe(broken.length - 1);

    const settings = ['backend=statevector', `optimizer.max_iterations=${broken.length - 1}`];
    folder.json('run', 'config.yaml', '--out', 'whole', ...settings.flatMap((setting) => ['--set', setting]));
    expect(broken).toEqual(energiesIn(folder, 'whole').map((energy) => expect.closeTo(energy, 5)));
  });
});
