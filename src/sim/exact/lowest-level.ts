// The eigenspace of a Hamiltonian's lowest energy, however degenerate, and the weight of a state in it.

import { InputError, type Warn } from '../../errors.js';
import type { Encoding, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { dot, largestMagnitude } from '../../linalg/vectors.js';
import { largestCoupling } from '../../pauli/sentence.js';
import type { State } from '../backend.js';
import { type CiState, type CiVector, ciStateOf, unblocked } from '../determinants/ci-vector.js';
import { determinantsOf } from '../determinants/prepared.js';
import { sentenceDiagonal } from '../operators/full-space.js';
import { required } from '../required.js';
import { type Level, planLevels } from './levels.js';

export interface LowestLevel {
  /** Up to the next level. */
  readonly gap: number;
  /** For a diagonal Hamiltonian: the indices of the basis states in the level. */
  readonly basisStates?: Uint32Array;
  /** <psi|P|psi>, or under noise Tr(rho P), where P projects on the level. */
  weightOf(state: State): Promise<number>;
}

/** Each state of the level takes a search and a vector of its own. */
const MAX_DEGENERACY = 64;

/** Relative to the largest coefficient. The search cannot tell closer levels apart. */
const SAME_LEVEL = 1e-7;

/** Refuses a level that is out of reach, and otherwise gives the means to find it. */
export async function planLowestLevel(
  hamiltonian: Hamiltonian,
  warn: Warn,
): Promise<(threads?: number) => Promise<LowestLevel>> {
  // A closed form for the lowest energy has no vector, and two levels rule it out.
  const { levels: available } = await planLevels(hamiltonian, 2, () => {});
  const { electrons, spinless, matrix } = hamiltonian;
  const isDiagonal =
    !electrons && !spinless && !matrix && hamiltonian.sentence().terms.every(({ word }) => word.x === 0n);
  if (isDiagonal) return async () => diagonalLevel(hamiltonian);
  const tolerance = SAME_LEVEL * scaleOf(hamiltonian);

  return async (threads) => {
    for (const wanted of [2, 4, 16, MAX_DEGENERACY + 1]) {
      const plan = await planLevels(hamiltonian, Math.min(wanted, available), warn);
      const found = await plan.solve({ threads }, (levels) => {
        const lowest = levels.filter(({ energy }) => energy - levels[0].energy <= tolerance);
        const gap = (levels[lowest.length]?.energy ?? Number.POSITIVE_INFINITY) - levels[0].energy;
        return lowest.length < wanted ? copied(lowest, gap, electrons?.encoding) : undefined;
      });
      if (found) return found;
    }
    throw new InputError(`the lowest level has more than the limit of ${MAX_DEGENERACY} states`);
  };
}

function scaleOf(hamiltonian: Hamiltonian): number {
  const { unit, matrix } = hamiltonian;
  if (unit === 'hartree') return 1;
  if (matrix) return Math.max(largestMagnitude(matrix.real), largestMagnitude(matrix.imaginary ?? []));
  return largestCoupling(hamiltonian.sentence());
}

function diagonalLevel(hamiltonian: Hamiltonian): LowestLevel {
  const diagonal = sentenceDiagonal(hamiltonian.sentence());
  const energy = diagonal.reduce((lowest, each) => Math.min(lowest, each));
  const highest = energy + SAME_LEVEL * scaleOf(hamiltonian);
  const basisStates = new Uint32Array(diagonal.length)
    .map((_, index) => index)
    .filter((index) => diagonal[index] <= highest);
  return {
    gap:
      diagonal.reduce((next, each) => (each > highest ? Math.min(next, each) : next), Number.POSITIVE_INFINITY) -
      energy,
    basisStates,
    async weightOf(state) {
      if (state.mixed) {
        const probabilities = await state.mixed.populations();
        return basisStates.reduce((sum, index) => sum + probabilities[index], 0);
      }
      const parts = await required(state, 'amplitudes')();
      return basisStates.reduce((sum, index) => sum + parts[2 * index] ** 2 + parts[2 * index + 1] ** 2, 0);
    },
  };
}

/** Electrons are compared by their determinants, so that their states are never listed among all those of the qubits. */
async function copied(levels: readonly Level[], gap: number, encoding?: Encoding): Promise<LowestLevel> {
  const vectors: Sectors[] = [];
  for (const level of levels)
    vectors.push(encoding ? sectorsOf(await level.determinants(encoding)) : whole(await level.amplitudes()));
  async function vectorOf(state: State): Promise<Sectors> {
    const determinants = encoding && (await determinantsOf(state, encoding));
    return determinants ? sectorsOf(determinants) : whole(await required(state, 'amplitudes')());
  }
  return {
    gap,
    async weightOf(state) {
      if (state.mixed) {
        let weight = 0;
        for (const each of vectors) weight += await state.mixed.weightOf(amplitudesOf(each, encoding));
        return weight;
      }
      const vector = await vectorOf(state);
      return Math.min(
        1,
        vectors.reduce((sum, each) => sum + squaredOverlap(each, vector), 0),
      );
    },
  };
}

/** A vector's real and imaginary parts in each sector, by the sector's name. */
type Sectors = ReadonlyMap<string, readonly [real: Float64Array, imaginary: Float64Array]>;

function whole(amplitudes: Float64Array): Sectors {
  const part = (offset: number) => new Float64Array(amplitudes.length / 2).map((_, at) => amplitudes[2 * at + offset]);
  return new Map([['', [part(0), part(1)]]]);
}

function sectorsOf(state: CiState): Sectors {
  const entriesOf = (vector: CiVector): Float64Array => unblocked(vector).blocks[0].data;
  return new Map(
    state.map(({ real, imaginary }) => {
      const entries = entriesOf(real);
      const parts = [entries, imaginary ? entriesOf(imaginary) : new Float64Array(entries.length)] as const;
      return [`${real.alpha.filled} ${real.beta.filled}`, parts];
    }),
  );
}

/** The inverse of `whole` or of `sectorsOf`. A vector of the basis states' own numbers shows where each goes, and its sign. */
function amplitudesOf(vector: Sectors, encoding?: Encoding): Float64Array {
  const size = encoding ? 2 ** encoding.qubits : (vector.get('')?.[0].length ?? 0);
  const numbers = new Float64Array(2 * size).map((_, at) => (at % 2 ? 0 : 1 + at / 2));
  const places = encoding ? sectorsOf(ciStateOf(numbers, encoding)) : whole(numbers);
  const amplitudes = new Float64Array(2 * size);
  for (const [sector, [real, imaginary]] of vector) {
    for (const [at, number] of places.get(sector)?.[0].entries() ?? []) {
      const sign = Math.sign(number);
      if (sign !== 0) amplitudes.set([sign * real[at], sign * imaginary[at]], 2 * (Math.abs(number) - 1));
    }
  }
  return amplitudes;
}

function squaredOverlap(bra: Sectors, ket: Sectors): number {
  let [re, im] = [0, 0];
  for (const [sector, [a, b]] of bra) {
    const [c, d] = ket.get(sector) ?? [];
    if (!c || !d) continue;
    re += dot(a, c) + dot(b, d);
    im += dot(a, d) - dot(b, c);
  }
  return re ** 2 + im ** 2;
}
