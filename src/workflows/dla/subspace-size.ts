// The refusal of a subspace that cannot be held, with what can be told of its size without listing it.
import { modesOfSpin } from '../../hamiltonians/encoding.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { BasisFrame } from '../../lie/states/basis-frame.js';
import type { NoSubspace } from '../../lie/states/subspace.js';
import { range } from '../../linalg/vectors.js';
import { bit, hasBit, popcount } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';
import { commutator, type PauliSentence, TermSum, termsByFlips } from '../../pauli/sentence.js';
import { formatCount } from '../../text/format.js';
import type { LieStart } from '../../vqe/lie-problem.js';

/** The limit on the steps of counting the states of a sector. */
const MAX_STEPS = 2_000_000;

/** The most generators, evenly spaced, that are tried for whether they keep a count. */
const MAX_TRIED_GENERATORS = 200;

const ROUNDING = 1e-12;

export function refusalOf(missing: NoSubspace, start: LieStart, hamiltonian?: Hamiltonian): string {
  if (missing.kind === 'unclear') {
    return 'the subspace cannot be told from rounding: the generators or the initial state break a symmetry by between 1e-9 and 1e-6 of their size';
  }
  const remedy =
    hamiltonian?.electrons?.integrals && !hamiltonian.electrons.onSites
      ? 'choose a smaller hamiltonian.active space'
      : 'try a smaller system';
  const size =
    missing.kind === 'too-large'
      ? `it is spread over ${formatCount(missing.states)} basis states and has more than ${formatCount(missing.maxDimension)} dimensions, the limit for so many`
      : `it is spread over up to ${countText(sectorSize(start, hamiltonian))} basis states, and the limit for these generators is ${formatCount(missing.found)}`;
  return `the subspace is too large to hold: ${size}; ${remedy}`;
}

const countText = (count: bigint): string =>
  count > bit(64) && popcount(count) === 1 ? `2^${count.toString(2).length - 1}` : formatCount(count);

/** The basis states that have the initial state's parities and, where the generators keep them, its counts. */
function sectorSize(start: LieStart, hamiltonian?: Hamiltonian): bigint {
  const { generators, state, preparation } = start;
  const frame = new BasisFrame(start);
  const sentences = generators.map((generator) => frame.of(generator));
  // A fixed gate comes as one rotation for each word, and only those that flip the same qubits keep a count together.
  const words = preparation.flatMap(({ terms, angle }) =>
    terms.map((term) => ({ ...term, coefficient: term.coefficient * angle.constant })),
  );
  const entanglers = [...termsByFlips(words).values()].map((terms) =>
    frame.of(new TermSum().addSentence({ qubits: state.qubits, terms }).sentence(state.qubits)),
  );
  const flips = [...sentences, ...entanglers].flatMap(({ terms }) => terms.map(({ word }) => word.x));
  const span = new BinarySpan([...flips, ...frame.tilted.map(({ qubit }) => bit(qubit))]);
  if (frame.tilted.length > 0) return span.size;
  const encoding = (hamiltonian?.electrons ?? hamiltonian?.spinless)?.encoding;
  const modes = range(encoding?.modes ?? state.qubits);
  const decode = (qubits: bigint): bigint => encoding?.decode(qubits) ?? qubits;
  const spins = hamiltonian?.electrons?.encoding;
  const alphas = spins ? modesOfSpin(spins, 'alpha') : 0n;
  const countOf = (chosen: (mode: number) => boolean): PauliSentence => ({
    qubits: state.qubits,
    terms: modes.filter(chosen).flatMap((mode) => {
      const word = { x: 0n, z: bit(mode) };
      const mapped = encoding ? encoding.toQubits(word) : { sign: 1, word };
      return mapped ? { coefficient: mapped.sign, word: mapped.word } : [];
    }),
  });
  const counts = [countOf((mode) => hasBit(alphas, mode)), countOf((mode) => !hasBit(alphas, mode))];
  const stride = Math.ceil(sentences.length / MAX_TRIED_GENERATORS);
  const tried = [...sentences.filter((_, at) => at % stride === 0), ...entanglers];
  if (
    !counts.every((count) =>
      tried.every((generator) =>
        commutator(generator, count).terms.every(({ coefficient }) => Math.abs(coefficient) < ROUNDING),
      ),
    )
  )
    return span.size;
  const moves = new BinarySpan(span.basis.map((flip) => decode(flip) ^ decode(0n)));
  return countFillings(modes, alphas, decode(frame.ones), moves) ?? span.size;
}

/** The fillings with as many alpha and other modes filled as `filled`, and which differ from it by a move. */
function countFillings(
  modes: readonly number[],
  alphas: bigint,
  filled: bigint,
  moves: BinarySpan,
): bigint | undefined {
  const goal = { alpha: popcount(filled & alphas), other: popcount(filled & ~alphas), coset: moves.reduce(filled) };
  const keyOf = ({ alpha, other, coset }: typeof goal): string => `${alpha} ${other} ${coset.toString(32)}`;
  const empty = { alpha: 0, other: 0, coset: 0n };
  const tallies = new Map([[keyOf(empty), { ...empty, count: 1n }]]);
  for (const mode of modes) {
    const [isAlpha, coset] = [Number(hasBit(alphas, mode)), moves.reduce(bit(mode))];
    for (const tally of [...tallies.values()]) {
      const next = { alpha: tally.alpha + isAlpha, other: tally.other + 1 - isAlpha, coset: tally.coset ^ coset };
      if (next.alpha > goal.alpha || next.other > goal.other) continue;
      tallies.set(keyOf(next), { ...next, count: tally.count + (tallies.get(keyOf(next))?.count ?? 0n) });
    }
    if (tallies.size * modes.length > MAX_STEPS) return undefined;
  }
  return tallies.get(keyOf(goal))?.count;
}
