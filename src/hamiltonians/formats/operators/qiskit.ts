// Qiskit's qubit operators, printed or as the code that builds them. Its labels put qubit 0 on the right.
import { quote } from '../../../catalog.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { parseSentence } from '../../../pauli/parse.js';
import { denseText } from '../../../pauli/word.js';
import { counted } from '../../../text/format.js';
import { failAt, type Source } from '../../../text/source.js';
import type { Hamiltonian } from '../../hamiltonian.js';
import { isLiteral, isTable } from '../evidence.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import {
  complexIn,
  fieldsOf,
  itemsOf,
  type Literal,
  mismatch,
  parseLiteral,
  textOf,
  wholeNumberOf,
} from '../syntax/literal.js';
import { blanked, checkTermCount, signedCoefficient, startOf, termsIn, withoutComments } from '../syntax/print-out.js';
import { addLiteral } from '../tables/json.js';
import { addTable } from '../tables/table.js';
import { type Factor, NOT_A_QISKIT_LABEL, reversed, TermList } from '../terms/term-list.js';
import { qubitContent, termsToWrite } from './paulis.js';

const AQUA_HEADING = /^\s*Representation: paulis, qubits: (\d+), size: (\d+)/i;
const OBSERVABLE_HEADING = /^\s*<SparseObservable with (\d+) terms? on (\d+) qubits?:/;
const OBSERVABLE_TERM = /((?:^|\s*\+)\s*\([^()]*\))\(([^()]*)\)/gy;

/** <SparseObservable with 2 terms on 3 qubits: (0.5+0j)(X_2 Z_0) + (1+0j)(0_1)> */
function addObservable(source: Source, terms: TermList): void {
  const [, stated, qubits] =
    OBSERVABLE_HEADING.exec(source.text) ??
    failAt(source, 0, 'expected <SparseObservable with N terms on N qubits: ...>');
  if (!source.text.trimEnd().endsWith('>'))
    failAt(source, 0, 'this SparseObservable does not end with ">"; is the file cut short?');
  terms.stateQubits(Number(qubits), 0);
  let count = 0;
  for (const match of termsIn(
    blanked(blanked(source, OBSERVABLE_HEADING), />\s*$/),
    OBSERVABLE_TERM,
    '(0.5+0j)(X_2 Z_0)',
  )) {
    const factors = (match[2].match(/\S+/g) ?? []).map((factor): Factor => {
      if (!/^._\d+$/.test(factor))
        failAt(source, startOf(match), `expected a factor such as X_2, but found ${quote(factor)}`);
      return [factor[0], factor.slice(2)];
    });
    terms.addFactors(factors, startOf(match), signedCoefficient(source, match.index, match[1]));
    count++;
  }
  checkTermCount(source, Number(stated), count);
}

/** SparseObservable.from_list([('0I+', 0.5)]), whose labels may hold projectors. */
function addProjectorLabels(list: Literal, terms: TermList): void {
  const { source } = terms;
  for (const item of itemsOf(source, list, 'a list of terms')) {
    const [label, coefficient] = itemsOf(source, item, 'a label and its coefficient', 2);
    const factors = [...reversed(textOf(label))].map((symbol, qubit): Factor => [symbol, qubit]);
    terms.addFactors(factors, label.offset, complexIn(source, coefficient));
  }
}

/** SparsePauliOp(labels, coeffs=...), each coefficient times `scale`. */
function addLabels(call: Literal & { kind: 'call' }, terms: TermList, [re, im]: Complex): void {
  const { source } = terms;
  const [named] = fieldsOf(source, call, ['coeffs?']);
  const [data, values = named, extra] = call.items;
  if (!data || extra || (named && values !== named)) mismatch(source, call, "SparsePauliOp(['XX', ...], coeffs=[...])");
  const listOf = (value: Literal): readonly Literal[] => (value.kind === 'list' ? value.items : [value]);
  const labels = listOf(data);
  const coefficients = values
    ? listOf(values).map((value) => complexIn(source, value))
    : labels.map((): Complex => [1, 0]);
  if (labels.length !== coefficients.length)
    failAt(
      source,
      data.offset,
      `there are ${counted(labels.length, 'label')} and ${counted(coefficients.length, 'coefficient')}`,
    );
  labels.forEach((label, i) => {
    if (label.kind !== 'string' || label.text === '') mismatch(source, label, "a quoted label such as 'XIZ'");
    const [a, b] = coefficients[i];
    terms.addWord(label.text, label.offset, [re * a - im * b, re * b + im * a]);
  });
}

