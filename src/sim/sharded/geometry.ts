// How a job's vectors are cut into shards, and what that takes.
import { lower } from '../../circuits/lower.js';
import { operatorOf } from '../../hamiltonians/hamiltonian.js';
import { memoryBudget } from '../../runtime.js';
import { counted, formatBytes } from '../../text/format.js';
import { HEAP_BYTES } from '../../wasm/heap.js';
import type { Assessment, Job } from '../backend.js';
import { amplitudeBytesOf, type Dtype } from '../dtype.js';
import { operatorCost } from '../operators/load.js';
import { MAX_PAULI_QUBITS } from '../operators/pauli-sum.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import { jobCost, SPARE_BYTES } from '../statevector/cost.js';
import { MAX_MASK_QUBITS } from '../statevector/masks.js';

export interface ShardLayout {
  /** The circuit's qubits. Where they are too few to share out, idle ones make up the global and local qubits. */
  readonly qubits: number;
  /** The qubits whose bits number the shards. */
  readonly globalQubits: number;
  readonly localQubits: number;
  /** A message carries at most 2^chunkQubits amplitudes. */
  readonly chunkQubits: number;
  readonly dtype?: Dtype;
}

/** The processes that will share a job, and how they hold its amplitudes. */
export interface Cluster {
  readonly ranks: number;
  readonly ranksOnNode: number;
  readonly bufferBytes: number;
  readonly dtype?: Dtype;
}

/** Swaps, and the passes that they cut short, cost about this much over one vector. */
const SLOWDOWN = 1.5;

const vectorsOf = ({ needs, keptStates = 0 }: Job): number => 1 + Number(needs.has('gradient')) + keptStates;

/** The Hamiltonian's bytes in each heap, and those outside the heaps, over all ranks. */
function hamiltonianBytes({ hamiltonian, needs }: Job): { inHeap: number; outside: number } {
  if (!needs.has('energy') && !needs.has('gradient')) return { inHeap: 0, outside: 0 };
  if (hamiltonian.matrix) return { inHeap: 0, outside: 16 * hamiltonian.matrix.indices.length };
  return { inHeap: operatorCost(operatorOf(hamiltonian)).bytes, outside: 0 };
}

/** A job's layout: as few shards as fit in heaps, and at least one a rank. */
export function geometryOf(job: Job, { ranks, bufferBytes, dtype }: Cluster): ShardLayout {
  const amplitudeBytes = amplitudeBytesOf(dtype);
  const { qubits, operations } = job.circuit;
  const room = Math.max(SPARE_BYTES, HEAP_BYTES - SPARE_BYTES - 2 * bufferBytes - hamiltonianBytes(job).inHeap);
  const most = Math.min(MAX_MASK_QUBITS, Math.floor(Math.log2(room / (amplitudeBytes * vectorsOf(job)))));
  const widest = lower(operations).reduce(
    (width, step) => (step.kind === 'unitary' ? Math.max(width, step.targets.length) : width),
    2,
  );
  const globalQubits = Math.max(Math.log2(ranks), qubits - most);
  const localQubits = Math.max(qubits - globalQubits, widest);
  const chunkQubits = Math.min(localQubits, Math.floor(Math.log2(bufferBytes / amplitudeBytes)));
  return { qubits, globalQubits, localQubits, chunkQubits, dtype };
}

function bytesPerRank(job: Job, cluster: Cluster): number {
  const { qubits, globalQubits, localQubits, chunkQubits } = geometryOf(job, cluster);
  const { inHeap, outside } = hamiltonianBytes(job);
  const shard = amplitudeBytesOf(cluster.dtype) * (vectorsOf(job) * 2 ** localQubits + 2 * 2 ** chunkQubits) + inHeap;
  const gathered = job.needs.has('amplitudes') ? AMPLITUDE_BYTES * 2 ** qubits : 0;
  return (2 ** globalQubits * shard + outside) / cluster.ranks + gathered;
}

export function secondsPerRank(job: Job, { ranks, dtype = 'float64' }: Cluster): number {
  return (SLOWDOWN * jobCost(job, dtype).seconds) / ranks;
}

/** The job's time and memory on a cluster. `advice` ends a refusal for want of memory. */
export function assessOn(cluster: Cluster, job: Job, advice = ''): Assessment {
  const { qubits } = job.circuit;
  const budget = memoryBudget() / cluster.ranksOnNode;
  const tooWide = qubits > MAX_PAULI_QUBITS;
  // The vectors alone settle most refusals, before any large Hamiltonian is built.
  const least = (vectorsOf(job) * amplitudeBytesOf(cluster.dtype) * 2 ** qubits) / cluster.ranks;
  const bytes = least > budget || tooWide ? least : bytesPerRank(job, cluster);
  if (bytes > budget) {
    const each = cluster.ranks > 1 ? ` on each of ${counted(cluster.ranks, 'rank')}` : '';
    return {
      refusal: `${counted(qubits, 'qubit')} need ${formatBytes(bytes)} of memory${each}, and it has ${formatBytes(budget)}${advice}`,
    };
  }
  if (tooWide) return { refusal: `${counted(qubits, 'qubit')} are past its limit of ${MAX_PAULI_QUBITS}` };
  return { seconds: secondsPerRank(job, cluster) };
}
