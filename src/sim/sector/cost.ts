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

/** The entries of a two-body Hamiltonian's sparse matrices. Each irrep sees only its own share of the integrals. */
function entriesOf(space: Space): number {
  const { alpha, beta, blocks, orbitals } = space;
  const [rows, columns] = [reachOf(space, alpha.filled), reachOf(space, beta.filled)];
  const perColumn = columns.two + choose(orbitals + 1, 2) * columns.one;
  return (alpha.all.length * rows.two + beta.all.length * perColumn) / blocks.length;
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

/** The time to list the amplitudes. */
export const listingSeconds = ({ dimension }: Space): number => SECONDS_PER_LISTED_AMPLITUDE * dimension;

/** The bytes of the Hamiltonian's tables and so many vectors. */
export const bytesOf = (space: Space, vectors: number): number =>
  8 * vectors * space.size + BYTES_PER_ENTRY * entriesOf(space);

/** Why the Hamiltonian and so many vectors in the heap, and further ones outside it, would not fit. */
export function lackOfRoom(space: Space, vectors: number, outside = 0): string | undefined {
  const inHeap = bytesOf(space, vectors);
  const [needed, limit] =
    inHeap > HEAP_BYTES ? [inHeap, HEAP_BYTES] : [bytesOf(space, vectors + outside), memoryBudget()];
  if (needed <= limit) return undefined;
  const need = `${formatCount(space.dimension)} determinants need ${formatBytes(needed)}`;
  return `${need}, and it has ${formatBytes(limit)}; ${SMALLER}`;
}
