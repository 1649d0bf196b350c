// Rough sizes and times, good enough to choose a backend and to refuse a job before allocating for it.

import { choose } from '../../linalg/combinatorics.js';
import { popcount32 } from '../../pauli/bits.js';
import { memoryBudget } from '../../runtime.js';
import { formatBytes, formatCount } from '../../text/format.js';
import { HEAP_BYTES } from '../../wasm/heap.js';
import type { Space, SpinMasks } from './space.js';
import { MAX_ORBITALS } from './strings.js';

const MAX_STRINGS = 2 ** 16;
/** The most qubits for which all amplitudes or probabilities are listed. */
export const MAX_LISTED_QUBITS = 27;

const SECONDS_PER_PRODUCT = 0.15e-9;
const SECONDS_PER_GATHER = 0.6e-9;
const SECONDS_PER_PAIR = 1e-9;
const SECONDS_PER_PHASE = 4e-9;
const SECONDS_PER_ENTRY = 30e-9;
const SECONDS_PER_LISTED_AMPLITUDE = 3e-9;
const BYTES_PER_ENTRY = 12;
/** The share of the determinants that a typical excitation pairs up. */
const PAIRED_SHARE = 0.1;

const SMALLER = 'choose a smaller system, or for a molecule a smaller active space';

export function tooManyOrbitals(orbitals: number): string | undefined {
  if (orbitals <= MAX_ORBITALS) return undefined;
  return `${orbitals} orbitals are more than its limit of ${MAX_ORBITALS}; ${SMALLER}`;
}

export function tooManyStrings(orbitals: number, { alpha, beta }: SpinMasks): string | undefined {
  const strings = Math.max(choose(orbitals, popcount32(alpha)), choose(orbitals, popcount32(beta)));
  if (strings <= MAX_STRINGS) return undefined;
  const ways = `one spin's electrons can fill the orbitals in ${formatCount(strings)} ways`;
  return `${ways}, more than its limit of ${formatCount(MAX_STRINGS)}; ${SMALLER}`;
}

/** How many strings one string reaches by at most one excitation, and by at most two. */
function reachOf({ orbitals }: Space, filled: number): { one: number; two: number } {
  const one = 1 + filled * (orbitals - filled);
  return { one, two: one + choose(filled, 2) * choose(orbitals - filled, 2) };
}

/**
 * The entries of a two-body Hamiltonian's sparse matrices. Each irrep sees only its own share of the integrals, and
 * the fields of integrals `shareEntries` but for a value each on the diagonal.
 */
function entriesOf(space: Space, shareEntries = false): number {
  const { alpha, beta, blocks, orbitals } = space;
  const [rows, columns] = [reachOf(space, alpha.filled), reachOf(space, beta.filled)];
  const pairs = choose(orbitals + 1, 2);
  const fields = shareEntries ? 2 * blocks.length * (pairs + columns.one) : pairs * columns.one;
  return (alpha.all.length * rows.two + beta.all.length * (columns.two + fields)) / blocks.length;
}

export const setUpSeconds = (space: Space): number => 0.003 + SECONDS_PER_ENTRY * entriesOf(space);

/** The time of a two-body Hamiltonian times a vector. */
export function productSeconds(space: Space): number {
  const [rows, columns] = [reachOf(space, space.alpha.filled), reachOf(space, space.beta.filled)];
  const products = (rows.one * columns.one + rows.two + columns.two) / space.blocks.length;
  return space.dimension * (SECONDS_PER_PRODUCT * products + SECONDS_PER_GATHER * rows.one);
}

export const sweepSeconds = ({ dimension }: Space, rotations: number): number =>
  SECONDS_PER_PAIR * rotations * (20 + PAIRED_SHARE * dimension);

/** The time of so many passes that multiply complex amplitudes by phases. */
export const phaseSeconds = ({ dimension }: Space, passes: number): number =>
  SECONDS_PER_PHASE * passes * (1000 + dimension);

/** The time to list the amplitudes. */
export const listingSeconds = ({ dimension }: Space): number => SECONDS_PER_LISTED_AMPLITUDE * dimension;

/** What a job holds: a Hamiltonian's tables and so many `vectors` in the heap, and further ones `outside` it. */
export interface Holdings {
  readonly vectors: number;
  readonly outside?: number;
  readonly hasIntegrals?: boolean;
}

export const heapBytesOf = (space: Space, { vectors, hasIntegrals }: Holdings): number =>
  8 * vectors * space.size + BYTES_PER_ENTRY * entriesOf(space, hasIntegrals);

export const bytesOf = (space: Space, holdings: Holdings): number =>
  heapBytesOf(space, holdings) + 8 * (holdings.outside ?? 0) * space.size;

/** Whether a gradient must interleave the state and its co-state where they lie. Some room is left for the rotations. */
export const isTight = (space: Space, hasIntegrals: boolean): boolean =>
  heapBytesOf(space, { vectors: 4, hasIntegrals }) > 0.85 * HEAP_BYTES;

/** Why it all would not fit. */
export function lackOfRoom(space: Space, holdings: Holdings): string | undefined {
  const inHeap = heapBytesOf(space, holdings);
  const [needed, limit] = inHeap > HEAP_BYTES ? [inHeap, HEAP_BYTES] : [bytesOf(space, holdings), memoryBudget()];
  if (needed <= limit) return undefined;
  const need = `${formatCount(space.dimension)} determinants need ${formatBytes(needed)}`;
  return `${need}, and it has ${formatBytes(limit)}; ${SMALLER}`;
}
