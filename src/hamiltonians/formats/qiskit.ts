// Qiskit's print-outs, whose labels put qubit 0 on the right.
import { quote } from '../../catalog.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import { PauliReader, sentenceOf } from '../../pauli/parse.js';
import type { Register } from '../../pauli/register.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { denseText } from '../../pauli/word.js';
import { counted } from '../../text/format.js';
import { failAt, partOf, type Source } from '../../text/source.js';
import type { Format } from './format.js';
import { blanked, coefficientOf, groupOf, NUMPY_SCALAR, scaledTerms } from './pairs.js';
import { qubitContent, readWords, termsToWrite } from './paulis.js';

const SPARSE_PAULI_OP = /SparsePauliOp\s*[(.]/i;

/** What opflow's SummedOp and Aqua's operators print around their lines of terms. */
const FRAME = /^\s*SummedOp\(\[|^\s*Representation: paulis.*/i;
const SUMMED_OP_PUNCTUATION = /,[ \t]*$|^\]\)/gm;

/** The print-outs that do not name Qiskit: PauliSumOp's, Aqua's print_details() and to_list(). */
const UNNAMED_PRINTS = [
  /^\s*(?:[^\s*]+ \* \(\n\s*)?-?[\d(][^\s*]* \* [IXYZ]+[ \t]*\n\s*[-+] [\d(][^\s*]* \* [IXYZ]+\s/i,
  /^\s*[IXYZ]+\s+\([^()\n]*j\)/i,
  /^\s*\[\s*\(\s*["'][IXYZ]+["']/i,
];

const WHOLE_OPERATOR = new RegExp(
  String.raw`^\s*(?:\w+\s*=\s*)?(?:PauliSumOp\(\s*)?SparsePauliOp(?:\.from_list\((?<pairs>\s*\[[^\]]*\])|` +
    String.raw`\(\s*\[(?<labels>[^\]]*)\](?:\s*,\s*(?:coeffs\s*=\s*)?\[(?<coefficients>[^\]]*)\])?)[\s,]*\)` +
    String.raw`(?:\s*,\s*coeff\s*=(?<factor>\([^()]*\)|[^()]*)\))?\s*$`,
  'di',
);

const namesQiskit = (text: string): boolean => SPARSE_PAULI_OP.test(text) || FRAME.test(text);

const reversed = (label: string): string => [...label].reverse().join('');

/** The same text with each label turned round, which keeps every offset. */
function leftToRight(source: Source): Source {
  const foreign =
    /(?<![a-z])(?:[ixyz][\d(_₀-₉]|[ixyz][ ⊗@*]+[ixyz](?![a-hj-w]))/i.exec(source.text) ?? /\bi[IXYZ]/.exec(source.text);
  if (foreign) {
    const problem = 'a Qiskit label is one run of the letters I, X, Y and Z, with no index or phase';
    failAt(source, foreign.index, `${problem}; for other words set hamiltonian.format to paulis`);
  }
  return { locate: source.locate, text: source.text.replace(/(?<![a-z])[ixyz]{2,}(?![a-z])/gi, reversed) };
}

function unframed(source: Source): Source {
  if (!/^\s*SummedOp/i.test(source.text)) return blanked(source, FRAME);
  if (!/^\]\)\s*$/m.test(source.text))
    failAt(source, 0, 'this SummedOp does not end with "])"; is the file cut short?');
  return blanked(blanked(source, FRAME), SUMMED_OP_PUNCTUATION);
}

/** The items of a Python list, without its brackets. */
function itemsOf(list: Source): Source[] {
  return [...list.text.matchAll(/[^\s,][^,]*/g)].map(({ 0: item, index }) => {
    if (item.startsWith('...'))
      failAt(
        list,
        index,
        'numpy cut this print-out short; print again after numpy.set_printoptions(threshold=sys.maxsize)',
      );
    return partOf(list, index, item.trimEnd());
  });
}

function readOperator(source: Source, register: Register): PauliSentence {
  const match =
    WHOLE_OPERATOR.exec(source.text) ??
    failAt(
      source,
      0,
      "expected one whole SparsePauliOp(['XX', ...], coeffs=[...]) and nothing else; is the file cut short?",
    );
  const parts = match.groups ?? {};
  const part = (name: string): Source => groupOf(source, match, name);
  if (parts.pairs) return readWords(leftToRight(part('pairs')), register);

  const labels = itemsOf(part('labels'));
  const coefficients =
    parts.coefficients !== undefined
      ? itemsOf(part('coefficients')).map(coefficientOf)
      : labels.map((): Complex => [1, 0]);
  if (labels.length !== coefficients.length || labels.length === 0)
    failAt(
      part('labels'),
      0,
      `there are ${counted(labels.length, 'label')} and ${counted(coefficients.length, 'coefficient')}`,
    );
  const reader = new PauliReader(register);
  const terms = labels.flatMap((label, i) => {
    if (!/^(["'])\w+\1$/.test(label.text))
      failAt(label, 0, `expected a quoted label such as 'XIZ', but found ${quote(label.text)}`);
    return scaledTerms(reader.read(leftToRight(partOf(label, 1, label.text.slice(1, -1)))), coefficients[i]);
  });
  return sentenceOf(parts.factor ? scaledTerms(terms, coefficientOf(part('factor'))) : terms, reader.qubits);
}

export const qiskit: Format = {
  name: 'qiskit',
  title: 'Qiskit operator, qubit 0 rightmost',
  summary: "Qiskit's SparsePauliOp and its older print-outs; qubit 0 is the rightmost letter",
  recognises: ({ source: { text } }) =>
    namesQiskit(text.replace(/#.*/g, '')) || UNNAMED_PRINTS.some((print) => print.test(`${text}\n`)),
  assumption: (text) =>
    namesQiskit(text)
      ? undefined
      : 'it looks like a Qiskit print-out, so qubit 0 is taken to be the rightmost letter; set hamiltonian.format to paulis for the leftmost, or to qiskit to confirm',
  read({ source }, { register }) {
    const plain = blanked(blanked(source, /#.*/g), NUMPY_SCALAR);
    if (SPARSE_PAULI_OP.test(plain.text)) return qubitContent(readOperator(plain, register));
    return qubitContent(readWords(leftToRight(unframed(plain)), register));
  },
  write(hamiltonian) {
    const terms = termsToWrite(hamiltonian.sentence());
    const labels = terms.map(({ word }) => `'${reversed(denseText(word, hamiltonian.qubits))}'`);
    const list = (items: unknown[]): string => `[\n  ${items.join(',\n  ')}\n]`;
    return `SparsePauliOp(${list(labels)}, coeffs=${list(terms.map(({ coefficient }) => coefficient))})\n`;
  },
};
