// Run by .ci/slurm, which starts the cluster. Its MaxArraySize is 3.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { scratch } from '../cli/scratch.js';

const SLURM = ['--executor', 'slurm'];
const slurm = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' }).trim();
const liveTasks = (format = '%i') =>
  slurm('squeue', '--noheader', '--array', `--format=${format}`).split('\n').filter(Boolean);

async function until(condition) {
  while (!condition()) await sleep(100);
}

/** An optimizer that takes its time until the file `hurry` exists, so that a task can be caught in mid-run. */
function slowBatch() {
  const folder = scratch();
  folder.write(
    'slow.mjs',
    `import { existsSync } from 'node:fs';
     const at = async (point, { objective }) => ({ point, value: await objective.value(point), memory: null });
     async function step({ point }, context) {
       if (!existsSync(${JSON.stringify(folder.path('hurry'))})) await new Promise((wake) => setTimeout(wake, 200));
       return at([point[0] + context.random.uniform(0, 0.01)], context);
     }
     export const optimizers = [{ name: 'slow', summary: 'Slow', uses: [], patience: 1, start: at, step }];`,
  );
  const ansatz = { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] };
  folder.write('config.yaml', {
    hamiltonian: { terms: 'Z0' },
    ansatz,
    optimizer: { type: 'slow', max_iterations: 3000, tolerance: 0 },
    sweep: { seed: [1] },
  });
  const args = (out) => ['batch', 'config.yaml', '--plugin', 'slow.mjs', '--out', out];
  const inPoint = (out, file) => `${out}/${folder.json(...args(out), '--dry-run').runs[0].folder}/${file}`;
  const checkpoint = folder.path(inPoint('out', 'checkpoint.json'));

  function expectNothingLost() {
    folder.json(...args('whole'));
    const [resumed, whole] = ['out', 'whole'].map((out) => JSON.parse(folder.read(inPoint(out, 'result.json'))));
    expect(resumed.resumed_from).toBeGreaterThan(0);
    expect(resumed).toMatchObject({ energy: whole.energy, parameters: whole.parameters });
    expect(folder.read(inPoint('out', 'history.csv'))).toBe(folder.read(inPoint('whole', 'history.csv')));
  }
  return {
    ...folder,
    command: [...args('out'), ...SLURM],
    underWay: () => until(() => existsSync(checkpoint)),
    expectNothingLost,
  };
}

test('a sweep is split into arrays that fit, and gives the local results, whatever its name and folder', () => {
  const { json, attempt, path } = scratch();
  const config = {
    name: `it's $(touch pwned) "x"; \n#SBATCH`,
    hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 ${r}' } },
    shots: 100,
    optimizer: { max_iterations: 10 },
    sweep: { r: [0.6, 0.7, 0, 0.9, 1] },
  };
  const out = "it's a $(touch pwned) `id` folder";
  const resources = ['--partition', 'short', '--time', '5', '--memory', '300M', '--throttle', '1'];
  const { status, stdout, stderr } = attempt('batch', config, '--out', out, '--json', ...SLURM, ...resources);
  expect([status, stderr.match(/array of \d+/g)]).toEqual([1, ['array of 3', 'array of 2']]);
  expect(slurm('scontrol', 'show', 'job', stderr.match(/job (\d+)/)[1])).toMatch(
    /ArrayTaskThrottle=1.*TimeLimit=00:05:00.*Partition=short.*MinMemoryNode=300M/s,
  );

  const figures = ({ runs }) => runs.map(({ error, ...row }) => row);
  expect(figures(JSON.parse(stdout))).toEqual(
    figures(JSON.parse(attempt('batch', config, '--out', 'local', '--json').stdout)),
  );
  expect(json('batch', config, '--out', out, '--dry-run').runs.map((row) => row.status)).toEqual([
    'done',
    'done',
    'failed',
    'done',
    'done',
  ]);
  expect(readdirSync(path('.'), { recursive: true }).filter((file) => /(^|\/)pwned$/.test(file))).toEqual([]);
});

test('a detached task is not submitted twice, and once cancelled it resumes at the next call', async () => {
  const { json, write, command, underWay, expectNothingLost } = slowBatch();
  expect(json(...command, '--detach').runs).toMatchObject([{ status: 'pending' }]);
  await underWay();
  json(...command, '--detach');
  expect(liveTasks()).toHaveLength(1);
  slurm('scancel', liveTasks()[0]);
  await until(() => liveTasks().length === 0);
  write('hurry', '');
  expect(json(...command).runs).toMatchObject([{ status: 'done' }]);
  expectNothingLost();
});

test('a task cancelled while ritz waits is reported, and not started again behind the back of whoever cancelled it', async () => {
  const { start, read, command, underWay } = slowBatch();
  const exited = once(start(...command), 'exit');
  await underWay();
  slurm('scancel', liveTasks()[0]);
  expect((await exited)[0]).toBe(1);
  expect(JSON.parse(read('out/results.json')).runs).toMatchObject([
    { status: 'failed', error: expect.stringContaining('CANCELLED') },
  ]);
});

test('a task that is requeued, as pre-emption does, and then times out, resumes each time', async () => {
  const { start, write, command, underWay, expectNothingLost } = slowBatch();
  const exited = once(start(...command), 'exit');
  await underWay();
  const [task] = liveTasks();
  slurm('scontrol', 'requeue', task);
  await until(() => liveTasks('%T')[0] === 'PENDING');
  // Slurm holds a requeued job for two minutes, and kills one that restarts in the second that its credential was revoked.
  await sleep(6000);
  slurm('scontrol', 'update', `jobid=${task}`, 'starttime=now');
  await until(() => liveTasks('%T')[0] === 'RUNNING');
  slurm('scontrol', 'update', `jobid=${task}`, 'timelimit=1');
  await until(() => !liveTasks().includes(task));
  write('hurry', '');
  expect((await exited)[0]).toBe(0);
  expect(slurm('squeue', '--noheader', '--states=all', '--format=%T', `--jobs=${task}`)).toBe('TIMEOUT');
  expectNothingLost();
}, 600_000);

test("the cluster's refusal is passed on", () => {
  expect(scratch().refusal('batch', { hamiltonian: { terms: 'Z0' } }, ...SLURM, '--partition', 'absent')).toMatch(
    /invalid partition/i,
  );
});
