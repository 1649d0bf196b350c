// What shows that a text is in one format or another. These tests run on every file, so the readers load only later.
import { linesOf, type Source } from '../../text/source.js';
import type { InputFile } from './format.js';
import { parseComplex } from './syntax/numbers.js';
import { cellsOf, delimiterOf, isWord, rowLines, withPoints } from './tables/cells.js';
import { isAtom } from './xyz/atoms.js';
import { isNamedXyz, isXyz } from './xyz/xyz.js';

type Evidence = (file: Pick<InputFile, 'source' | 'opening'>) => boolean;

const OPENING_LINES = 16;
const OPENING_LINE_LENGTH = 2048;

/** The first lines that hold more than a comment, trimmed and cut to a bounded length. */
export function openingOf({ text }: Source): string {
  const lines: string[] = [];
  for (const { line } of linesOf(text)) {
    const content = line.slice(0, OPENING_LINE_LENGTH).split('#', 1)[0].trimEnd();
    if (content !== '' && !content.startsWith('//') && lines.push(content) === OPENING_LINES) break;
  }
  return lines.join('\n');
}

export const startsWith = (bytes: Buffer, magic: string): boolean =>
  bytes.toString('latin1', 0, magic.length) === magic;

export const isNumpyFile = (bytes: Buffer): boolean =>
  startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, '\x93NUMPY');

const opensWith =
  (...patterns: RegExp[]): Evidence =>
  ({ opening }) =>
    patterns.some((pattern) => pattern.test(opening));

