import { range } from '../../linalg/vectors.js';
import { sentenceText } from '../../pauli/sentence.js';
import { wordOf } from '../../pauli/word.js';
import { csvText } from '../../text/csv.js';
import { counted, formatCount, formatEnergy, significant } from '../../text/format.js';
import type { Element, MatrixEntry, StructureConstant } from '../../workflows/dla/details.js';
import type { DlaResult, Whole } from '../../workflows/dla/result.js';
import { facts, paragraphs, table } from '../terminal.js';
import { parametersText, reachText } from './dla-reach.js';

/** A square table is drawn up to this dimension, if it also fits the terminal. */
const MAX_TABLE_ROWS = 16;

const MAX_PROSE_WIDTH = 100;

const METHODS: Readonly<Record<DlaResult['method'], string>> = {
  graph: 'exact, from the anticommutation graph',
  exact: 'exact, by elimination modulo primes',
  rounded: 'in floating point, closed to within rounding',
  roots: 'in floating point, from the roots of its matrices',
  certificate: 'proved full by a certificate modulo a prime',
};

const OTHER_NAMES: Readonly<Record<string, string>> = { su2: 'so(3) = sp(1)', so5: 'sp(2)', su4: 'so(6)' };

const ASSUMPTIONS =
  'The variance is that of the energy over circuits deep enough to be a 2-design of the group, from the initial state and without noise (Ragone et al., arXiv:2309.09342).';

const rounded = (value: number): number => significant(value, 10);

/** All the digits of a whole number, and after a long one its size. */
export function wholeText(value: Whole): string {
  const digits = String(value);
  const size = digits.length > 15 ? ` (about ${digits[0]}.${digits.slice(1, 4)}e${digits.length - 1})` : '';
  return formatCount(BigInt(value)) + size;
}

/** Prose in lines that fit the terminal. */
function wrapped(text: string | null, width: number): string | undefined {
  return text?.replace(new RegExp(`(.{1,${Math.min(width, MAX_PROSE_WIDTH)}}|\\S+)(?: +|$)`, 'g'), '$1\n').trimEnd();
}

function elementText(element: Element, labels?: readonly string[]): string {
  const terms = element.map(([coefficient, word]) => ({ coefficient: rounded(coefficient), word: wordOf(word) }));
  return sentenceText({ qubits: 0, terms }, labels);
}

/** The entries as a square, or undefined if that is too large. */
function square(size: number, width: number, cell: (row: number, column: number) => string): string | undefined {
  if (size > MAX_TABLE_ROWS) return undefined;
  const names = range(size).map((i) => `G${i}`);
  const text = table(
    ['', ...names],
    names.map((name, row) => [name, ...range(size).map((column) => cell(row, column))]),
  );
  return text.split('\n').every((line) => line.length <= width) ? text : undefined;
}

function bracketsText(constants: readonly StructureConstant[], size: number, width: number): string {
  if (constants.length === 0) return 'All brackets are zero.';
  const brackets = new Map<number, string>();
  for (const [gamma, alpha, beta, value] of constants) {
    const before = brackets.get(alpha * size + beta);
    const sign = before ? `${before}${value < 0 ? ' - ' : ' + '}` : value < 0 ? '-' : '';
    const factor = rounded(Math.abs(value));
    brackets.set(alpha * size + beta, `${sign}${factor === 1 ? '' : `${factor} `}G${gamma}`);
  }
  const drawn = square(size, width, (row, column) => brackets.get(row * size + column) ?? '0');
  if (drawn) return `Brackets: [i row, i column] = i entry\n${drawn}`;
  const pairs = [...brackets.keys()].filter((key) => key / size < key % size).sort((a, b) => a - b);
  return `Brackets that are not zero: [iA, iB] = iC\n${facts(
    pairs.map((key) => [`G${Math.floor(key / size)}, G${key % size}`, brackets.get(key)]),
  )}`;
}

