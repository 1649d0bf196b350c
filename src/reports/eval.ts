import type { Value } from '../estimation/measurements/measurement.js';
import type { Nested } from '../estimation/measurements/spec.js';
import { norm } from '../linalg/vectors.js';
import { counted, formatCount, formatEnergy } from '../text/format.js';
import type { EvalResult, ShotBin } from '../workflows/eval/result.js';
import { backendText } from './backend.js';
import { tensorReport } from './tensors.js';
import { facts, heading, paragraphs, printable, table } from './terminal.js';

const MAX_ROWS = 32;
const BAR_WIDTH = 30;

export function evalReport(result: EvalResult): string {
  const { name, description, qubits, unit, variance, groups, circuits, total_shots: shots, gradient } = result;
  const labels = leavesOf(result.measurement_labels, result.measurement_labels);
  const values = leavesOf(result.measurements, result.measurement_labels);
  const errors = leavesOf(result.measurement_errors ?? [], result.measurement_labels);
  const jacobian = leavesOf(result.jacobian ?? [], result.measurement_labels);
  const isNumber = (i: number): boolean => typeof values[i] === 'number' || values[i] === null;
  const cost = [circuits !== null && counted(circuits, 'circuit'), shots !== null && counted(shots, 'shot')];
  return paragraphs(
    heading(name, counted(qubits, 'qubit'), description),
    facts([
      ['Energy', withError(formatEnergy(result.energy, unit), result.standard_error)],
      ['Variance', variance !== null && formatEnergy(variance)],
      ['Gradient norm', gradient && `${formatEnergy(norm(Object.values(gradient)))} (${result.gradient_method})`],
      ['Groups', groups !== null && formatCount(groups)],
      ['On hardware', cost.some(Boolean) && cost.filter(Boolean).join(', ')],
      ['Backend', backendText(result.backend)],
    ]),
    facts(labels.map((label, i) => [label, isNumber(i) && withError(numberText(values[i]), errors[i])])),
    ...labels.map((label, i) => !isNumber(i) && `${printable(label)}\n${outcomeTable(label, values[i])}`),
    result.shot_bins && binTable(result.shot_bins),
    gradient && derivativeTable('Gradient', gradient),
    tensorReport(result),
    ...labels.map((label, i) => jacobian[i] && derivativeTable(`d(${label})`, jacobian[i])),
  );
}

/** A result may itself be a list, so the labels say where the nesting ends. */
function leavesOf<Item>(items: Nested<Item>, labels: Nested<string>): Item[] {
  return items.flatMap((item, i) => {
    const label = labels[i];
    return typeof label === 'string' ? [item as Item] : leavesOf(item as Nested<Item>, label);
  });
}

const numberText = (value: Value): string => (typeof value === 'number' ? formatEnergy(value) : 'not available');

function withError(text: string, error: number | null | undefined): string {
  return typeof error === 'number' ? `${text} ± ${error.toPrecision(2)}` : text;
}

/** The weightiest rows in their own order, and a line about the rest. */
function abridged<Item>(
  head: readonly string[],
  items: readonly Item[],
  weightOf: (item: Item) => number,
  rowOf: (item: Item, index: number) => string[],
): string {
  const weights = Float64Array.from(items, weightOf);
  const cutoff = weights.toSorted().at(-MAX_ROWS) ?? 0;
  const indices = [...weights.keys()];
  const above = indices.filter((i) => weights[i] > cutoff);
  const tied = indices.filter((i) => weights[i] === cutoff && (cutoff > 0 || items.length <= MAX_ROWS));
  const shown = [...above, ...tied.slice(0, MAX_ROWS - above.length)].sort((a, b) => a - b);
  const rows = table(
    head,
    shown.map((i) => rowOf(items[i], i)),
  );
  const rest = items.length - shown.length;
  return rest === 0 ? rows : `${rows}\n  and ${formatCount(rest)} more; --json has them all`;
}

/** Nine decimals, with no sign on what rounds to zero. */
const fixed = (value: number): string => value.toFixed(9).replace(/^-(?=[0.]+$)/, '');

const bar = (share: number): string => '#'.repeat(Math.round(BAR_WIDTH * share));

function outcomeTable(label: string, value: Value): string {
  const bits = (index: number, { length }: ArrayLike<unknown>): string =>
    index.toString(2).padStart(Math.log2(length), '0');
  if (label.startsWith('probs')) {
    const probabilities = value as number[];
    const rowOf = (share: number, i: number): string[] => [bits(i, probabilities), share.toFixed(9), bar(share)];
    return abridged(['Outcome', 'Probability', ''], probabilities, (share) => Number(share.toFixed(9)), rowOf);
  }
  if (label.startsWith('state')) {
    const amplitudes = value as number[][];
    const rowOf = (parts: number[], i: number): string[] => [bits(i, amplitudes), ...parts.map(fixed)];
    return abridged(['State', 'Real', 'Imaginary'], amplitudes, (parts) => Number(norm(parts).toFixed(9)), rowOf);
  }
  if (label.startsWith('sample')) {
    const shots = value as (number | number[])[];
    return abridged(
      ['Shot', 'Outcome'],
      shots,
      () => 1,
      (shot, i) => [String(i), [shot].flat().join('')],
    );
  }
  const counts = Object.entries(value as Record<string, number>).sort(([a], [b]) => Number(a) - Number(b));
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const rowOf = ([outcome, count]: [string, number]): string[] => [outcome, formatCount(count), bar(count / total)];
  return abridged(['Outcome', 'Count', ''], counts, ([, count]) => count, rowOf);
}

function binTable(bins: readonly ShotBin[]): string {
  return abridged(
    ['Bin', 'Shots', 'Energy', 'Standard error'],
    bins,
    () => 1,
    (bin) => [
      `[${bin.range.join(', ')})`,
      formatCount(bin.shots),
      formatEnergy(bin.energy),
      bin.standard_error?.toPrecision(2) ?? '-',
    ],
  );
}

const MAX_LISTED_SLOPES = 8;

function derivativeTable(title: string, derivatives: Readonly<Record<string, number | readonly number[]>>): string {
  const entries = Object.entries(derivatives).map(([name, slopes]) => ({ name, slopes: [slopes].flat() }));
  if (entries.length === 0) return '';
  return abridged(
    ['Parameter', title],
    entries,
    ({ slopes }) => norm(slopes),
    ({ name, slopes }) => {
      const shown = slopes.slice(0, MAX_LISTED_SLOPES).map((slope) => fixed(slope).padStart(12));
      return [
        name,
        slopes.length === 1 ? shown[0].trim() : `${shown.join(' ')}${slopes.length > shown.length ? ' ...' : ''}`,
      ];
    },
  );
}
