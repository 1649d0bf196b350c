// The Slurm executor against mocks of its three commands. test/integration/ tries it against a real cluster.
import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { templateOf } from '../../../src/config/load.js';
import { runBatch } from '../../../src/workflows/batch/batch.js';
import { performArrayTask } from '../../../src/workflows/batch/executors/slurm/array.js';
import { slurmExecutor } from '../../../src/workflows/batch/executors/slurm/slurm.js';
import { planBatch } from '../../../src/workflows/batch/plan/plan.js';
import { scratch } from '../../cli/scratch.js';

const POLICY =
  "Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)";
const TIMED_OUT = 'Socket timed out on send/recv operation';

const commands = vi.hoisted(() => ({ answer: undefined }));
vi.mock('node:child_process', async (original) => ({
  ...(await original()),
  execFile: (program, args, { cwd }, done) =>
    commands.answer(program, args, cwd).then(
      (stdout) => done(null, { stdout }),
      (error) => done(Object.assign(error, { stderr: error.message })),
    ),
}));

/** A cluster that does one task each time that its queue is listed. */
class Cluster {
  tasks = [];
  limit = Number.POSITIVE_INFINITY;
  refusal = `QOSMaxSubmitJobPerUserLimit\n${POLICY}`;
  /** For each command, how many of its next calls time out; `heard` is an sbatch that has queued its job by then. */
  failures = { scontrol: 0, squeue: 0, sbatch: 0, heard: 0 };
  afterTask = () => {};

  get live() {
    return this.tasks.filter(({ state }) => state === 'PENDING');
  }

  async answer(program, args, cwd) {
    if (this.failures[program]-- > 0) throw new Error(TIMED_OUT);
    if (program === 'scontrol') return 'MaxArraySize = 100\n';
    return program === 'squeue' ? this.squeue() : this.sbatch(args, cwd);
  }

  async squeue() {
    const [next] = this.live;
    if (next) {
      if (next.manifest) await performArrayTask(next.manifest, next.index, new AbortController().signal);
      next.state = 'COMPLETED';
      this.afterTask();
    }
    return this.tasks.map(({ job, index, state, name }) => `${job} ${index} ${state} ${name}\n`).join('');
  }

  sbatch(args, cwd) {
    const [, name, last] = args.join(' ').match(/--job-name=(\S+) --array=0-(\d+)/);
    if (this.live.length + Number(last) + 1 > this.limit) throw new Error(this.refusal);
    const job = this.tasks.length + 1;
    for (let index = 0; index <= last; index++)
      this.tasks.push({ job, index, name, state: 'PENDING', manifest: join(cwd, `${name}.json`) });
    if (this.failures.heard-- > 0) throw new Error(TIMED_OUT);
    return `a notice from the site\n${job};cluster\n`;
  }
}

let cluster: Cluster;
let out: string;
let notes: string[];
beforeEach(() => {
  [cluster, out, notes] = [new Cluster(), scratch().path('out'), []];
  commands.answer = (...call) => cluster.answer(...call);
});

async function batch(points, { detach = false, lateFilesMs = 60_000 } = {}) {
  const h = Array.from({ length: points }, (_, k) => k + 1);
  const note = (message) => notes.push(message);
  const plan = await planBatch([templateOf({ task: 'exact', hamiltonian: { terms: '${h} Z0' }, sweep: { h } })], note);
  const executor = slurmExecutor({ detach, onSubmit: note }, { firstPauseMs: 1, maxPauseMs: 5, lateFilesMs });
  return (await runBatch(plan, { out, executor, warn: note, signal: new AbortController().signal, progress() {} }))
    .runs;
}

const allDone = (points) => Array.from({ length: points }, (_, k) => ({ energy: expect.closeTo(-k - 1, 9) }));

test.each([`AssocMaxSubmitJobLimit\n${POLICY}`, POLICY])(
  'a batch is fed through a submit limit: %j',
  async (refusal) => {
    Object.assign(cluster, { limit: 3, refusal });
    expect(await batch(8)).toMatchObject(allDone(8));
    expect(cluster.tasks).toHaveLength(8);
    expect(readdirSync(join(out, 'slurm'))).toHaveLength(2 * new Set(cluster.tasks.map(({ job }) => job)).size);
  },
);

