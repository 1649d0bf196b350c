// OpenFermion's QubitOperator and FermionOperator, as print() and save_operator(plain_text=True) write them.
import type { Warn } from '../../../errors.js';
import { largestMagnitude } from '../../../linalg/vectors.js';
import { popcount } from '../../../pauli/bits.js';
import { parseSentence } from '../../../pauli/parse.js';
import { indexedText, isIdentity, widthOf } from '../../../pauli/word.js';
import { failAt } from '../../../text/source.js';
import type { Hamiltonian } from '../../hamiltonian.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import { blanked, signedCoefficient, termsIn, withoutComments, withPlainScalars } from '../syntax/print-out.js';
import { CARETS, LadderSum } from '../terms/ladders.js';
import { qubitContent, termsToWrite } from './paulis.js';

const HEADER = /^\s*(\w+Operator):/i;
const FERMION_TERM = /([^[\]]*)\[([^[\]]*)\]/gy;

export function read({ source }: InputFile, { register, warn }: ReadContext): Content {
  const plain = withPlainScalars(withoutComments(source));
  const kind = HEADER.exec(plain.text)?.[1] ?? (plain.text.includes('^') ? 'FermionOperator' : 'QubitOperator');
  if (!/^(?:Qubit|Fermion)Operator$/i.test(kind))
    failAt(source, 0, `expected a QubitOperator or a FermionOperator, but found a ${kind}`);
  const body = blanked(plain, HEADER);
  if (/^Qubit/i.test(kind)) return qubitContent(parseSentence(body, register, warn));
  const sum = new LadderSum(source, register);
  for (const { 1: before, 2: inside, index } of termsIn(body, FERMION_TERM, '0.5 [1^ 0]')) {
    if (index > 0 && !/[-+−\n]/.test(before)) failAt(source, index, 'expected + or - between two terms');
    sum.addText(inside, index + before.length + 1, CARETS, signedCoefficient(source, index, before));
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
