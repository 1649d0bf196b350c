// Circuits on the full state: npm run bench -- statevector [PART] [--full] [--qubits=N]
// The parts are circuits, parallel, wide, forward, deep, dense, float32, lih, threads and memory.
import { fileURLToPath } from 'node:url';
import { AMPLITUDE_BYTES } from '../src/sim/operators/space.js';
import { ratio, table, timeProcess } from './harness.js';
import { compareDeep } from './statevector/deep.js';
import { open, type Peer, type Timings, timePeer, timeRitz } from './statevector/sides.js';
import {
  brickwork,
  denseBrickwork,
  denseLayers,
  hardwareEfficientLayers,
  lithiumHydride,
  qaoaLayers,
  randomCircuit,
  stronglyEntanglingLayers,
  trotterSteps,
  type Workload,
} from './statevector/workloads.js';

const PEERS: readonly Peer[] = ['Lightning', 'Qulacs', 'Aer'];
const MEMORY_QUBITS = 24;

/** With --full the peers run 24 qubits too, which takes them about half an hour. */
const full = process.argv.includes('--full');

const deepQubits = Number(process.argv.find((word) => word.startsWith('--qubits='))?.split('=')[1] ?? 23);

const workloads = (widths: readonly number[]): Workload[] => [
  ...widths.map(hardwareEfficientLayers),
  ...[stronglyEntanglingLayers, qaoaLayers, randomCircuit].map((build) => build(20)),
];

async function compare(threads: number, widths: readonly number[]): Promise<void> {
  const clock = threads === 1 ? 'cpu' : 'wall';
  const title = threads === 1 ? 'Circuits, CPU ms on one thread' : `Circuits, wall ms on ${threads} threads`;
  const row = table(title, 'Circuit', 'Qubits', 'Work', 'ritz', ...PEERS, 'over the fastest');
  for (const workload of workloads(widths)) {
    const { qubits } = workload.circuit;
    const ours = await timeRitz(workload, threads);
    const theirs = PEERS.map((name) =>
      full || qubits <= 20 ? timePeer(name, workload, ours.slope, threads) : undefined,
    );
    for (const work of ['forward', 'gradient'] satisfies (keyof Timings)[]) {
      const times = theirs.map((timings) => timings?.[work]?.[clock]);
      const [fastest] = times.flatMap((time) => time ?? []).sort((a, b) => a - b);
      row(workload.name, qubits, work, ours[work][clock], ...times, ratio(fastest, ours[work][clock]));
    }
  }
}

const circuits = (): Promise<void> => compare(1, [16, 20, 24]);
const parallel = (): Promise<void> => compare(2, [20]);

/** The widest row beside Lightning alone, which is the fastest peer on the narrower ones. */
async function wide(): Promise<void> {
  const row = table(
    'Hardware-efficient circuit on 24 qubits, CPU ms on one thread',
    'Work',
    'ritz',
    'Lightning',
    'ratio',
  );
  const workload = hardwareEfficientLayers(24);
  const ours = await timeRitz(workload);
  const theirs = timePeer('Lightning', workload, ours.slope);
  for (const work of ['forward', 'gradient'] as const)
    row(work, ours[work].cpu, theirs?.[work]?.cpu, ratio(theirs?.[work]?.cpu, ours[work].cpu));
}

const DEEP = [brickwork, trotterSteps];
const DENSE = [denseLayers, denseBrickwork];

const GENERAL = [hardwareEfficientLayers, stronglyEntanglingLayers, qaoaLayers, randomCircuit];

const forward = (): Promise<void> =>
  compareDeep(
    'float64',
    GENERAL.map((build) => build(20)),
  );
const deep = (): Promise<void> =>
  compareDeep(
    'float64',
    DEEP.map((build) => build(deepQubits)),
  );
const dense = (): Promise<void> =>
  compareDeep(
    'float64',
    DENSE.map((build) => build(deepQubits)),
  );
const float32 = (): Promise<void> =>
  compareDeep(
    'float32',
    [...DEEP, ...DENSE].map((build) => build(deepQubits)),
  );

async function lih(): Promise<void> {
  const row = table(
    'UCCSD energy and gradient, CPU ms on one thread',
    'Molecule',
    'Excitations',
    'ritz',
    'Lightning',
    'ratio',
  );
  for (const symmetry of [false, true]) {
    const workload = await lithiumHydride(symmetry);
    const { slope, gradient } = await timeRitz(workload);
    const theirs = timePeer('Lightning', workload, slope)?.gradient?.cpu;
    row(workload.name, workload.values.length, gradient.cpu, theirs, ratio(theirs, gradient.cpu));
  }
}

async function threads(): Promise<void> {
  const row = table('Two threads over one, wall ms', 'Circuit', 'Qubits', 'Work', 'One', 'Two', 'ratio');
  for (const workload of workloads([20, 24])) {
    const [one, two] = [await timeRitz(workload, 1), await timeRitz(workload, 2)];
    if (JSON.stringify(one.slope) !== JSON.stringify(two.slope)) throw new Error('the threads changed the result');
    for (const work of ['forward', 'gradient'] as const)
      row(
        workload.name,
        workload.circuit.qubits,
        work,
        one[work].wall,
        two[work].wall,
        ratio(one[work].wall, two[work].wall),
      );
  }
}

/** Run in a process of its own, since a peak cannot be reset. */
async function printPeak(work: 'forward' | 'gradient', threads: number): Promise<void> {
  const workload = hardwareEfficientLayers(MEMORY_QUBITS);
  const idle = process.memoryUsage.rss();
  const side = await open(workload, threads);
  await side[work]();
  console.log((1024 * process.resourceUsage().maxRSS - idle) / (AMPLITUDE_BYTES * 2 ** MEMORY_QUBITS));
  await side.close();
}

function memory(): void {
  const title = `Peak memory over the idle process, in states of ${MEMORY_QUBITS} qubits`;
  const row = table(title, 'Work', 'One thread', 'Two threads');
  const peak = (...args: string[]): number =>
    Number(timeProcess([process.execPath, fileURLToPath(import.meta.url), '--peak', ...args], { rounds: 1 }).stdout);
  for (const work of ['forward', 'gradient']) row(work, peak(work, '1'), peak(work, '2'));
}

const [first, ...rest] = process.argv.slice(2).filter((word) => !/^--(full|qubits=)/.test(word));
const all = { circuits, parallel, wide, forward, deep, dense, float32, lih, threads, memory };
const parts = Object.entries(all).filter(([name]) => !first || name === first);
if (first === '--peak') await printPeak(rest[0] as 'forward' | 'gradient', Number(rest[1]));
else if (parts.length === 0) throw new Error(`no part "${first}"; there are ${Object.keys(all).join(', ')}`);
for (const [, part] of parts) await part();
