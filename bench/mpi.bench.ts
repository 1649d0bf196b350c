// Sharded states: npm run bench -- mpi [time|traffic|forecast|wide] [--full]
// The first two need Open MPI's mpirun, under which this file starts itself again. `wide` takes 8 GiB.
import { spawnSync } from 'node:child_process';
import { lower } from '../src/circuits/lower.js';
import { range } from '../src/linalg/vectors.js';
import { indexMask } from '../src/pauli/bits.js';
import type { Job } from '../src/sim/backend.js';
import { launchOf } from '../src/sim/mpi/launch.js';
import { joinWorld } from '../src/sim/mpi/world.js';
import { required } from '../src/sim/required.js';
import type { Communicator } from '../src/sim/sharded/communicator.js';
import { geometryOf } from '../src/sim/sharded/geometry.js';
import { scheduleToward } from '../src/sim/sharded/schedule.js';
import { openOn } from '../src/sim/sharded/simulator.js';
import { narrowed } from '../src/sim/sharded/steps.js';
import { statevectorBackend } from '../src/sim/statevector/backend.js';
import { formatBytes } from '../src/text/format.js';
import { agree, ratio, table, timeProcess } from './harness.js';
import {
  hardwareEfficientLayers,
  qaoaLayers,
  randomCircuit,
  stronglyEntanglingLayers,
} from './statevector/workloads.js';

const CIRCUITS = {
  'hardware-efficient': hardwareEfficientLayers,
  'strongly-entangling': stronglyEntanglingLayers,
  qaoa: qaoaLayers,
  random: randomCircuit,
};

const BUFFER_BYTES = 2 ** 20;

interface Trial {
  readonly circuit: keyof typeof CIRCUITS;
  readonly qubits: number;
  readonly need: 'energy' | 'gradient';
  readonly threads: number;
  readonly rounds: number;
}

/** Of one evaluation, on rank 0. */
interface Outcome {
  readonly value: number;
  readonly wall: number;
  readonly sent: number;
  /** The peak over the process as it was before the engine opened. */
  readonly memory: number;
}

function jobOf({ circuit: name, qubits, need, threads }: Trial): Job & { values: Float64Array } {
  return { ...CIRCUITS[name](qubits), needs: new Set([need]), evaluations: 1, threads, warn: console.warn };
}

/** On the mpi backend under mpirun, and otherwise on the statevector backend. */
async function perform(trial: Trial): Promise<void> {
  const [job, launch] = [jobOf(trial), launchOf()];
  const world = launch && (await joinWorld(launch));
  let sent = 0;
  const counting = (inner: Communicator): Communicator => ({
    ...inner,
    exchange(partner, outgoing, incoming) {
      sent += outgoing.length;
      inner.exchange(partner, outgoing, incoming);
    },
  });
  const idle = process.memoryUsage.rss();
  const engine = await (world
    ? openOn({ ...launch, bufferBytes: BUFFER_BYTES }, job, counting(world))
    : statevectorBackend.open(job, {}));
  const program = await engine.compile(job.circuit);
  let [value, wall] = [0, Number.POSITIVE_INFINITY];
  for (const _ of range(trial.rounds)) {
    const start = performance.now();
    const result = await required(program, trial.need)(job.values);
    value = typeof result === 'number' ? result : result.value;
    wall = Math.min(wall, performance.now() - start);
  }
  const memory = 1024 * process.resourceUsage().maxRSS - idle;
  if (!launch?.rank) console.log(JSON.stringify({ value, wall, sent: sent / trial.rounds, memory } satisfies Outcome));
  await engine.close();
}

function run(trial: Trial, ranks?: number): Outcome {
  const mpirun = ['mpirun', '--allow-run-as-root', '--oversubscribe', '--mca', 'btl', 'self,vader', '-np', `${ranks}`];
  const command = [...(ranks ? mpirun : []), process.execPath, process.argv[1], '--trial', JSON.stringify(trial)];
  return JSON.parse(timeProcess(command, { rounds: 1 }).stdout);
}

