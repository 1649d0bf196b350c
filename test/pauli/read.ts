import { PauliReader, parseSentence } from '../../src/pauli/parse.js';
import { TermSum } from '../../src/pauli/sentence.js';
import { denseText } from '../../src/pauli/word.js';
import { sourceOf } from '../../src/text/source.js';

/** The coefficient of each dense word of a text, and the warnings that it drew. */
export function readText(text, register?) {
  const warnings: string[] = [];
  const { qubits, terms } = parseSentence(sourceOf(text, 'h'), register, (warning) => warnings.push(warning));
  return { terms: Object.fromEntries(terms.map((term) => [denseText(term.word, qubits), term.coefficient])), warnings };
}

/** As [re, im], for a sum that need not be Hermitian. */
export function readComplex(text) {
  const reader = new PauliReader();
  const sum = new TermSum();
  for (const { word, re, im } of reader.read(sourceOf(text, 'h'))) sum.add(word, re, im);
  return Object.fromEntries(sum.terms.map(({ word, re, im }) => [denseText(word, reader.qubits), [re + 0, im + 0]]));
}
