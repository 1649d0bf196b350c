// history.csv as ritz wrote it, or as a spreadsheet saved it again: with other separators, quotes, columns or order.
import { existsSync } from 'node:fs';
import { InputError } from '../../errors.js';
import { readSource } from '../../text/read.js';
import { RESTORE_ADVICE } from './checkpoint.js';

export const HISTORY_COLUMNS = [
  'iteration',
  'energy',
  'gradient_norm',
  'evaluations',
  'state',
  'restart',
  'operators',
] as const;

export interface HistoryTable {
  readonly columns: readonly string[];
  /** In the order of their iterations, with a cell for each column. Numbers are spelt as ritz spells them. */
  readonly rows: readonly (readonly string[])[];
}

const OWN_COLUMNS = new Set<string>(HISTORY_COLUMNS);
const REAL_COLUMNS = new Set(['energy', 'gradient_norm']);
const HEADER = /^(?:.*[,;\t])?[" ]*iteration[" ]*(?:[,;\t].*)?$/im;

/** The whole rows of a history, which may still be growing. Undefined if the file is no history. */
export function readHistoryTable(path: string): HistoryTable | undefined {
  const { text } = readSource(path);
  const header = HEADER.exec(text);
  if (!header) return undefined;
  const separator = ['\t', ';'].find((mark) => header[0].split(mark).length > header[0].split(',').length) ?? ',';
  const [titles, ...records] = splitRecords(text.slice(header.index), separator);
  const columns = titles.map(plainTitle);
  const iteration = columns.indexOf('iteration');
  if (iteration < 0 || !columns.includes('energy')) return undefined;

  const isWhole = (cells: readonly string[]): boolean =>
    columns.every(
      (column, at) => !OWN_COLUMNS.has(column) || isNumber(cells[at]) || (column === 'gradient_norm' && !cells[at]),
    );
  const rows = records.map((cells) => columns.map((column, at) => plainCell(column, cells[at] ?? ''))).filter(isWhole);
  return { columns, rows: rows.sort((a, b) => Number(a[iteration]) - Number(b[iteration])) };
}

/** The first `count` rows, which a checkpoint stands on. A history that lacks one of them is refused. */
export function readHistoryUpTo(file: string, count: number): HistoryTable {
  const refuse = (problem: string): never => {
    throw new InputError(`${problem}; ${RESTORE_ADVICE}`, { file });
  };
  const short = 'the history ends before the checkpoint does, or its rows hold cells that are not plain numbers';
  if (!existsSync(file)) refuse(short);
  const { columns, rows } = readHistoryTable(file) ?? refuse('the history lacks the columns "iteration" and "energy"');
  const kept = rows.slice(0, count);
  const iterations = kept.map((cells) => Number(cells[columns.indexOf('iteration')]));
  const gap = iterations.findIndex((iteration, row) => iteration !== row);
  if (gap >= 0)
    refuse(
      iterations[gap] < gap
        ? `the history has iteration ${iterations[gap]} twice`
        : `the history has no readable row for iteration ${gap}`,
    );
  if (kept.length < count) refuse(short);
  return { columns, rows: kept };
}

export function historyLine(cells: readonly string[]): string {
  return `${cells.map((cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',')}\n`;
}

function splitRecords(text: string, separator: string): string[][] {
  const cell = new RegExp(` *(?:"([^"]*(?:""[^"]*)*)" *|([^${separator}\\n]*))(${separator}|\\n|$)`, 'y');
  const records: string[][] = [[]];
  for (let match = cell.exec(text); match; match = match[3] ? cell.exec(text) : null) {
    const [, quoted, bare, end] = match;
    records[records.length - 1].push(quoted?.replaceAll('""', '"') ?? bare.trim());
    if (end === '\n') records.push([]);
  }
  return records;
}

function plainTitle(title: string): string {
  const plain = title.toLowerCase().replace(/[ -]/g, '_');
  return OWN_COLUMNS.has(plain) ? plain : title;
}

const isNumber = (cell: string): boolean => cell !== '' && (cell === 'NaN' || !Number.isNaN(Number(cell)));

/** Undoes a locale: the decimal comma of a real number, and the grouped thousands or zero decimals of a count. */
function plainCell(column: string, cell: string): string {
  if (!OWN_COLUMNS.has(column)) return cell;
  const bare = cell.trim().replace(/^'/, '').replaceAll('\u2212', '-');
  if (REAL_COLUMNS.has(column)) return bare.includes('.') ? bare.replaceAll(',', '') : bare.replace(',', '.');
  return /^[1-9]\d{0,2}([,. ']\d{3})+$/.test(bare) ? bare.replace(/\D/g, '') : bare.replace(/[.,]0+$/, '');
}
