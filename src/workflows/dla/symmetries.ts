// The quantities with a name that generators may conserve, and so may keep a state from the ground state.
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { fermionNumber, sharesOrbitals, spinSquaredOperator, spinZ } from '../../hamiltonians/spin.js';
import { initialExpectation } from '../../lie/states/restricted.js';
import type { Subspace } from '../../lie/states/subspace.js';
import { largestMagnitude, range } from '../../linalg/vectors.js';
import { bit, maskOf, positionsOf } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';
import { commutator, multiplySentences, type PauliSentence, TermSum } from '../../pauli/sentence.js';
import {
  commutes,
  IDENTITY,
  indexedText,
  type PauliWord,
  symplecticVector,
  wordOf,
  wordOfVector,
} from '../../pauli/word.js';
import type { LieStart } from '../../vqe/lie-problem.js';

/** A part of an operator this small is rounding, for operators of size 1. */
const ROUNDING = 1e-9;

/** The limit on a chain's length for its reflection, which is a sum of 2^length words. */
const MAX_REFLECTED_QUBITS = 10;

interface Quantity {
  readonly name: string;
  readonly operator: PauliSentence;
  /** Whether its square is 1. */
  readonly isParity?: boolean;
}

interface ConservedQuantity extends Quantity {
  readonly value: number;
  /** Zero on the states with that value, and positive on the others. */
  readonly penalty: PauliSentence;
}

/** The kinds of quantity, the most telling first. A parity often only repeats what a count has said. */
export const QUANTITIES: readonly ((hamiltonian: Hamiltonian, start: LieStart) => Quantity[])[] = [
  counts,
  totalSpin,
  parities,
  reflection,
];

const onEachQubit = (letter: string, qubits: number): PauliSentence => ({
  qubits,
  terms: range(qubits).map((qubit) => ({ coefficient: 1, word: wordOf(letter, [qubit]) })),
});

function counts({ qubits, electrons, spinless }: Hamiltonian): Quantity[] {
  if (spinless) return [{ name: 'the number of fermions', operator: fermionNumber(spinless.encoding) }];
  if (!electrons)
    return [...'ZXY'].map((letter) => ({
      name: `the sum of ${letter} over all qubits`,
      operator: onEachQubit(letter, qubits),
    }));
  return [
    { name: 'the number of electrons', operator: fermionNumber(electrons.encoding) },
    { name: 'the spin projection Sz', operator: spinZ(electrons.encoding) },
  ];
}

function totalSpin({ qubits, electrons, spinless }: Hamiltonian): Quantity[] {
  const name = 'the total spin S^2';
  if (electrons) return sharesOrbitals(electrons) ? [{ name, operator: spinSquaredOperator(electrons.encoding) }] : [];
  if (spinless) return [];
  const sum = new TermSum();
  for (const total of [...'XYZ'].map((letter) => onEachQubit(letter, qubits)))
    sum.addSentence(multiplySentences(total, total).sentence(qubits), 1 / 4);
  return [{ name, operator: sum.sentence(qubits) }];
}

/** A basis of the words that commute with every word of the generators, and of which the state may be an eigenstate. */
function parities(
  { qubits, labels, electrons, spinless }: Hamiltonian,
  { generators, state, preparation, observed }: LieStart,
): Quantity[] {
  const sentenceOf = (word: PauliWord): PauliSentence => ({ qubits, terms: [{ coefficient: 1, word }] });
  const { axes = IDENTITY } = state;
  const words = [
    ...[...generators, ...preparation].flatMap(({ terms }) => terms.map(({ word }) => word)),
    ...range(qubits).map((qubit) => ({ x: axes.x & bit(qubit), z: axes.z & bit(qubit) })),
  ];
  const independent = new BinarySpan(words.map((word) => symplecticVector(word, qubits))).basis;
  const clashes = (vector: bigint): bigint => {
    const { word } = observed(sentenceOf(wordOfVector(vector, qubits))).terms[0];
    return maskOf(independent.flatMap((other, at) => (commutes(word, wordOfVector(other, qubits)) ? [] : at)));
  };
  // Among fermions only products of Zs keep to the sector in which exact levels are found.
  const allowed = range(2 * qubits).slice(electrons || spinless ? qubits : 0);
  return new BinarySpan(allowed.map(bit)).kernel(clashes).basis.map((vector) => {
    const word = wordOfVector(vector, qubits);
    const text = `the parity ${indexedText(word, labels)}`;
    const modes = electrons && positionsOf(electrons.encoding.toModes(word).word.z);
    const name = modes ? `${text}, which counts the electrons in the spin orbitals ${modes.join(', ')}` : text;
    return { name, operator: sentenceOf(word), isParity: true };
  });
}

/** The product of the swaps (1 + XX + YY + ZZ) / 2 of each qubit with its mirror image. */
function reflection({ qubits, electrons, spinless }: Hamiltonian): Quantity[] {
  if (electrons || spinless || qubits > MAX_REFLECTED_QUBITS) return [];
  const operator = range(qubits >> 1).reduce(
    (product: PauliSentence, qubit) => {
      const terms = ['II', 'XX', 'YY', 'ZZ'].map((pair) => ({
        coefficient: 0.5,
        word: wordOf(pair, [qubit, qubits - 1 - qubit]),
      }));
      return multiplySentences(product, { qubits, terms }).sentence(qubits);
    },
    { qubits, terms: [{ coefficient: 1, word: IDENTITY }] },
  );
  return [{ name: 'the parity under reversing the order of the qubits', operator, isParity: true }];
}

const sizeOf = ({ terms }: PauliSentence): number => largestMagnitude(terms.map(({ coefficient }) => coefficient));

/** Those quantities that every generator commutes with, and of which the initial state has one value. */
export function conserved(
  quantities: readonly Quantity[],
  { generators, observed }: LieStart,
  subspace: Subspace,
): ConservedQuantity[] {
  return quantities.flatMap((quantity) => {
    const { operator, isParity } = quantity;
    const moved = observed(operator);
    if (generators.some((generator) => sizeOf(commutator(generator, moved)) > ROUNDING * sizeOf(generator))) return [];
    const mean = initialExpectation(subspace, moved);
    const shift = isParity ? Math.sign(mean) || 1 : mean;
    const offset = new TermSum().addSentence(operator).add(IDENTITY, -shift).sentence(operator.qubits);
    const square = isParity ? new TermSum().addSentence(offset, -2 * shift) : multiplySentences(offset, offset);
    const penalty = square.sentence(operator.qubits, ROUNDING);
    const value = Number(mean.toFixed(9)) + 0;
    return initialExpectation(subspace, observed(penalty)) > ROUNDING ? [] : { ...quantity, value, penalty };
  });
}

/** The Hamiltonian with a quantity's penalty, on the same states. */
export function penalised(hamiltonian: Hamiltonian, { penalty }: ConservedQuantity, weight: number): Hamiltonian {
  const { qubits, electrons, spinless } = hamiltonian;
  const sentence = new TermSum().addSentence(hamiltonian.sentence()).addSentence(penalty, weight).sentence(qubits);
  return { qubits, spinless, sentence: () => sentence, electrons: electrons && { ...electrons, integrals: undefined } };
}
