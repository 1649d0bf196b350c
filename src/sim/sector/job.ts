import type { Assessment, Engine, Job } from '../backend.js';
import {
  bytesOf,
  lackOfRoom,
  MAX_LISTED_QUBITS,
  productSeconds,
  setUpSeconds,
  sweepSeconds,
  tooManyOrbitals,
} from './cost.js';
import { assessDetour } from './detour.js';
import { cannot, SectorEngine } from './engine.js';
import { Machine } from './machine.js';
import { Recogniser, type Refusal } from './recogniser.js';

/** Below this many determinants a stage is over before a second thread has joined in. */
const FEWEST_FOR_THREADS = 8192;

interface Estimate {
  readonly recogniser: Recogniser;
  readonly seconds: number;
  readonly bytes: number;
  /** The part of the time that threads can share. */
  readonly sharedSeconds: number;
}

function estimate({ hamiltonian, circuit, needs, evaluations, keptStates = 0 }: Job): Estimate | Refusal {
  const { electrons, qubits } = hamiltonian;
  if (!electrons) return { refusal: 'the electrons are not known' };
  const tooWide = tooManyOrbitals(electrons.encoding.orbitals);
  if (tooWide) return { refusal: tooWide };
  if (needs.has('amplitudes') && qubits > MAX_LISTED_QUBITS)
    return { refusal: `it lists the amplitudes of at most ${MAX_LISTED_QUBITS} qubits, not ${qubits}` };

  const recogniser = Recogniser.of(hamiltonian, electrons);
  const recognised = recogniser.recognise(circuit);
  if ('refusal' in recognised) return recognised;
  const { space, rotations } = recognised;
  const [vectors, copies] = [needs.has('gradient') ? 4 : 2, keptStates + (needs.has('samples') ? 2 : 0)];
  const noRoom = lackOfRoom(space, vectors, copies);
  if (noRoom) return { refusal: noRoom };

  const sweeps = needs.has('gradient') ? 2.5 : 1;
  const running = evaluations * (sweeps * sweepSeconds(space, rotations.length) + productSeconds(space));
  const sharedSeconds = space.dimension < FEWEST_FOR_THREADS ? 0 : running;
  return { recogniser, seconds: setUpSeconds(space) + running, bytes: bytesOf(space, vectors + copies), sharedSeconds };
}

export async function assessJob(job: Job): Promise<Assessment> {
  const own = estimate(job);
  if ('refusal' in own) return own;
  if (!job.needs.has('bases')) return { seconds: own.seconds, bytes: own.bytes };
  const detour = await assessDetour(job);
  if ('refusal' in detour) return { refusal: `a change of basis needs the whole state, but ${detour.refusal}` };
  return { seconds: own.seconds + detour.seconds, bytes: own.bytes + (detour.bytes ?? 0) };
}

export async function openEngine(job: Job, tileBits?: number): Promise<Engine> {
  const own = estimate(job);
  if ('refusal' in own) throw cannot(own.refusal);
  return new SectorEngine(job, own.recogniser, await Machine.start(job.threads, own.sharedSeconds), tileBits);
}
