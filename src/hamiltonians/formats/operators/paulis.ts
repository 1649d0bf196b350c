// Lines of coefficient and word, and any other text that the sentence parser reads. Qubit 0 is the leftmost letter.
import { InputError } from '../../../errors.js';
import { parseSentence } from '../../../pauli/parse.js';
import type { PauliSentence, PauliTerm } from '../../../pauli/sentence.js';
import { denseText, IDENTITY } from '../../../pauli/word.js';
import { counted, formatBytes } from '../../../text/format.js';
import { MAX_FILE_BYTES } from '../../../text/read.js';
import { hamiltonianOf } from '../../hamiltonian.js';
import { isConstantText, isPauliText } from '../evidence.js';
import type { Content, Format } from '../format.js';

/** The most characters that a coefficient and the punctuation around it take. */
const TERM_OVERHEAD = 32;

export const qubitContent = (sentence: PauliSentence): Content => ({
  kind: 'qubits',
  hamiltonian: hamiltonianOf(sentence),
});

export const hasDenseWords = (text: string): boolean => /(?<![\w.])[ixyz]{2,}(?![\w(])/i.test(text.replace(/#.*/g, ''));

/** The terms to write: at least one, so that the file reads back, and no more than a readable file holds. */
export function termsToWrite(
  { qubits, terms }: PauliSentence,
  wordBytes = qubits * terms.length,
): readonly PauliTerm[] {
  if (wordBytes + terms.length * TERM_OVERHEAD > MAX_FILE_BYTES) {
    const size = `${counted(terms.length, 'term')} on ${counted(qubits, 'qubit')}`;
    throw new InputError(`${size} are past the limit of ${formatBytes(MAX_FILE_BYTES)} for a file`);
  }
  return terms.length > 0 ? terms : [{ coefficient: 0, word: IDENTITY }];
}

export const paulis: Format = {
  name: 'paulis',
  title: 'Pauli words',
  summary: 'Lines of coefficient and word, or a sentence; qubit 0 is the leftmost letter',
  recognises: isPauliText,
  assumption: (file) =>
    isConstantText(file) ? 'holds only a number, which is read as a multiple of I; is the file cut short?' : undefined,
  read: ({ source }, { register, warn }) => qubitContent(parseSentence(source, register, warn)),
  write: (hamiltonian) =>
    termsToWrite(hamiltonian.sentence())
      .map(({ coefficient, word }) => `${coefficient} ${denseText(word, hamiltonian.qubits)}\n`)
      .join(''),
};
