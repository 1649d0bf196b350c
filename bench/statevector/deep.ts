// States without gradients: double precision beside Lightning, and single precision beside qsim.
import { range } from '../../src/linalg/vectors.js';
import { Random } from '../../src/random.js';
import type { Dtype } from '../../src/sim/dtype.js';
import { required } from '../../src/sim/required.js';
import { agree, fastest, peer, ratio, type Timing, table } from '../harness.js';
import { gatesOf, open } from './sides.js';
import type { Workload } from './workloads.js';

const PEERS = { float64: 'Lightning', float32: 'qsim' };

/** How far an amplitude may be off, as a share of a typical one. */
const TOLERANCE = { float64: 1e-9, float32: 1e-3 };

/** The widest matrices that qsim may fuse gates into. Its fastest counts. */
const FUSIONS = [2, 3, 4, 5];

export async function compareDeep(dtype: Dtype, workloads: readonly Workload[]): Promise<void> {
  const title = `Circuits in ${dtype}, forward, CPU ms on one thread`;
  const row = table(title, 'Circuit', 'Qubits', 'ritz', PEERS[dtype], 'ratio');
  for (const workload of workloads) {
    const { qubits } = workload.circuit;
    const random = new Random(5);
    const indices = range(16).map(() => random.integer(2 ** qubits));
    const side = await open(workload, 1, dtype);
    const all = await required(await side.forward(), 'amplitudes')();
    const amplitudes = indices.flatMap((index) => [all[2 * index], all[2 * index + 1]]);
    const { cpu } = await fastest(side.forward, { atLeast: 2 });
    await side.close();

    const gates = gatesOf(workload.circuit.operations, workload);
    const request = { peer: PEERS[dtype], qubits, gates, indices, fusions: FUSIONS, rounds: qubits > 20 ? 1 : 3 };
    const theirs = peer<{ amplitudes: number[]; forward: Timing; fusion: number | null }>('deep.py', request);
    for (const [i, part] of theirs?.amplitudes.entries() ?? [])
      agree(`${workload.name}, an amplitude`, amplitudes[i], part, TOLERANCE[dtype] / 2 ** (qubits / 2));
    const name = theirs?.fusion ? `${workload.name} (qsim fuses ${theirs.fusion})` : workload.name;
    row(name, qubits, cpu, theirs?.forward.cpu, ratio(theirs?.forward.cpu, cpu));
  }
}
