import { norm } from '../linalg/vectors.js';
import { counted, formatCount, formatSeconds } from '../text/format.js';
import type { Comparison, GroupData, GroupResult, LayoutResult, MethodResult } from '../workflows/group.js';
import { facts, formatEnergy, paragraphs, printable, table } from './terminal.js';

const MOST_GROUPS_SHOWN = 12;
const WORDS_WIDTH = 60;

const percent = (ratio: number): string => `${(100 * ratio).toFixed(1)}%`;
const figure = (value: number): string => String(Number(value.toPrecision(6)));
const shotsText = (shots: number): string => (shots < 1e15 ? formatCount(shots) : shots.toExponential(2));

function heading({ name, description, qubits }: GroupResult | Comparison, terms: number): string {
  return printable(
    `${name}: ${[description, counted(qubits, 'qubit'), counted(terms, 'term')].filter(Boolean).join(', ')}`,
  );
}

function precisionText({ precision, unit }: GroupResult | Comparison): string {
  return unit === 'hartree' ? `${figure(1000 * precision)} mHa` : String(precision);
}

function verdict(groups: number, bound: number): string {
  if (groups === bound) return 'optimal';
  return `at most ${formatCount(groups - bound)} above the fewest possible`;
}

export function groupReport(result: GroupResult): string {
  const { groups, terms, lower_bound: bound } = result;
  return paragraphs(
    heading(result, terms),
    facts([
      ['Method', `${result.method}, ${result.relation}`],
      ['Groups', `${formatCount(groups.length)}, ${verdict(groups.length, bound)}`],
      ['Lower bound', formatCount(bound)],
      ['Compression', percent(result.compression_ratio)],
      ['Shot cost', figure(result.shot_cost)],
      ['Shots', `about ${shotsText(result.shots_needed)} for a standard error of ${precisionText(result)}`],
      ['Constant', result.constant !== 0 && formatEnergy(result.constant, result.unit)],
      ['Time', formatSeconds(result.seconds)],
    ]),
    groups.some(({ gates }) => gates) ? groups.map(circuitText).join('\n\n') : groupTable(groups),
  );
}

function wordsText({ terms }: GroupData): string {
  const shown = Math.max(1, Math.floor(WORDS_WIDTH / (terms[0][1].length + 1)));
  return [...terms.slice(0, shown).map(([, word]) => word), ...(terms.length > shown ? ['...'] : [])].join(' ');
}

function groupTable(groups: readonly GroupData[]): string {
  if (groups.length === 0) return '';
  const hasBasis = groups[0].basis !== null;
  const rows = groups
    .slice(0, MOST_GROUPS_SHOWN)
    .map((group, i) => [
      String(i),
      formatCount(group.terms.length),
      norm(group.terms.map(([coefficient]) => coefficient)).toPrecision(4),
      ...(group.basis === null ? [] : [group.basis]),
      wordsText(group),
    ]);
  const shown = table(['Group', 'Terms', 'Norm', ...(hasBasis ? ['Basis'] : []), 'Words'], rows);
  const rest = groups.length - rows.length;
  return rest === 0 ? shown : `${shown}\n  and ${formatCount(rest)} more; --csv and --json list them all`;
}

function circuitText({ terms, gates = [], diagonal = [] }: GroupData, index: number): string {
  const sum = (each: GroupData['terms']): string =>
    each
      .map(([coefficient, word]) => `${figure(coefficient)} ${word}`)
      .join(' + ')
      .replaceAll('+ -', '- ');
  const steps = gates.map(({ gate, word, params, wires }) => {
    const given = [word, params].flat().flatMap((part) => (typeof part === 'number' ? figure(part) : (part ?? [])));
    return `${gate}${given.length > 0 ? `(${given.join(', ')})` : ''} ${[wires].flat().join(' ')}`;
  });
  return facts([
    [`Group ${index}`, sum(terms)],
    ['  Apply', steps.join('; ') || 'nothing'],
    ['  Read', sum(diagonal)],
  ]);
}

const FIGURE_HEADS = ['Groups', 'Compression', 'Shot cost', 'Shots', 'Time'];

function figureCells(groups: number, result: MethodResult | LayoutResult): string[] {
  return [
    formatCount(groups),
    percent(result.compression_ratio),
    result.shot_cost.toPrecision(5),
    shotsText(result.shots_needed),
    formatSeconds(result.seconds),
  ];
}

export function comparisonReport(comparison: Comparison): string {
  const { methods, layouts } = comparison;
  const [{ terms, relation, lower_bound: bound }] = methods;
  const fewest = Math.min(...methods.map(({ groups }) => groups.length));
  return paragraphs(
    heading(comparison, terms),
    table(
      ['Method', ...FIGURE_HEADS],
      methods.map((each) => [each.method, ...figureCells(each.groups.length, each)]),
    ),
    facts([
      ['Relation', relation],
      ['Lower bound', `${counted(bound, 'group')}, so ${formatCount(fewest)} is ${verdict(fewest, bound)}`],
      ['Shots', `are for a standard error of ${precisionText(comparison)}`],
    ]),
    layouts.length > 0 && `By ${layouts[0].method}, under each mapping:`,
    layouts.length > 0 &&
      table(
        ['Mapping', 'Spin order', ...FIGURE_HEADS],
        layouts.map((each) => [each.mapping, each.spin_order, ...figureCells(each.group_count, each)]),
      ),
  );
}

async function csv(rows: readonly (readonly unknown[])[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  return stringify(rows as unknown[][], { escape_formulas: true });
}

/** A row for each term. The identity belongs to no group. */
export function groupCsv({ groups, constant, qubits }: GroupResult): Promise<string> {
  return csv([
    ['group', 'coefficient', 'word', 'basis'],
    ...(constant === 0 ? [] : [[null, constant, 'I'.repeat(qubits), null]]),
    ...groups.flatMap(({ terms, basis }, group) => terms.map((term) => [group, ...term, basis])),
  ]);
}

/** A row for each method, and then for each mapping and spin order. */
export function comparisonCsv({ methods, layouts }: Comparison): Promise<string> {
  const figures = ['terms', 'compression_ratio', 'shot_cost', 'shots_needed', 'seconds'] as const;
  const [{ relation }] = methods;
  return csv([
    ['method', 'relation', 'mapping', 'spin_order', 'groups', 'lower_bound', ...figures],
    ...methods.map((each) => [
      each.method,
      relation,
      null,
      null,
      each.groups.length,
      each.lower_bound,
      ...figures.map((key) => each[key]),
    ]),
    ...layouts.map((each) => [
      each.method,
      relation,
      each.mapping,
      each.spin_order,
      each.group_count,
      null,
      ...figures.map((key) => each[key]),
    ]),
  ]);
}
