// Configuration interaction on a Hamiltonian's Pauli words, which serves any source, mapping and tapering alike. The
// CISD of chemistry/correlation/ needs integrals, which a Pauli sum with `electrons` lacks, and the determinants of
// sim/ fill a whole sector, whereas a proxy keeps only a thousand of them, on any number of qubits.
import { SPINS } from '../../chemistry/electronic-structure.js';
import { excitationsFrom, flippedModes } from '../../circuits/ansatz/excitations.js';
import { InputError } from '../../errors.js';
import { hartreeFockBits, occupationOf } from '../../hamiltonians/encoding.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { choose } from '../../linalg/combinatorics.js';
import { lowestEigenpairs } from '../../linalg/davidson.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import { range } from '../../linalg/vectors.js';
import { type BitsKey, bit, keyOfBits, popcount } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';
import { type PauliTerm, termsByFlips } from '../../pauli/sentence.js';
import { hasOddYs, isIdentity } from '../../pauli/word.js';
import { yieldToEventLoop } from '../../runtime.js';
import { counted, formatCount } from '../../text/format.js';
import { BasisStateList, SparseState } from './sparse-state.js';

const MAX_CISD_DETERMINANTS = 1000;
const MAX_LISTED_EXCITATIONS = 100_000;
/** Basis states times terms: enough for N2 and H10 in a minimal basis. */
const MAX_EXACT_WORK = 5e8;
const MAX_EXACT_STATES = 2 ** 20;

/** The lowest state among the reference and those of its single and double excitations that have its symmetry. */
export function cisdState(hamiltonian: Hamiltonian, electrons: Electrons, signal?: AbortSignal): Promise<SparseState> {
  const { terms } = hamiltonian.sentence();
  const flips = termsByFlips(terms);
  const start = hartreeFockBits(electrons);
  const excited = excitedStates(
    electrons,
    [...flips.values()].map(([{ word }]) => word.x),
  );
  return lowestState(terms, [start, ...mostCoupled(flips, start, excited, MAX_CISD_DETERMINANTS - 1)], signal);
}

/** The singles and doubles that a product of the flips reaches, or if they are too many to list, that one flip reaches. */
function excitedStates(electrons: Electrons, flips: readonly bigint[]): bigint[] {
  const { encoding, reference } = electrons;
  const [filled, start] = [occupationOf(encoding, reference), hartreeFockBits(electrons)];
  const count = popcount(filled);
  if (choose(count, 2) * choose(encoding.modes - count, 2) > MAX_LISTED_EXCITATIONS) {
    const alpha = occupationOf(encoding, { alpha: range(encoding.orbitals), beta: [] });
    const isExcited = (modes: bigint): boolean =>
      popcount(modes) === count && popcount(modes & alpha) === reference.alpha.length && popcount(modes ^ filled) <= 4;
    return flips.map((x) => start ^ x).filter((ones) => ones !== start && isExcited(encoding.decode(ones)));
  }
  const reachable = new BinarySpan(flips);
  const { singles, doubles } = excitationsFrom(reference, encoding.orbitals);
  return [...singles, ...doubles]
    .flatMap((excitation) => encoding.encode(filled ^ flippedModes(excitation, encoding)) ?? [])
    .filter((ones) => reachable.reduce(ones ^ start) === 0n);
}

/** The `count` states with the largest amplitudes to first order: coupling to the reference over the gap to it. */
function mostCoupled(flips: Map<BitsKey, PauliTerm[]>, start: bigint, states: bigint[], count: number): bigint[] {
  if (states.length <= count) return states;
  const reference = new BasisStateList([start]);
  const [energies] = new BasisStateList([...states, start]).elements(flips.get(keyOfBits(0n)) ?? []);
  const amplitudes = states.map((ones, i) => {
    const [[re], [im]] = reference.elements(flips.get(keyOfBits(ones ^ start)) ?? []);
    return Math.atan2(Math.hypot(re, im), Math.abs(energies[i] - energies[states.length]));
  });
  return range(states.length)
    .sort((a, b) => amplitudes[b] - amplitudes[a])
    .slice(0, count)
    .map((i) => states[i]);
}