/** The formulas of docs/mpi.md, for one rank. */
function predict(trial: Trial, ranks: number): { swaps: number; sent: number; memory: number } {
  const job = jobOf(trial);
  const { qubits, globalQubits, localQubits } = geometryOf(job, { ranks, ranksOnNode: 1, bufferBytes: BUFFER_BYTES });
  const steps = lower(job.circuit.operations).flatMap((step) =>
    step.kind === 'preparation' ? [] : narrowed(step, localQubits),
  );
  const layouts = scheduleToward(steps, range(qubits), globalQubits).map(({ layout }) =>
    layout.slice(0, Math.log2(ranks)),
  );
  const moved = layouts
    .slice(1)
    .map((layout, leg) => layout.filter((wire, place) => wire !== layouts[leg][place]).length);
  const circuit = moved.reduce((sum, wires) => sum + 1 - 2 ** -wires, 0);
  const flips = job.hamiltonian
    .sentence()
    .terms.map(({ word }) => Math.floor(indexMask(word.x, qubits) / 2 ** localQubits));
  const shards = 2 ** globalQubits / ranks;
  const patterns = new Set(flips.filter((flip) => flip >= shards)).size;
  const [share, sloped] = [(16 * 2 ** qubits) / ranks, trial.need === 'gradient'];
  return {
    swaps: moved.length,
    sent: share * ((sloped ? 3 : 1) * circuit + patterns),
    memory: share * (sloped ? 2 : 1) + 2 * BUFFER_BYTES * shards,
  };
}

const NEEDS = ['energy', 'gradient'] as const;
const NAMES = Object.keys(CIRCUITS) as Trial['circuit'][];
const full = process.argv.includes('--full');

function time(): void {
  const title = 'Four layers and an Ising chain: wall ms, and the peak memory of a rank over its idle process';
  const row = table(title, 'Circuit', 'Qubits', 'Work', 'Two threads', 'Two ranks', 'ratio', 'Memory', 'Formula');
  for (const qubits of full ? [24, 26] : [24]) {
    for (const circuit of ['hardware-efficient', 'strongly-entangling'] as const) {
      for (const need of NEEDS) {
        const trial: Trial = { circuit, qubits, need, threads: 1, rounds: 3 };
        const [threads, ranks] = [run({ ...trial, threads: 2 }), run(trial, 2)];
        agree('two ranks', threads.value, ranks.value, 1e-10);
        const memory = [ranks.memory, predict(trial, 2).memory].map(formatBytes);
        row(circuit, qubits, need, threads.wall, ranks.wall, ratio(ranks.wall, threads.wall), ...memory);
      }
    }
  }
}

function traffic(): void {
  const row = table(
    'Bytes that a rank sends for one gradient, 20 qubits',
    'Circuit',
    'Ranks',
    'Swaps',
    'Counted',
    'Formula',
  );
  for (const circuit of NAMES) {
    for (const ranks of [2, 4]) {
      const trial: Trial = { circuit, qubits: 20, need: 'gradient', threads: 1, rounds: 1 };
      const [{ sent }, formula] = [run(trial, ranks), predict(trial, ranks)];
      agree(`bytes for ${circuit}`, formula.sent, sent, 0);
      row(circuit, ranks, formula.swaps, sent, formula.sent);
    }
  }
}

function forecast(): void {
  const row = table('The formulas for 36 qubits on 64 ranks', 'Circuit', 'Work', 'Swaps', 'Memory', 'Sent');
  for (const circuit of NAMES) {
    for (const need of NEEDS) {
      const { swaps, memory, sent } = predict({ circuit, qubits: 36, need, threads: 1, rounds: 1 }, 64);
      row(circuit, need, swaps, formatBytes(memory), formatBytes(sent));
    }
  }
}

function wide(): void {
  const title =
    'The energy of four hardware-efficient layers in one process, on two threads, with the first touch of memory';
  const row = table(title, 'Qubits', 'Seconds', 'Memory', 'State');
  const qubits = 29;
  const { wall, memory } = run({ circuit: 'hardware-efficient', qubits, need: 'energy', threads: 2, rounds: 1 });
  row(qubits, wall / 1000, formatBytes(memory), formatBytes(16 * 2 ** qubits));
}

const [word, argument] = process.argv.slice(2).filter((each) => each !== '--full');
if (word === '--trial') {
  await perform(JSON.parse(argument));
} else {
  const launchable = spawnSync('mpirun', ['--version']).status === 0;
  if (!launchable) console.log('mpirun is not installed, so nothing is measured on MPI ranks');
  const parts = { ...(launchable && { time, traffic }), forecast, ...((full || word) && { wide }) };
  for (const [name, part] of Object.entries(parts)) if (!word || word === name) part();
}
