import { MAX_TABULATED } from '../../grouping/colouring/graph.js';
import { norm } from '../../linalg/vectors.js';
import { csvText } from '../../text/csv.js';
import { counted, formatCount, formatEnergy, formatSeconds, significant } from '../../text/format.js';
import {
  type Figures,
  type GroupComparison,
  type GroupData,
  type GroupResult,
  isOfWords,
  type MethodResult,
} from '../../workflows/group/result.js';
import { compressionText } from '../sections/numbers.js';
import { facts, heading, paragraphs, table } from '../terminal.js';

const MAX_GROUPS_SHOWN = 12;
const WORDS_WIDTH = 60;
const MAX_DENSE_QUBITS = 40;

const sixDigits = (value: number): string => String(significant(value, 6));
const shotsText = (shots: number): string => (shots < 1e15 ? formatCount(shots) : shots.toExponential(2));

function headingOf({ name, description, qubits }: GroupResult | GroupComparison, terms: number): string {
  return heading(name, `${counted(qubits, 'qubit')}, ${counted(terms, 'term')} (identity not counted)`, description);
}

function precisionText({ precision, unit }: GroupResult | GroupComparison): string {
  return unit === 'hartree' ? `${sixDigits(1000 * precision)} mHa` : String(precision);
}

/** Why a gap above the bound says little about the grouping, if so. */
function whyLoose({ relation, terms }: MethodResult): string | undefined {
  if (relation !== 'qubit-wise') return `under the ${relation} relation`;
  return terms > MAX_TABULATED ? 'for this many terms' : undefined;
}

function countText(groups: number, result: MethodResult): string {
  const [count, gap] = [formatCount(groups), groups - result.lower_bound];
  if (gap === 0) return `${count}, optimal`;
  return whyLoose(result) ? count : `${count}, at most ${formatCount(gap)} above the fewest possible`;
}

function boundText(groups: number, result: MethodResult): string {
  const [bound, loose] = [formatCount(result.lower_bound), groups > result.lower_bound && whyLoose(result)];
  return loose ? `${bound}, but loose ${loose}: the fewest possible may be far more` : bound;
}

/** The state for which the shots are counted. */
function stateText({ state }: GroupResult | GroupComparison, { proxy, proxy_shot_cost }: MethodResult): string {
  if (state !== null) return `in the state ${state}`;
  const isMixed = proxy_shot_cost === null || proxy === 'mixed';
  return `${isMixed ? 'in the maximally mixed state' : `in the ${proxy} proxy`}; --state gives the true cost`;
}

const allocationText = ({ allocation, proxy, proxy_shot_cost }: MethodResult): string =>
  proxy_shot_cost === null ? allocation : `${allocation}, for the ${proxy} proxy`;

/** The cost from which the shots are counted. */
const shotCostOf = (each: Figures): number => each.state_shot_cost ?? each.proxy_shot_cost ?? each.shot_cost;

/** The report of `ritz group`. With `circuits`, each group is shown with its measuring circuit. */
export function groupReport(result: GroupResult, circuits = false): string {
  const { groups, terms, depth, cnots, chemical_accuracy_shots: accurate } = result;
  return paragraphs(
    headingOf(result, terms),
    facts([
      ['Method', `${result.method}, ${result.relation}`],
      ['Allocation', (result.state !== null || result.proxy_shot_cost !== null) && allocationText(result)],
      ['Groups', isOfWords(result) ? countText(groups.length, result) : formatCount(groups.length)],
      ['Lower bound', isOfWords(result) && boundText(groups.length, result)],
      ['Compression', compressionText(result.compression_ratio)],
      ['Shot cost', `${sixDigits(shotCostOf(result))} ${stateText(result, result)}`],
      ['Shots', `about ${shotsText(result.shots_needed)} for a standard error of ${precisionText(result)}`],
      ['', accurate !== null && `about ${shotsText(accurate)} for chemical accuracy (1.6 mHa)`],
      ['Depth', depth !== null && `up to ${formatCount(depth)}, with up to ${counted(cnots ?? 0, 'CNOT')}`],
      ['Constant', result.constant !== 0 && formatEnergy(result.constant, result.unit)],
      ['Time', formatSeconds(result.seconds)],
    ]),
    circuits ? groups.map(circuitText).join('\n\n') : groupTable(groups),
  );
}

/** A wide word is indexed, since its identities would fill the screen. */
function wordText(dense: string): string {
  if (dense.length <= MAX_DENSE_QUBITS) return dense;
  return Array.from(dense.matchAll(/[XYZ]/g), ({ 0: letter, index }) => `${letter}${index}`).join(' ');
}

/** Cut at a space, so that no word or index is cut in two. */
function clipped(text: string): string {
  return text.length <= WORDS_WIDTH ? text : `${text.slice(0, text.lastIndexOf(' ', WORDS_WIDTH))} ...`;
}

function wordsText({ terms }: GroupData): string {
  const words = terms.slice(0, WORDS_WIDTH).map(([, word]) => wordText(word));
  return clipped(words.join(terms[0][1].length <= MAX_DENSE_QUBITS ? ' ' : ', '));
}