function addCall(call: Literal & { kind: 'call' }, terms: TermList): void {
  const { source } = terms;
  const [first, second, third] = call.items;
  const name = call.name.replace(/^(?:[a-z_]+\.)+/, '');
  if (/^SparsePauliOp$/i.test(name)) addLabels(call, terms, [1, 0]);
  else if (/^PauliSumOp$/i.test(name) && first?.kind === 'call' && /^SparsePauliOp$/i.test(first.name) && !second) {
    const [scale] = fieldsOf(source, call, ['coeff?']);
    addLabels(first, terms, scale ? complexIn(source, scale) : [1, 0]);
  } else if (/^(?:SparsePauliOp|SparseObservable|PauliSumOp)\.from_(?:sparse_)?list$/i.test(name) && first && !third) {
    const [qubits = second] = fieldsOf(source, call, ['num_qubits?']);
    if (qubits) terms.stateQubits(wholeNumberOf(source, qubits), qubits.offset);
    (name === 'SparseObservable.from_list' ? addProjectorLabels : addLiteral)(first, terms);
  } else mismatch(source, call, 'a SparsePauliOp or a SparseObservable');
}

function addOperator(value: Literal, terms: TermList): void {
  if (value.kind === 'call') addCall(value, terms);
  else addLiteral(value, terms);
}

/** A sum such as 0.5 * IX - 0.2 * ZI, perhaps in opflow's SummedOp([...]), with each label turned round. */
function leftToRight(source: Source): Source {
  const framed = /^\s*SummedOp/i.test(source.text);
  if (framed && !/^\]\)\s*$/m.test(source.text))
    failAt(source, 0, 'this SummedOp does not end with "])"; is the file cut short?');
  const { text } = framed ? blanked(source, /^\s*SummedOp\(\[|,(?=[ \t]*\n)|(?<=\n)\]\)/gi) : source;
  const foreign =
    /(?<![a-z])(?:[ixyz][\d(_₀-₉]|[ixyz][ ⊗@*]+[ixyz](?![a-hj-w])|[ixyz] +\d+(?![\d.]))/i.exec(text) ??
    /\bi[IXYZ]/.exec(text);
  if (foreign) failAt(source, foreign.index, NOT_A_QISKIT_LABEL);
  return { locate: source.locate, text: text.replace(/(?<![a-z])[ixyz]{2,}(?![a-z])/gi, reversed) };
}

export function read(file: InputFile, context: ReadContext): Content {
  const source = withoutComments(file.source);
  const terms = new TermList(source, context, 'rightmost');
  const aqua = AQUA_HEADING.exec(source.text);
  if (aqua) {
    terms.stateQubits(Number(aqua[1]), 0);
    checkTermCount(source, Number(aqua[2]), addTable(blanked(source, AQUA_HEADING), terms));
  } else if (file.opening.startsWith('<')) addObservable(source, terms);
  else if (/(?:Op|Observable)(?<!SummedOp)[(.]/i.test(file.opening) || isLiteral(file))
    addOperator(parseLiteral(file.source), terms);
  else if (isTable(file)) addTable(source, terms);
  else return qubitContent(parseSentence(leftToRight(source), context.register, context.warn));
  return terms.content();
}

export function write(hamiltonian: Hamiltonian): string {
  const terms = termsToWrite(hamiltonian.sentence());
  const labels = terms.map(({ word }) => `'${reversed(denseText(word, hamiltonian.qubits))}'`);
  const list = (items: unknown[]): string => `[\n  ${items.join(',\n  ')}\n]`;
  return `SparsePauliOp(${list(labels)}, coeffs=${list(terms.map(({ coefficient }) => coefficient))})\n`;
}