function killingText(form: readonly MatrixEntry[], size: number, width: number): string {
  if (form.length === 0) return 'The Killing form is zero.';
  const entryAt = (row: number, column: number): number => form.find(([a, b]) => a === row && b === column)?.[2] ?? 0;
  const drawn = square(size, width, (row, column) => String(rounded(entryAt(row, column))));
  if (drawn) return `Killing form\n${drawn}`;
  const upper = form.filter(([a, b]) => a <= b);
  return `Killing form, where it is not zero\n${facts(upper.map(([a, b, value]) => [`G${a}, G${b}`, String(rounded(value))]))}`;
}

function nameText({ algebra, algebra_name: name }: DlaResult): string {
  const twins = (algebra ?? []).flatMap(({ family, n }) =>
    family + n in OTHER_NAMES ? `${family}(${n}) = ${OTHER_NAMES[family + n]}` : [],
  );
  return `${name ?? 'not identified'}${twins.length > 0 ? `, where ${twins.join(' and ')}` : ''}`;
}

export function dlaReport(result: DlaResult, width: number): string {
  const { wires, basis, cartan, loss_variance: variance, loss_variance_note: note } = result;
  const { subspace_dimension: subspace, orbit_dimension: orbit, lowest_energy: lowest, exact, unit } = result;
  const size = basis?.length ?? 0;
  const listing = (title: string, letter: string, elements?: readonly Element[] | null): string | false =>
    !!elements?.length &&
    `${title}\n${facts(elements.map((element, i) => [`${letter}${i}`, elementText(element, wires ?? undefined)]))}`;
  const summary = facts([
    ['Generators', result.generator_description],
    ['Subspace', subspace !== undefined && `dimension ${formatCount(subspace)}, from the initial state`],
    ['Dimension', `${result.lower_bound ? 'not known, but at least ' : ''}${wholeText(result.dimension)}`],
    ['Algebra', nameText(result)],
    ['Centre', result.center_dimension !== null && `dimension ${formatCount(result.center_dimension)}`],
    ['Rank', result.rank !== null && wholeText(result.rank)],
    ['Method', METHODS[result.method]],
    [
      'Controllable',
      subspace !== undefined && (result.controllable === null ? 'not known' : result.controllable ? 'yes' : 'no'),
    ],
    ['Orbit', orbit !== null && `dimension ${wholeText(orbit)}`],
    ['Lowest energy', typeof lowest === 'number' && `${formatEnergy(lowest, unit)} on the subspace`],
    ['Exact', typeof exact === 'number' && formatEnergy(exact, unit)],
    ['Loss variance', variance === null ? note && `not predicted: ${note}` : String(significant(variance, 6))],
  ]);
  return paragraphs(
    `${subspace === undefined ? 'Lie' : 'Restricted Lie'} algebra of ${counted(result.generators, 'independent generator')} on ${counted(result.qubits, 'qubit')}\n${summary}`,
    wrapped(result.fixed_gates_note, width),
    wrapped(reachText(result), width),
    wrapped(orbit === null ? null : parametersText(result, wholeText(orbit)), width),
    variance !== null && wrapped(ASSUMPTIONS, width),
    listing('Basis', 'G', basis),
    listing('Centre', 'C', result.center),
    result.structure_constants && bracketsText(result.structure_constants, size, width),
    result.killing_form && killingText(result.killing_form, size, width),
    cartan &&
      `Cartan decomposition under ${cartan.involution}${cartan.wire === null ? '' : ` on wire ${wires?.[cartan.wire] ?? cartan.wire}`}\n${facts(
        [
          ['k', `dimension ${formatCount(cartan.k.length)}`],
          ['m', `dimension ${formatCount(cartan.m.length)}`],
          ['Cartan subalgebra of m', `dimension ${formatCount(cartan.subalgebra.length)}`],
        ],
      )}`,
    listing('Basis of k', 'K', cartan?.k),
    listing('Basis of m', 'M', cartan?.m),
    listing('Cartan subalgebra', 'A', cartan?.subalgebra),
  );
}

/** The structure constants, a row each. */
export function constantsCsv(constants: readonly StructureConstant[]): Promise<string> {
  return csvText([['gamma', 'alpha', 'beta', 'value'], ...constants]);
}
