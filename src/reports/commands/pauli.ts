import type { Complex } from '../../linalg/complex-matrix.js';
import { significant } from '../../text/format.js';
import type { Commutation, ComplexTermData, PauliMatrix, ProductResult } from '../../workflows/pauli.js';

const short = (value: number): number => significant(value, 12);

/** 2, -1j or (1+2j), as the parser reads them. */
function complexText([re, im]: Complex): string {
  if (im === 0) return `${short(re)}`;
  return re === 0 ? `${short(im)}j` : `(${short(re)}${im > 0 ? '+' : ''}${short(im)}j)`;
}

function sumText(terms: readonly ComplexTermData[]): string {
  const parts = terms.map(([coefficient, word]) => `${complexText(coefficient)} ${word}`.replace(/^(-?)1 /, '$1'));
  return parts.join(' + ').replaceAll('+ -', '- ') || '0';
}

export const productReport = ({ terms }: ProductResult): string => sumText(terms);

export function commutationReport({ commutes, qubit_wise: qubitWise, commutator }: Commutation): string {
  if (commutes) return qubitWise ? 'yes, and qubit by qubit' : 'yes, but not qubit by qubit';
  return `no: AB - BA = ${sumText(commutator)}`;
}

export function matrixReport({ matrix }: PauliMatrix): string {
  const cells = matrix.map((row) => row.map(complexText));
  const width = cells.flat().reduce((widest, cell) => Math.max(widest, cell.length), 0);
  return cells.map((row) => row.map((cell) => cell.padStart(width)).join(' ')).join('\n');
}

/** Pieces of a list's text, for a list too long to hold. */
export function* listText(qubits: number, words: Iterable<string>, json?: boolean): Generator<string> {
  let [text, separator] = [json ? `{\n  "qubits": ${qubits},\n  "words": [` : '', ''];
  for (const word of words) {
    text += json ? `${separator}\n    "${word}"` : `${word}\n`;
    separator = ',';
    if (text.length < 2 ** 16) continue;
    yield text;
    text = '';
  }
  yield json ? `${text}\n  ]\n}\n` : text;
}
