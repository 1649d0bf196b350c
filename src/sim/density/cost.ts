// What a job takes on density matrices, found without allocating one.
import { noisyStepsOf } from '../../circuits/noise/noisy-steps.js';
import { memoryBudget } from '../../runtime.js';
import { formatBytes } from '../../text/format.js';
import { HEAP_BYTES } from '../../wasm/heap.js';
import type { Refusal } from '../assessment.js';
import type { Job } from '../backend.js';
import { fuse, segmentsOf } from './fuse.js';
import { densityBytes } from './space.js';

/** The bytes left free for tiles and records. */
const SPARE_BYTES = 2 ** 28;

/** Checkpoints only save replaying a gradient's segments, so they get no more than this. */
const MAX_CHECKPOINT_BYTES = 2 ** 30;

const SECONDS_PER_MAP = 1e-6;
const SECONDS_PER_MAPPED_COEFFICIENT = 3e-10;
const ENERGIES_PER_GRADIENT = 4;

export interface DensityCost {
  readonly seconds: number;
  readonly bytes: number;
}

/** How many density matrices of this many qubits fit at once. */
export function vectorsThatFit(qubits: number): number {
  return Math.floor((Math.min(memoryBudget(), HEAP_BYTES) - SPARE_BYTES) / densityBytes(qubits));
}

/** The most checkpoints beside a state and a costate. */
export function maxCheckpoints(qubits: number): number {
  return Math.max(0, Math.min(vectorsThatFit(qubits) - 2, Math.floor(MAX_CHECKPOINT_BYTES / densityBytes(qubits))));
}

export function densityCost({ circuit, needs, evaluations }: Job): DensityCost | Refusal {
  const { qubits } = circuit;
  const sloped = needs.has('gradient');
  const least = sloped ? 2 : 1;
  if (vectorsThatFit(qubits) < least) {
    let most = 0;
    while (vectorsThatFit(most + 1) >= least) most++;
    const size = `a density matrix of ${qubits} qubits takes ${formatBytes(densityBytes(qubits))}`;
    return {
      refusal: `${size}${sloped ? ' and a gradient needs two' : ''}, and there is room for ${most} qubits; the trajectories backend holds more`,
    };
  }
  const { maps, last } = fuse(noisyStepsOf(circuit.operations));
  const once = (maps.length + last.length + 1) * (SECONDS_PER_MAP + SECONDS_PER_MAPPED_COEFFICIENT * 4 ** qubits);
  const second = sloped || (needs.has('bases') && vectorsThatFit(qubits) > 1);
  const checkpoints = sloped ? Math.min(segmentsOf(maps).length, maxCheckpoints(qubits)) : 0;
  return {
    seconds: evaluations * once * (sloped ? ENERGIES_PER_GRADIENT : 1),
    bytes: (1 + Number(second) + checkpoints) * densityBytes(qubits),
  };
}
