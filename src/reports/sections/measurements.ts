// The results of `measurements`, as `eval` and `run` show them.

import type { MeasuredValue } from '../../estimation/measurements/measurement.js';
import type { Nested } from '../../estimation/measurements/spec.js';
import { norm } from '../../linalg/vectors.js';
import { formatCount, formatEnergy, formatFixed, significant } from '../../text/format.js';
import type { MeasuredFields } from '../../workflows/eval/result.js';
import type { RunResult } from '../../workflows/run/result.js';
import { abridged, type Excerpt, excerptText } from '../excerpt.js';
import { type Fact, facts, paragraphs, printable } from '../terminal.js';
import { withError } from './numbers.js';

const BAR_WIDTH = 30;

export interface ShownMeasurements {
  /** The measurements that are one number each. */
  readonly numbers: readonly Fact[];
  readonly tables: readonly (readonly [title: string, grid: Excerpt])[];
}

export function shownMeasurements(fields: Partial<MeasuredFields>, prefix = ''): ShownMeasurements {
  const { measurement_labels: shape = [], measurements = [], measurement_errors = [] } = fields;
  const [values, errors] = [labelledLeaves(measurements, shape), labelledLeaves(measurement_errors, shape)];
  const labels = labelledLeaves(shape, shape);
  const isNumber = (i: number): boolean => typeof values[i] === 'number' || values[i] === null;
  return {
    numbers: labels.map((label, i) => [prefix + label, isNumber(i) && withError(numberText(values[i]), errors[i])]),
    tables: labels.flatMap((label, i) =>
      isNumber(i) ? [] : [[prefix + label, outcomeGrid(label, values[i])] as const],
    ),
  };
}

/** The figures of a cut, and the measurements of each state. */
export function runMeasurements(result: RunResult): ShownMeasurements {
  const { states, approximation_ratio: ratio, optimum_probability: chance, best_cut: best } = result;
  const each = states?.map((state, k) => shownMeasurements(state, `State ${k}: `)) ?? [shownMeasurements(result)];
  const cut: Fact[] = [
    ['Approximation ratio', ratio?.toFixed(6)],
    ['Optimum probability', chance?.toFixed(6)],
    ['Best cut', best && `${best.bits}, of weight ${significant(best.weight, 9)}`],
  ];
  return { numbers: [...cut, ...each.flatMap(({ numbers }) => numbers)], tables: each.flatMap(({ tables }) => tables) };
}

export function measurementsText({ numbers, tables }: ShownMeasurements): string {
  return paragraphs(facts(numbers), ...tables.map(([title, grid]) => `${printable(title)}\n${excerptText(grid)}`));
}

/** A result may itself be a list, so the labels say where the nesting ends. */
export function labelledLeaves<Item>(items: Nested<Item>, labels: Nested<string>): Item[] {
  return items.flatMap((item, i) => {
    const label = labels[i];
    return typeof label === 'string' ? [item as Item] : labelledLeaves(item as Nested<Item>, label);
  });
}

const numberText = (value: MeasuredValue): string =>
  typeof value === 'number' ? formatEnergy(value) : 'not available';

const bar = (share: number): string => '#'.repeat(Math.round(BAR_WIDTH * share));

function outcomeGrid(label: string, value: MeasuredValue): Excerpt {
  const bits = (index: number, { length }: ArrayLike<unknown>): string =>
    index.toString(2).padStart(Math.log2(length), '0');
  if (label.startsWith('probs')) {
    const probabilities = value as number[];
    const rowOf = (share: number, i: number): string[] => [bits(i, probabilities), share.toFixed(9), bar(share)];
    return abridged(['Outcome', 'Probability', ''], probabilities, (share) => Number(share.toFixed(9)), rowOf);
  }
  if (label.startsWith('state')) {
    const amplitudes = value as number[][];
    const rowOf = (parts: number[], i: number): string[] => [
      bits(i, amplitudes),
      ...parts.map((part) => formatFixed(part, 9)),
    ];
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
