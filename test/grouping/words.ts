// Dense words as plain strings: the slow twin of the packed graph.
import fc from 'fast-check';
import { denseText, wordOf } from '../../src/pauli/word.js';

const clashes = (a, b) => [...a].filter((letter, i) => letter !== 'I' && b[i] !== 'I' && letter !== b[i]).length;

export const COMPATIBLE = {
  'qubit-wise': (a, b) => clashes(a, b) === 0,
  commuting: (a, b) => clashes(a, b) % 2 === 0,
  anticommuting: (a, b) => clashes(a, b) % 2 === 1,
};

export const relations = fc.constantFrom(...Object.keys(COMPATIBLE));

export const sentenceOfPairs = (pairs, qubits = pairs[0][1].length) => ({
  qubits,
  terms: pairs.map(([coefficient, letters]) => ({ coefficient, word: wordOf(letters) })),
});

/** Sentences of distinct words, with more identities the more qubits there are. */
export function sentences(qubits, maxLength) {
  const letter = fc.constantFrom(...'XYZ', ...'I'.repeat(Math.ceil(qubits / 3)));
  const word = fc.array(letter, { minLength: qubits, maxLength: qubits }).map((letters) => letters.join(''));
  const coefficient = fc.integer({ min: -999, max: 999 }).map((thousandths) => (thousandths + 0.5) / 1000);
  return fc
    .uniqueArray(fc.tuple(coefficient, word), { maxLength, size: 'max', selector: ([, letters]) => letters })
    .map((pairs) => sentenceOfPairs(pairs, qubits));
}

export const wordsOf = (terms, qubits) => terms.map(({ word }) => denseText(word, qubits));
