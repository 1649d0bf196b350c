// Lines of coefficient and word, and any other text that the sentence parser reads. Qubit 0 is the leftmost letter.
import { InputError, type Warn } from '../../errors.js';
import { PauliReader, type WrittenTerm } from '../../pauli/parse.js';
import type { Register } from '../../pauli/register.js';
import type { PauliSentence, PauliTerm } from '../../pauli/sentence.js';
import { refuseErrorCells } from '../../pauli/text/error-cells.js';
import { denseText, IDENTITY } from '../../pauli/word.js';
import { counted, formatBytes } from '../../text/format.js';
import { MAX_FILE_BYTES } from '../../text/read.js';
import type { Source } from '../../text/source.js';
import { hamiltonianOf } from '../hamiltonian.js';
import type { Content, Format } from './format.js';
import { holdsPairs, readPairs } from './pairs.js';

/** The most characters that a coefficient and the punctuation around it take. */
const TERM_OVERHEAD = 32;

/** The terms of a table, a literal or a sentence, with their complex coefficients. */
export function readWrittenTerms(source: Source, reader: PauliReader): WrittenTerm[] {
  refuseErrorCells(source);
  return readPairs(source, reader) ?? reader.read(source);
}

export function readWords(source: Source, register: Register, warn?: Warn): PauliSentence {
  const reader = new PauliReader(register, warn);
  return reader.sentence(readWrittenTerms(source, reader));
}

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
  summary: 'Lines of coefficient and word, a table of the two, or a sentence; qubit 0 is the leftmost letter',
  recognises: () => true,
  assumption: (text) =>
    holdsPairs(text) && hasDenseWords(text)
      ? 'qubit 0 is taken to be the leftmost letter; set hamiltonian.format to qiskit for the rightmost, or to paulis to confirm'
      : undefined,
  read: ({ source }, { register, warn }) => qubitContent(readWords(source, register, warn)),
  write: (hamiltonian) =>
    termsToWrite(hamiltonian.sentence())
      .map(({ coefficient, word }) => `${coefficient} ${denseText(word, hamiltonian.qubits)}\n`)
      .join(''),
};
