// Words and coefficients in JSON or a Python literal: a map, pairs, records, parallel lists, or any layout of pandas.
import { quote } from '../../../catalog.js';
import { counted } from '../../../text/format.js';
import { failAt, type Source } from '../../../text/source.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import {
  complexIn,
  type Entry,
  fieldOf,
  fieldsOf,
  isScalar,
  itemsOf,
  type Literal,
  mismatch,
  parseLiteral,
  textOf,
  wholeNumberOf,
} from '../syntax/literal.js';
import { type Factor, TermList } from '../terms/term-list.js';
import { isWord } from './cells.js';
import { addRows, COEFFICIENT_HEADING, type Table } from './columns.js';

const MAX_KEYS_LISTED = 8;

const QUBIT_COUNT = /^(?:n(?:um)?_?qubits|qubits|qubit_count)$/i;
const OPERATOR_KEY = /^(?:(?:qubit_)?(?:hamiltonian|operator|op)|observable|(?:pauli_)?terms|paulis|data)$/i;

const isQuotedWord = (value: Literal | undefined): boolean => value?.kind === 'string' && isWord(value.text);

/** A list's items, or the values of a map from row numbers, as pandas writes a column. */
function cellsIn(value: Literal): readonly Literal[] | undefined {
  if (value.kind === 'list') return value.items;
  return value.kind === 'map' && value.entries.every(([key]) => /^\d+$/.test(textOf(key)))
    ? value.entries.map(([, cell]) => cell)
    : undefined;
}

/** Accounts for the entries whose values are not among `used`: one may give the qubits, and the rest draw a warning. */
export function takeOtherKeys(
  entries: readonly Entry[],
  used: readonly (Literal | undefined)[],
  terms: TermList,
): void {
  const { source } = terms;
  const others = entries.filter(([, value]) => !used.includes(value));
  const width = others.find(([key, value]) => QUBIT_COUNT.test(textOf(key)) && value.kind === 'number');
  if (width) terms.stateQubits(wholeNumberOf(source, width[1]), width[1].offset);
  const ignored = others.filter((entry) => entry !== width).map(([key]) => key);
  if (ignored.length === 0) return;
  const names = ignored.slice(0, MAX_KEYS_LISTED).map((key) => quote(textOf(key)));
  terms.warnAt(
    ignored[0].offset,
    `only the terms are read; ignoring ${names.join(', ')}${ignored.length > MAX_KEYS_LISTED ? ' and more' : ''}`,
  );
}

/** Rows from columns, which must be of one length and, where they number their rows, number them alike. */
function transposed(source: Source, columns: readonly Literal[]): Literal[][] {
  const cells = columns.map((column) => cellsIn(column) ?? mismatch(source, column, 'a list'));
  const numbering = (column: Literal): string =>
    column.kind === 'map' ? column.entries.map(([key]) => textOf(key)).join() : '';
  columns.forEach((column, i) => {
    if (cells[i].length !== cells[0].length)
      failAt(
        source,
        column.offset,
        `this list has ${counted(cells[i].length, 'item')}, but the first has ${cells[0].length}`,
      );
    if (numbering(column) !== numbering(columns[0]))
      failAt(source, column.offset, 'this column numbers its rows differently from the first');
  });
  return cells[0].map((_, row) => cells.map((column) => column[row]));
}

function tableOfRecords(source: Source, records: readonly Literal[]): Table {
  const headings = records[0].kind === 'map' ? records[0].entries.map(([key]) => textOf(key)) : [];
  return { headings, rows: records.map((record) => fieldsOf(source, record, headings)) };
}

/** Qiskit's sparse term ('XZ', [0, 2], 0.5). */
function addSparseTerm(item: Literal, terms: TermList): void {
  const { source } = terms;
  const [letters, indices, coefficient] = itemsOf(source, item, "a term such as ('XZ', [0, 2], 0.5)", 3);
  if (letters.kind !== 'string') mismatch(source, letters, 'quoted letters');
  const qubits = itemsOf(source, indices, `a list of ${counted(letters.text.length, 'qubit')}`, letters.text.length);
  const factors = qubits.map((qubit, i): Factor => [letters.text[i], wholeNumberOf(source, qubit)]);
  terms.addFactors(factors, letters.offset, complexIn(source, coefficient));
}