/** The ground state, with the Hamiltonian's numbers of electrons if it has them. */
export function groundState(hamiltonian: Hamiltonian): Promise<SparseState> {
  const { terms } = hamiltonian.sentence();
  const { sets, encode } = sectorOf(hamiltonian);
  const dimension = sets.reduce((product, { modes, filled }) => product * choose(modes.length, filled), 1);
  const size = sets.length > 0 ? dimension : 2 ** hamiltonian.qubits;
  if (size > MAX_EXACT_STATES || size * terms.length > MAX_EXACT_WORK) {
    throw new InputError(
      `the exact state, of ${formatCount(size)} amplitudes under ${counted(terms.length, 'term')}, is too large to judge a plan in` +
        (hamiltonian.electrons ? '; use --state cisd' : '; leave out --state'),
    );
  }
  if (sets.length === 0) return lowestState(terms, range(size).map(BigInt));
  const occupations = sets
    .map(({ modes, filled }) => subsets(modes, filled))
    .reduce((all, some) => all.flatMap((first) => some.map((second) => first | second)));
  return lowestState(
    terms,
    occupations.flatMap((occupation) => encode(occupation) ?? []),
  );
}

/** Sets of modes that each hold a fixed number of fermions. */
interface Sector {
  readonly sets: readonly { readonly modes: readonly number[]; readonly filled: number }[];
  encode(occupation: bigint): bigint | undefined;
}

function sectorOf({ electrons, spinless }: Hamiltonian): Sector {
  if (spinless) {
    const { encoding, count } = spinless;
    return { sets: [{ modes: range(encoding.modes), filled: count }], encode: encoding.encode };
  }
  if (!electrons) return { sets: [], encode: (ones) => ones };
  const { encoding, reference } = electrons;
  const sets = SPINS.map((spin) => ({
    modes: range(encoding.orbitals).map((orbital) => encoding.mode(orbital, spin)),
    filled: reference[spin].length,
  }));
  return { sets, encode: encoding.encode };
}

function subsets(modes: readonly number[], size: number): bigint[] {
  if (size === 0) return [0n];
  return modes
    .slice(0, modes.length - size + 1)
    .flatMap((mode, i) => subsets(modes.slice(i + 1), size - 1).map((rest) => rest | bit(mode)));
}

async function lowestState(
  terms: readonly PauliTerm[],
  states: readonly bigint[],
  signal?: AbortSignal,
): Promise<SparseState> {
  const operator = await restricted(
    terms.filter(({ word }) => !isIdentity(word)),
    states,
    signal,
  );
  const vector = (await lowestEigenpairs(operator, 1))[0].vector;
  const [re, im] = [0, 1].map((part) =>
    states.map((_, i) => (operator.complex ? vector[2 * i + part] : part === 0 ? vector[i] : 0)),
  );
  return new SparseState(states, re, im).truncated();
}

/** The matrix of a sum of terms among some basis states. */
async function restricted(
  terms: readonly PauliTerm[],
  states: readonly bigint[],
  signal?: AbortSignal,
): Promise<LinearOperator> {
  const basis = new BasisStateList(states);
  const places = new Map(states.map((ones, place) => [keyOfBits(ones), place]));
  const complex = terms.some(({ word }) => hasOddYs(word));
  const flips = termsByFlips(terms);
  const parts: { columns: Int32Array; rows: Int32Array; re: Float64Array; im: Float64Array }[] = [];
  for (const some of flips.values()) {
    const { x } = some[0].word;
    const [re, im] = basis.elements(some);
    const [columns, rows]: number[][] = [[], []];
    for (let column = 0; column < states.length; column++) {
      const row = re[column] !== 0 || im[column] !== 0 ? places.get(keyOfBits(states[column] ^ x)) : undefined;
      if (row === undefined) continue;
      columns.push(column);
      rows.push(row);
    }
    parts.push({
      columns: Int32Array.from(columns),
      rows: Int32Array.from(rows),
      re: Float64Array.from(columns, (column) => re[column]),
      im: Float64Array.from(complex ? columns : [], (column) => im[column]),
    });
    await yieldToEventLoop(signal);
  }
  return {
    dimension: states.length,
    complex,
    diagonal: () => basis.elements(flips.get(keyOfBits(0n)) ?? [])[0],
    async apply(vector, image) {
      image.fill(0);
      for (const { columns, rows, re, im } of parts) {
        if (!complex) for (let k = 0; k < re.length; k++) image[rows[k]] += re[k] * vector[columns[k]];
        for (let k = 0; k < im.length; k++) {
          const [row, column] = [2 * rows[k], 2 * columns[k]];
          image[row] += re[k] * vector[column] - im[k] * vector[column + 1];
          image[row + 1] += re[k] * vector[column + 1] + im[k] * vector[column];
        }
      }
    },
    close() {},
  };
}
