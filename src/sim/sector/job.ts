import { isRefusal, type Refusal } from '../assessment.js';
import type { Assessment, Engine, Job } from '../backend.js';
import { maxSparseAmplitudes } from '../sampling/sparse-limits.js';
import { cannot } from './base-engine.js';
import { recogniseComplex } from './complex/stretches.js';
import { KernelContext } from './context.js';
import {
  bytesOf,
  isTight,
  lackOfRoom,
  listingSeconds,
  MAX_LISTED_QUBITS,
  phaseSeconds,
  productSeconds,
  setUpSeconds,
  sweepSeconds,
  tooManyOrbitals,
} from './cost.js';
import { SectorEngine } from './engine.js';
import { assessFallback } from './fallback.js';
import { Recogniser } from './recogniser.js';
import type { ForcedLayout } from './workspace.js';

/** Below this many determinants a stage is over before a second thread has joined in. */
const MIN_THREADED_DIMENSION = 8192;

interface AssessedJob {
  readonly recogniser: Recogniser;
  /** Whether the circuit holds phases. */
  readonly isComplex: boolean;
  readonly seconds: number;
  readonly bytes: number;
  /** The part of the time that threads can share. */
  readonly sharedSeconds: number;
  /** Whether the energy's shots can be drawn without the whole state, but for a rare circuit. */
  readonly samplesInSector: boolean;
}

function assessInSector(job: Job): AssessedJob | Refusal {
  const { hamiltonian, circuit, needs, evaluations, keptStates = 0, hasSparseShots = false } = job;
  const { electrons, qubits } = hamiltonian;
  if (!electrons) return { refusal: 'the electrons are not known' };
  const tooWide = tooManyOrbitals(electrons.encoding.orbitals);
  if (tooWide) return { refusal: tooWide };
  if (needs.has('amplitudes') && qubits > MAX_LISTED_QUBITS)
    return { refusal: `it lists the amplitudes of at most ${MAX_LISTED_QUBITS} qubits, not ${qubits}` };

  const recogniser = Recogniser.of(hamiltonian, electrons);
  const real = recogniser.recognise(circuit);
  const complex = isRefusal(real) ? recogniseComplex(recogniser, circuit) : undefined;
  const recognised = complex ?? real;
  if (isRefusal(recognised)) return recognised;
  const { space, rotations } = recognised;
  const parts = complex ? 2 : 1;
  const hasIntegrals = electrons.integrals !== undefined;
  const isInPlace = !complex && isTight(space, hasIntegrals);
  const [pairs, copy] = !needs.has('gradient') ? [0, 0] : isInPlace ? [0, 1] : [2, 0];
  const holdings = {
    // A complex state is read through the vectors of a real one.
    vectors: parts * (2 + pairs) + (complex ? 2 : 0),
    outside: copy + parts * keptStates + (needs.has('samples') ? 2 : 0),
    hasIntegrals,
  };
  const noRoom = lackOfRoom(space, holdings);
  if (noRoom) return { refusal: noRoom };

  const sweeps = needs.has('gradient') ? 2.5 : 1;
  // Shots list the amplitudes, and never apply the Hamiltonian.
  const reading = hasSparseShots ? listingSeconds(space) : productSeconds(space);
  const passes = complex && !isRefusal(complex) ? complex.stretches.length : 0;
  const sweep = parts * sweepSeconds(space, rotations.length) + phaseSeconds(space, passes);
  const running = evaluations * (sweeps * sweep + parts * reading);
  const sharedSeconds = space.dimension < MIN_THREADED_DIMENSION ? 0 : running;
  return {
    recogniser,
    isComplex: complex !== undefined,
    seconds: setUpSeconds(space) + running,
    bytes: bytesOf(space, holdings),
    sharedSeconds,
    samplesInSector: hasSparseShots && space.dimension <= maxSparseAmplitudes(qubits),
  };
}

export async function assessJob(job: Job): Promise<Assessment> {
  const own = assessInSector(job);
  if (isRefusal(own)) return own;
  if (!job.needs.has('bases')) return { seconds: own.seconds, bytes: own.bytes };
  const fallback = await assessFallback(job);
  if (isRefusal(fallback)) return { refusal: `a change of basis needs the whole state, but ${fallback.refusal}` };
  return {
    seconds: own.seconds + (own.samplesInSector ? 0 : fallback.seconds),
    bytes: own.bytes + (fallback.bytes ?? 0),
  };
}

export async function openEngine(job: Job, layout?: ForcedLayout): Promise<Engine> {
  const own = assessInSector(job);
  if (isRefusal(own)) throw cannot(own.refusal);
  const Kind = own.isComplex ? (await import('./complex/engine.js')).ComplexSectorEngine : SectorEngine;
  return new Kind(job, own.recogniser, await KernelContext.start(job.threads, own.sharedSeconds), layout);
}