function groupTable(groups: readonly GroupData[]): string {
  if (groups.length === 0) return '';
  const hasBasis = groups[0].basis !== null;
  const rows = groups
    .slice(0, MAX_GROUPS_SHOWN)
    .map((group, i) => [
      String(i),
      formatCount(group.terms.length),
      norm(group.terms.map(([coefficient]) => coefficient)).toPrecision(4),
      `${(100 * group.share).toPrecision(3)}%`,
      ...(group.basis === null ? [] : [clipped(wordText(group.basis))]),
      wordsText(group),
    ]);
  const shown = table(['Group', 'Terms', 'Norm', 'Share', ...(hasBasis ? ['Basis'] : []), 'Words'], rows);
  const rest = groups.length - rows.length;
  return rest === 0 ? shown : `${shown}\n  and ${formatCount(rest)} more; --csv and --json list them all`;
}

function circuitText({ terms, gates = [], diagonal = [] }: GroupData, index: number): string {
  const sum = (each: GroupData['terms']): string =>
    each
      .map(([coefficient, word]) => `${sixDigits(coefficient)} ${wordText(word)}`)
      .join(' + ')
      .replaceAll('+ -', '- ');
  const steps = gates.map(({ gate, word, params, wires }) => {
    const given = [word, params].flat().flatMap((part) => (typeof part === 'number' ? sixDigits(part) : (part ?? [])));
    return `${gate}${given.length > 0 ? `(${given.join(', ')})` : ''} ${[wires].flat().join(' ')}`;
  });
  return facts([
    [`Group ${index}`, sum(terms)],
    ['  Apply', steps.join('; ') || 'nothing'],
    ['  Read', sum(diagonal)],
  ]);
}

function figureHeads({ chemical_accuracy_shots: accurate }: Figures): string[] {
  return [
    'Groups',
    'Compression',
    'Shot cost',
    'Shots',
    ...(accurate === null ? [] : ['For 1.6 mHa']),
    'Depth',
    'Time',
  ];
}

function figureCells(groups: number, result: Figures): string[] {
  return [
    formatCount(groups),
    compressionText(result.compression_ratio),
    shotCostOf(result).toPrecision(5),
    shotsText(result.shots_needed),
    ...(result.chemical_accuracy_shots === null ? [] : [shotsText(result.chemical_accuracy_shots)]),
    result.depth === null ? '' : formatCount(result.depth),
    formatSeconds(result.seconds),
  ];
}

export function comparisonReport(comparison: GroupComparison): string {
  const { methods, layouts } = comparison;
  const [first] = methods;
  const fewest = Math.min(...methods.filter(isOfWords).map(({ groups }) => groups.length));
  return paragraphs(
    headingOf(comparison, first.terms),
    table(
      ['Method', ...figureHeads(first)],
      methods.map((each) => [each.method, ...figureCells(each.groups.length, each)]),
    ),
    facts([
      ['Relation', first.relation],
      ['Fewest groups', countText(fewest, first)],
      ['Lower bound', boundText(fewest, first)],
      ['Allocation', (comparison.state !== null || first.proxy_shot_cost !== null) && allocationText(first)],
      ['Shots', `are for a standard error of ${precisionText(comparison)} ${stateText(comparison, first)}`],
    ]),
    layouts.length > 0 && `By ${layouts[0].method}, under each mapping:`,
    layouts.length > 0 &&
      table(
        ['Mapping', 'Spin order', ...figureHeads(first)],
        layouts.map((each) => [each.mapping, each.spin_order, ...figureCells(each.group_count, each)]),
      ),
  );
}

/** A row for each term. The identity belongs to no group. */
export function groupCsv({ groups, constant, qubits }: GroupResult): Promise<string> {
  return csvText([
    ['group', 'coefficient', 'word', 'basis'],
    ...(constant === 0 ? [] : [[null, constant, 'I'.repeat(qubits), null]]),
    ...groups.flatMap(({ terms, basis }, group) => terms.map((term) => [group, ...term, basis])),
  ]);
}

/** A row for each method, and then for each mapping and spin order. */
export function comparisonCsv({ methods, layouts }: GroupComparison): Promise<string> {
  const figures = [
    'terms',
    'compression_ratio',
    'shot_cost',
    'shots_needed',
    'seconds',
    'proxy_shot_cost',
    'state_shot_cost',
    'chemical_accuracy_shots',
    'depth',
    'cnots',
  ] as const;
  const relationOf = (name: string) => methods.find(({ method }) => method === name)?.relation ?? null;
  return csvText([
    ['method', 'relation', 'mapping', 'spin_order', 'groups', 'lower_bound', ...figures],
    ...methods.map((each) => [
      each.method,
      each.relation,
      null,
      null,
      each.groups.length,
      each.lower_bound,
      ...figures.map((key) => each[key]),
    ]),
    ...layouts.map((each) => [
      each.method,
      relationOf(each.method),
      each.mapping,
      each.spin_order,
      each.group_count,
      null,
      ...figures.map((key) => each[key]),
    ]),
  ]);
}
