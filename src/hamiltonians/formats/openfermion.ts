// OpenFermion's QubitOperator and FermionOperator, as print() and save_operator(plain_text=True) write them.
import type { Warn } from '../../errors.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { popcount } from '../../pauli/bits.js';
import { indexedText, isIdentity, widthOf } from '../../pauli/word.js';
import { failAt } from '../../text/source.js';
import type { Hamiltonian } from '../hamiltonian.js';
import type { Content, InputFile, ReadContext } from './format.js';
import { CARETS, LadderSum } from './ladders.js';
import { termsToWrite } from './paulis.js';
import { blanked, signedCoefficient, termsIn, withoutComments } from './print-out.js';
import { TermList } from './term-list.js';

const HEADER = /^\s*(\w+Operator):/i;
const TERM = /([^[\]]*)\[([^[\]]*)\]/gy;

export function read({ source }: InputFile, context: ReadContext): Content {
  const plain = withoutComments(source);
  const kind = HEADER.exec(plain.text)?.[1] ?? (plain.text.includes('^') ? 'FermionOperator' : 'QubitOperator');
  if (!/^(?:Qubit|Fermion)Operator$/i.test(kind))
    failAt(source, 0, `expected a QubitOperator or a FermionOperator, but found a ${kind}`);
  const sum = /^Qubit/i.test(kind) ? new TermList(source, context) : new LadderSum(source, context.register);
  const example = sum instanceof TermList ? '0.5 [X0 Z1]' : '0.5 [1^ 0]';
  for (const { 1: before, 2: inside, index } of termsIn(blanked(plain, HEADER), TERM, example)) {
    const coefficient = signedCoefficient(source, index, before);
    const offset = index + before.length + 1;
    if (index > 0 && !/[-+−\n]/.test(before)) failAt(source, index, 'expected + or - between two terms');
    if (sum instanceof TermList) sum.addWord(inside.replaceAll('\n', ' '), offset, coefficient);
    else sum.addText(inside, offset, CARETS, coefficient);
  }
  return sum.content();
}

export function write(hamiltonian: Hamiltonian, warn: Warn): string {
  const sentence = hamiltonian.sentence();
  const { qubits } = sentence;
  const width = largestMagnitude(sentence.terms.map(({ word }) => widthOf(word)));
  if (width < qubits && qubits > 1)
    warn(
      `no term acts on the last qubit, and this format has no qubit count; read it back with hamiltonian.qubits: ${qubits}`,
    );
  const factors = sentence.terms.reduce((sum, { word }) => sum + popcount(word.x | word.z), 0);
  const lines = termsToWrite(sentence, factors * (`${qubits}`.length + 2)).map(
    ({ coefficient, word }) => `${coefficient} [${isIdentity(word) ? '' : indexedText(word)}]`,
  );
  return `QubitOperator:\n${lines.join(' +\n')}\n`;
}