test('a study is collected from the cluster by a later call', async () => {
  const cases = { one: { n: 1 }, three: { n: 3 } };
  const study = { hamiltonian: { terms: '${n*h} Z0' }, cases, differences: { gap: 'one - three' }, task: 'exact' };
  const plan = await planBatch([templateOf({ ...study, sweep: { h: [1, 2], seed: { from: 1, to: 2 } } })], expect.fail);
  const options = { out, warn: expect.fail, signal: new AbortController().signal, progress() {} };
  const timing = { firstPauseMs: 1, maxPauseMs: 5, lateFilesMs: 60_000 };
  const call = (detach) => runBatch(plan, { ...options, executor: slurmExecutor({ detach, onSubmit() {} }, timing) });
  expect((await call(true)).differences).toMatchObject(Array(4).fill({ energy: null }));
  const { differences, summary } = await call(false);
  expect(differences).toMatchObject([2, 2, 4, 4].map((gap) => ({ energy: expect.closeTo(gap, 9) })));
  expect(summary).toMatchObject(Array(4).fill({ count: 2, missing: 0 }));
  expect(cluster.tasks).toHaveLength(8);
});

test('a detached batch submits what fits, and a later call the rest', async () => {
  cluster.limit = 3;
  expect(await batch(5, { detach: true })).toMatchObject(Array(5).fill({ status: 'pending' }));
  expect(notes.at(-1)).toMatch(/holds back 2 tasks; call again/);
  expect(await batch(5)).toMatchObject(allDone(5));
  expect(cluster.tasks).toHaveLength(5);
});

test("a queue that is full of the user's other jobs is waited for", async () => {
  cluster.limit = 1;
  cluster.tasks = [1, 2, 3, 4].map((job) => ({ job, index: 'N/A', name: 'other', state: 'PENDING' }));
  expect(await batch(2)).toMatchObject(allDone(2));
});

test.each([
  [`QOSMaxWallDurationPerJobLimit\n${POLICY}`, 'InputError'],
  [POLICY, 'InputError'],
  [`AssocGrpSubmitJobsLimit\n${POLICY}`, 'RunError'],
])('a refusal that no waiting would end is passed on: %j', async (refusal, name) => {
  Object.assign(cluster, { limit: 0, refusal });
  await expect(batch(3)).rejects.toMatchObject({ name, message: expect.stringContaining(refusal) });
});

test('passing failures are outlasted, and an sbatch that was heard is not repeated', async () => {
  cluster.failures = { scontrol: 2, squeue: 2, sbatch: 2, heard: 1 };
  cluster.afterTask = () => Object.assign(cluster.failures, { squeue: 3 });
  expect(await batch(3)).toMatchObject(allDone(3));
  expect(cluster.tasks).toHaveLength(3);
});

test('a controller that stays away ends the call, and the next one collects the jobs', async () => {
  cluster.afterTask = () => Object.assign(cluster.failures, { squeue: Number.POSITIVE_INFINITY });
  await expect(batch(2)).rejects.toThrow(/jobs are left as they are/);
  Object.assign(cluster, { failures: {}, afterTask() {} });
  expect(await batch(2)).toMatchObject(allDone(2));
  expect(cluster.tasks).toHaveLength(2);
});

/** Takes the only point's result out of sight, and gives the function that brings it back. */
function hideResult() {
  const result = join(out, 'points', readdirSync(join(out, 'points'))[0], 'result.json');
  renameSync(result, `${result}.late`);
  return () => renameSync(`${result}.late`, result);
}

test('a result that shows up late is waited for, even after Slurm has forgotten its task', async () => {
  cluster.afterTask = () => {
    setTimeout(hideResult(), 200);
    cluster.tasks = [];
  };
  expect(await batch(1)).toMatchObject(allDone(1));
  expect(notes).toHaveLength(1);
});

test('a result that never shows up fails its point', async () => {
  cluster.afterTask = hideResult;
  expect(await batch(1, { lateFilesMs: 50 })).toMatchObject([{ error: expect.stringMatching(/has not shown up/) }]);
});
