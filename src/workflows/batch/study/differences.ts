// Differences between the cases of a config, at equal points.
import type { EnergyUnit } from '../../../chemistry/units.js';
import { norm, totalOf } from '../../../linalg/vectors.js';
import type { Point } from '../plan/series.js';
import { type BatchRow, figureOf, type RowOf } from '../results/columns.js';
import { BASELINES, type Difference, type SweptValues } from './study.js';

export interface PlannedDifference {
  readonly name: string;
  readonly config: string;
  readonly values: SweptValues;
  /** The swept key that changes the seed, if there is one. */
  readonly seedKey?: string;
  /** Absent where the config gives no `units`. */
  readonly unit?: EnergyUnit;
  readonly terms: readonly { readonly point: Point; readonly weight: number }[];
}

export function differenceOf({ name, config, values, unit, terms }: PlannedDifference, rowOf: RowOf): Difference {
  const rows = terms.map(({ point }) => rowOf(point));
  /** Each case's figure times its factor, in the unit; null unless every case has the figure. */
  function weighted(read: (row: BatchRow) => number | null): number[] | null {
    const figures = rows.map(read);
    if (!figures.every((figure) => figure !== null)) return null;
    return figures.map((figure, i) => figure * terms[i].weight);
  }
  const scale = unit?.perHartree ?? 1;
  function sum(read: (row: BatchRow) => number | null): number | null {
    const parts = weighted(read);
    return parts && scale * totalOf(parts);
  }
  const isSampled = (row: BatchRow): boolean => figureOf(row, 'total_shots') !== null;
  const hasShots = rows.some(isSampled);
  const errors = weighted((row) => (isSampled(row) || row.status !== 'done' ? figureOf(row, 'standard_error') : 0));
  const methods = BASELINES.filter((method) => rows.some((row) => method in row));
  return {
    name,
    config,
    point: values,
    unit: unit?.name ?? (rows.some((row) => row.unit === 'hartree') ? 'hartree' : null),
    energy: sum((row) => figureOf(row, 'energy')),
    exact: sum((row) => figureOf(row, 'exact')),
    hartree_fock: null,
    // The errors of different cases are taken to be independent.
    standard_error: hasShots && errors ? scale * norm(errors) : null,
    noiseless_energy: hasShots ? sum((row) => figureOf(row, isSampled(row) ? 'noiseless_energy' : 'energy')) : null,
    ...Object.fromEntries(methods.map((method) => [method, sum((row) => figureOf(row, method))])),
  };
}