export const isCirq = opensWith(
  /"cirq_type"|\bcirq\.\w+\(|[XYZ]\((?:q\(\d|\(\d+, )/,
  /^-?\d+\.\d{3}\*(?:I[-+][\d.]+\*)?[XYZ]\([a-z]\S*$/,
);
export const isQulacs = opensWith(/^\{\s*"name"\s*:\s*"\w+QuantumOperator"/);
export const isXacc = opensWith(/^\( ?[-+−]?[\d.][-+\d.e]* ?, ?[-+−]?[\d.][-+\d.e]* ?\)/i);
export const isQiskitNature = opensWith(/^Fermionic Operator|\bFermionicOp\(|["'(] ?[-+]_\d+[ "']/i);

export const isOpenFermion = opensWith(
  /^\w+Operator:/i,
  /\[[\d ]*\^/,
  /^[-\d(n][^\s[]* \[(?:[XYZ]\d[^\]]*)?\][ \t]*(?:\+\n|$)/i,
);

export const isPennyLane = opensWith(
  /^\([^()j\n]+\) +\[[IXYZ]\d/i,
  /\b(?:(?:Pauli)?[IXYZ]|Identity)\([^()]/i,
  /\ba[⁺†]\(\d|^FermiSentence\(/,
);

export const namesQiskit = opensWith(
  /Sparse(?:PauliOp|Observable)\b|PauliSumOp[(.]|^SummedOp\(\[|^Representation: paulis/i,
);

/** Qiskit's [('XZ', [0, 2], 0.5), ...], which names its qubits. */
export const isSparseList = opensWith(
  /^(?:\w+ ?= ?)?\[\s*[[(]\s*["'][^"'\n]*["']\s*,\s*(?:\[[^\]]*\]|\([\d, ]*\)|array\([^)]*\))\s*,/,
);

/** The print-outs that do not name Qiskit: PauliSumOp's, Aqua's print_details() and to_list(). */
export const resemblesQiskit = opensWith(
  /^(?:[^\s*]+ \* \(\n)?-?[\d(][^\s*]* \* [IXYZ]+\n[-+] [\d(][^\s*]* \* [IXYZ]+(?:\s|$)/i,
  /^[IXYZ]+[ \t]+\([^()\n]*j\)/i,
  /^\[\s*\(\s*["'][IXYZ]+["']/i,
);

const SYMMER = /"hamiltonian"\s*:\s*\{\s*"[IXYZ][IXYZ\d ]*"\s*:/;

export const isSymmer: Evidence = ({ opening, source }) => opening.startsWith('{') && SYMMER.test(source.text);

/** A map, or a list in which a quote comes before any bare Pauli letter. */
export const isLiteral: Evidence = ({ opening, source }) =>
  /^(?:\w+ ?= ?)?(?:\{|(?:\[|\(\s*[[(])[^"'IXYZ]*(?:["']|$))/.test(opening) && /["']/.test(source.text);

/** Whether a text that opens with { holds an operator, and so is not a config. */
export function isOperatorJson(text: string): boolean {
  if (SYMMER.test(text) || /^\s*\{\s*(?:[{(]|"cirq_type")/.test(text)) return true;
  const hasSection = /(?<![\w-])(?:hamiltonian|lie|ansatz|optimizer|variables|sweep)["']?\s*:/i.test(text);
  return !hasSection && /["'](?:[IXYZ]+|[ixyz]+|[IXYZ]_? ?\(?\d[^"'\n]*|[-+]_\d[^"'\n]*|operator_list)["']/.test(text);
}

const PAULI_WORD = /(?<![a-ik-z])(?:[ixyz]+(?![a-z])|pauli[xyz]|identity)|\[\]/i;

const CONSTANT_LINES = /^(?:[-+\u2212( ]*[\d.][-+\d.ej()*/ ]*\n)+/;

/** One line of arithmetic, which is a multiple of the identity. */
export const isConstantText: Evidence = ({ opening }) => !opening.includes('\n') && CONSTANT_LINES.test(`${opening}\n`);

/** A Pauli word within the first lines after any constants, which may also hold a count or a bracket. */
export const isPauliText: Evidence = (file) =>
  isConstantText(file) || PAULI_WORD.test(file.opening.replace(CONSTANT_LINES, '').split('\n', 4).join('\n'));

const isNumber = (text: string): boolean => parseComplex(withPoints(text)) !== undefined;
/** A cell that stands where a number should, so that the reader can say what is wrong with it. */
const isBrokenNumber = (text: string): boolean => /^(?:[-+]?(?:nan|inf)|\.\.\.|\([\d.]+\))$/i.test(text);
const textsOf = (line: string): string[] =>
  cellsOf(line, delimiterOf(line))
    .map(({ text }) => text)
    .filter(Boolean);
const firstRows = (opening: string): string[] => Array.from(rowLines(opening), ({ line }) => line);

/** The start of a term, even of a misspelt one, as opposed to that of a name. */
const TERM_START = /^(?:[ixyz]+(?!\p{L})|pauli[xyz]|identity|nan\b|np\.)/iu;

/** A title or the headings of columns: names, none of them a Pauli word, or pandas' 0, 1, 2. */
export function isCaption(line: string): boolean {
  const cells = textsOf(line);
  if ((cells.length > 1 || /^[,;]/.test(line)) && cells.every((text, i) => text === `${i}`)) return true;
  const [first = '', second = ''] = cells;
  if (!/^\p{L}/u.test(first) || TERM_START.test(first) || line.endsWith('=')) return false;
  const misspeltRow = cells.length === 2 && isNumber(second) && !/[a-hj-w]{3}/i.test(first);
  return !misspeltRow && !cells.some((text) => text.length > 1 && isWord(text));
}

/** A row with a Pauli word and a number. Between spaces it has nothing else, since it may be a sum. */
export function isTermRow(line: string): boolean {
  const cells = textsOf(line);
  const words = cells.filter(isWord).length;
  const numbers = cells.filter((text) => isNumber(text) || isBrokenNumber(text)).length;
  return numbers > 0 && (delimiterOf(line) === ' ' ? words === 1 && numbers === cells.length - 1 : words > 0);
}

/** Rows under a heading, rows with a delimiter, or rows whose coefficient is last. "0.5 XX" alone starts a sum. */
export const isTable: Evidence = ({ opening }) => {
  const lines = firstRows(opening);
  const start = lines.findIndex((line) => !isCaption(line));
  const [first, second] = start === -1 ? [] : lines.slice(start);
  if (first === undefined) return false;
  const rows = lines.slice(start, start + 3);
  if (rows.some((row) => (start > 0 || /[,;:|]/.test(row)) && isTermRow(row))) return true;
  if (start > 0) return rows.some((row) => /[,;]/.test(row) && textsOf(row).some(isWord));
  if (!isTermRow(first)) return false;
  const cells = textsOf(first);
  // Between spaces, the (0.5) of "ZZ (0.5)" is a factor, and not a spreadsheet's -0.5.
  if (/^[^\t]* \([\d.]+\)$/.test(first)) return false;
  // "X 0" and "0.5 X 0" are Qulacs's words, and a lone "Z0 -1" may be a difference.
  if (/(?:^|\s)[ixyz] +\d+$/i.test(first) || (second === undefined && /^[\w ]+ [-+−]/.test(first))) return false;
  return (
    isWord(cells[0]) || (cells.length === 3 && /^\d+$/.test(cells[0]) && second !== undefined && isTermRow(second))
  );
};

export const isNestedNumbers: Evidence = ({ opening, source }) =>
  /^(?:\w+ ?= ?)?(?:[\w.]+\(\s*)?[[{]\s*[[{]\s*(?:[-+−.\d([]|np\.)/.test(opening) && !/["'][IXYZ]/i.test(source.text);

/** Rows of an atomic number, three coordinates and perhaps a vector. A matrix differs in mirroring its entries. */
function areAtoms(rows: readonly string[][]): boolean {
  if (!rows.every((row) => row.length >= 4 && row.length <= 7 && /^[1-9]\d?$/.test(row[0]))) return false;
  const block = rows.slice(0, 4).map((row) => row.map((text) => parseComplex(withPoints(text))?.[0]));
  const mirrored = block.flatMap((row, i) => row.slice(0, i).map((value, j) => value === block[j][i]));
  return 2 * mirrored.filter(Boolean).length <= mirrored.length;
}

/** Atoms, perhaps below a comment of numbers, such as the charge and the multiplicity. */
const isGeometry = (rows: readonly string[][]): boolean =>
  areAtoms(rows) || (rows.length > 1 && rows[1].length !== rows[0].length && isAtom(rows[1].join(' ')));

const MATLAB_MATRIX = /^(?:\w+ ?= ?)?\[[-+\d. \t,eij]*[;\n][-+\d.\s,;eij]*(?:\];?)?$/;
/** As many cells of a row as are looked at. */
const OPENING_CELLS = 16;

/** Nested lists of numbers, or rows of numbers, perhaps below titles, labels or their size. */
export const isDenseMatrix: Evidence = (file) => {
  if (isNestedNumbers(file) || MATLAB_MATRIX.test(file.opening)) return true;
  if (isNamedXyz(file.source) && isXyz(file.source.text)) return false;
  const rows = firstRows(file.opening).map((line) => textsOf(line).slice(0, OPENING_CELLS));
  const isNumeric = (row: string[] = []): boolean =>
    row.length > 1 && row.every((text) => isNumber(text) || isBrokenNumber(text));
  const start = rows.findIndex((row) => row.some(isWord) || isNumber(row[0] ?? ''));
  if (start === -1)
    return rows.length > 2 && rows[0][0] === rows[1][0] && !isNumber(rows[0][1] ?? '0') && isNumeric(rows[1].slice(1));
  const [top, ...body] = rows.slice(start);
  if (top.length === 1)
    return isNumeric(body[0]) && body[0].length === Math.min(OPENING_CELLS, Number(top[0])) && !isGeometry(body);
  if (!isNumeric(top) || areAtoms([top, ...body])) return false;
  return body.length === 0 || (body[0].length <= top.length + 1 && !body.slice(0, 3).flat().some(isWord));
};