function addList(items: readonly Literal[], terms: TermList): void {
  const { source } = terms;
  const [first] = items;
  if (!first) return;
  if (first.kind === 'map') {
    addRows(tableOfRecords(source, items), terms);
    return;
  }
  const rows = items.map((item) => itemsOf(source, item, 'a word with its coefficient, in brackets'));
  if (rows[0].length === 3 && rows[0][1].kind === 'list') {
    for (const item of items) addSparseTerm(item, terms);
    return;
  }
  const parallel = rows.length === 2 && rows.some((row) => row.length > 0 && row.every(isQuotedWord));
  addRows({ rows: parallel ? transposed(source, items) : rows }, terms);
}

/** OpenFermion's word ((0, 'X'), (2, 'Z')). */
function factorsOf(source: Source, word: Literal): Factor[] {
  return itemsOf(source, word, 'a quoted Pauli word').map((factor) => {
    const [qubit, letter] = itemsOf(source, factor, "a factor such as (0, 'X')", 2);
    if (letter.kind !== 'string') mismatch(source, letter, "'X', 'Y' or 'Z'");
    return [letter.text, wholeNumberOf(source, qubit)];
  });
}

function addEntries(entries: readonly Entry[], terms: TermList): void {
  const { source } = terms;
  for (const [key, value] of entries) {
    if (key.kind === 'string') terms.addWord(key.text, key.offset, complexIn(source, value));
    else terms.addFactors(factorsOf(source, key), key.offset, complexIn(source, value));
  }
}

/** The lists that stand beside a list of words, and are as long as it or are named as coefficients. */
function columnsAmong(entries: readonly Entry[]): Entry[] {
  const lists = entries.map(([, value]) => cellsIn(value));
  const words = lists.filter((cells) => cells?.some(isQuotedWord));
  if (words.length === 0) return [];
  return entries.filter(
    ([key], i) =>
      lists[i] &&
      (words.includes(lists[i]) || lists[i].length === words[0]?.length || COEFFICIENT_HEADING.test(textOf(key))),
  );
}

/** Adds the terms of a map whose keys are names, and returns the values that it has accounted for. */
function addNamed(map: Literal & { kind: 'map' }, terms: TermList): (Literal | undefined)[] {
  const { source } = terms;
  const [names, index, data, schema] = ['columns', 'index', 'data', 'schema'].map((key) => fieldOf(map, key));
  if (names && data) {
    const headings = itemsOf(source, names, 'a list of headings').map(textOf);
    const rows = itemsOf(source, data, 'a list of rows').map((row) => itemsOf(source, row, 'a row'));
    if (index) itemsOf(source, index, `an index of ${counted(rows.length, 'row')}`, rows.length);
    addRows({ headings, rows }, terms);
    return [names, index, data];
  }
  const columns = columnsAmong(map.entries);
  if (columns.length > 0) {
    const values = columns.map(([, value]) => value);
    addRows({ headings: columns.map(([key]) => textOf(key)), rows: transposed(source, values) }, terms);
    return values;
  }
  const nested = map.entries.filter(([, value]) => !isScalar(value));
  const named = nested.length === 1 ? nested : nested.filter(([key]) => OPERATOR_KEY.test(textOf(key)));
  if (named.length !== 1) {
    const keys = map.entries.slice(0, MAX_KEYS_LISTED).map(([key]) => quote(textOf(key)));
    failAt(source, map.offset, `expected Pauli words with their coefficients, but found the keys ${keys.join(', ')}`);
  }
  addLiteral(named[0][1], terms);
  return [named[0][1], schema];
}

function addMap(map: Literal & { kind: 'map' }, terms: TermList): void {
  const records = cellsIn(map);
  if (records) addList(records, terms);
  else if (map.entries.some(([key]) => key.kind === 'list' || isQuotedWord(key) || /^[IXYZ][\d(_]/.test(textOf(key))))
    addEntries(map.entries, terms);
  else takeOtherKeys(map.entries, addNamed(map, terms), terms);
}

export function addLiteral(value: Literal, terms: TermList): void {
  if (value.kind === 'map') addMap(value, terms);
  else addList(itemsOf(terms.source, value, 'a list or a map of terms'), terms);
}

export function read({ source }: InputFile, context: ReadContext): Content {
  const terms = new TermList(source, context);
  addLiteral(parseLiteral(source), terms);
  return terms.content();
}
