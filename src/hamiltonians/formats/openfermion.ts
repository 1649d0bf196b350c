// OpenFermion's QubitOperator and FermionOperator, as print() and save_operator(plain_text=True) write them.
import { quote } from '../../catalog.js';
import { locating } from '../../errors.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { popcount } from '../../pauli/bits.js';
import { parseSentence } from '../../pauli/parse.js';
import { type PauliSentence, TermSum } from '../../pauli/sentence.js';
import { indexedText, isIdentity, widthOf } from '../../pauli/word.js';
import { counted, formatCount } from '../../text/format.js';
import { failAt, partOf, type Source } from '../../text/source.js';
import { checkModeCount } from '../encoding.js';
import { addLadders, type Ladder } from '../fermions.js';
import type { Format } from './format.js';
import { blanked, coefficientOf, NUMPY_SCALAR } from './pairs.js';
import { qubitContent, termsToWrite } from './paulis.js';

const HEADER = /^\s*(\w+Operator):/i;
const LADDER_PRINT = /\[[\d ]*\^/;
const QUBIT_PRINT = /^\s*[-\d(][^\s[]* \[(?:[XYZ]\d[^\]]*)?\][ \t]*(?:\+[ \t]*\n|\s*$)/i;

/** A product of k ladder operators is 2^k words. */
const MAX_EXPANDED_WORDS = 2 ** 25;
const MAX_LADDERS = 16;

/** OpenFermion leaves terms below this out of its print-outs, and with them some conjugates. */
const PRINT_CUTOFF = 1e-8;
const CANCELLED = 1e-15;

function laddersOf(source: Source, modes: number | undefined): Ladder[] {
  return [...source.text.matchAll(/\S+/g)].map(({ 0: factor, index }, position) => {
    if (!/^\d+\^?$/.test(factor))
      failAt(source, index, `expected a ladder operator such as 3 or 3^, but found ${quote(factor)}`);
    if (position === MAX_LADDERS)
      failAt(source, index, `this term is past the limit of ${MAX_LADDERS} ladder operators`);
    const mode = Number.parseInt(factor, 10);
    if (modes !== undefined && mode >= modes)
      failAt(source, index, `mode ${mode} is out of range: with ${counted(modes, 'qubit')} the last is ${modes - 1}`);
    locating(
      () => source.locate(index),
      () => checkModeCount(mode + 1),
    );
    return { mode, creates: factor.endsWith('^') };
  });
}

/** The operator under Jordan-Wigner. */
function readFermions(source: Source, declared: number | undefined): PauliSentence {
  const sum = new TermSum();
  let [modes, words, end] = [declared ?? 1, 0, 0];
  for (const match of source.text.matchAll(/([^[\]]*)\[([^[\]]*)\]/gy)) {
    const [whole, before, inside] = match;
    const sign = /^[\s+]*-?\s*$/.test(before) ? (before.includes('-') ? -1 : 1) : undefined;
    const coefficient = sign ? ([sign, 0] as const) : coefficientOf(partOf(source, end, before));
    const ladders = laddersOf(partOf(source, end + before.length + 1, inside), declared);
    words += 2 ** ladders.length;
    if (words > MAX_EXPANDED_WORDS)
      failAt(
        source,
        end,
        `the terms multiply out to more than the limit of ${formatCount(MAX_EXPANDED_WORDS)} Pauli words`,
      );
    modes = Math.max(modes, ...ladders.map(({ mode }) => mode + 1));
    addLadders(sum, ladders, coefficient);
    end += whole.length;
  }
  if (end === 0 || /\S/.test(source.text.slice(end)))
    failAt(source, end, 'expected a term such as 0.5 [1^ 0]; is the file cut short?');
  return hermitianPart(sum, modes, source);
}

function hermitianPart({ terms }: TermSum, qubits: number, source: Source): PauliSentence {
  const scale = largestMagnitude(terms.map(({ re, im }) => Math.hypot(re, im)));
  if (!Number.isFinite(scale)) failAt(source, 0, 'the coefficients add up to more than a finite number');
  const stray = terms.find(({ im }) => Math.abs(im) > PRINT_CUTOFF * Math.min(1, scale));
  if (stray) {
    const evidence = `under Jordan-Wigner ${indexedText(stray.word)} has the imaginary coefficient ${stray.im}`;
    failAt(source, 0, `the operator is not Hermitian: ${evidence}; each term needs its conjugate`);
  }
  const kept = terms.filter(({ re }) => Math.abs(re) > CANCELLED * scale);
  return { qubits, terms: kept.map(({ re, word }) => ({ coefficient: re, word })) };
}

export const openfermion: Format = {
  name: 'openfermion',
  title: 'OpenFermion operator',
  summary: "OpenFermion's QubitOperator or FermionOperator, printed or saved as plain text",
  recognises: ({ source }) =>
    [HEADER, LADDER_PRINT, QUBIT_PRINT].some((start) => start.test(source.text.replace(/#.*/g, ''))),
  read({ source }, { register }) {
    const plain = blanked(blanked(source, /#.*/g), NUMPY_SCALAR);
    const kind = HEADER.exec(plain.text)?.[1] ?? (LADDER_PRINT.test(plain.text) ? 'FermionOperator' : 'QubitOperator');
    const body = blanked(plain, HEADER);
    if (/^Qubit/i.test(kind)) return qubitContent(parseSentence(body, register));
    if (!/^Fermion/i.test(kind))
      failAt(source, 0, `expected a QubitOperator or a FermionOperator, but found a ${kind}`);
    return { kind: 'modes', sentence: readFermions(body, register.qubits ?? register.labels?.length) };
  },
  write(hamiltonian, warn) {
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
  },
};
