// A batch's rows, and their columns.

import type { Point } from '../plan/series.js';
import type { Outcome } from '../point/outcome.js';
import { TASKS, type TaskName } from '../point/tasks.js';

/** A point, and if it is done the columns of its task. */
export interface BatchRow {
  readonly name: string;
  /** Present if the config has `cases`. */
  readonly case?: string;
  readonly point: Point['values'];
  readonly task: TaskName;
  readonly status: Outcome['status'];
  readonly error: string | null;
  readonly warnings: readonly string[];
  /** Below the batch's folder. */
  readonly folder: string;
  readonly [column: string]: unknown;
}

export type RowOf = (point: Point) => BatchRow;

/** The fields that say which point a row is and how it ended, and are no figures. */
const POINT_FIELDS = [
  'name',
  'case',
  'point',
  'task',
  'status',
  'active_space',
  'orbital_optimization',
  'error',
  'warnings',
  'folder',
];

const tasksOf = (runs: readonly BatchRow[]) => [...new Set(runs.map(({ task }) => task))].map((task) => TASKS[task]);

/** The columns that the rows' tasks always have, and then those that only some rows have. */
export function tableColumns(runs: readonly BatchRow[]): string[] {
  const columns = new Set(tasksOf(runs).flatMap((task) => task.columns));
  for (const row of runs) for (const column in row) columns.add(column);
  return [...columns].filter((column) => !POINT_FIELDS.includes(column));
}

/** With shots, one energy is a noisy sample, and an evaluation may cost any number of shots. */
const WITH_SHOTS: Readonly<Record<string, readonly string[]>> = {
  energy: ['energy', 'standard_error'],
  energy_error: ['noiseless_error'],
  evaluations: ['total_shots'],
};

/** The columns that only add to another. */
const DETAIL = / standard_error$|^dipole_[xyz]$/;

/** The columns that matter most: each task's headline, and then what the config asked for, such as measurements. */
export function headlinesOf(runs: readonly BatchRow[]): string[] {
  const tasks = tasksOf(runs);
  const sampled = runs.filter((row) => row.task === 'run' && figureOf(row, 'total_shots') !== null);
  const isMixed = runs.some((row) => row.task === 'run' && row.status === 'done' && row.total_shots === null);
  const headlines = tasks
    .flatMap(({ headline }) => headline)
    .flatMap((column) =>
      sampled.length > 0 && column in WITH_SHOTS ? [...(isMixed ? [column] : []), ...WITH_SHOTS[column]] : column,
    );
  const lacksExact = sampled.some((row) => row.exact === null);
  const fixed = tasks.flatMap(({ columns }) => columns);
  const asked = tableColumns(runs).filter((column) => !fixed.includes(column) && !DETAIL.test(column));
  return [...new Set([...headlines, ...(lacksExact ? ['noiseless_energy'] : []), ...asked])];
}

/** A row's number in a column, or null. The task `exact` has no `exact` beside its energy, which is that. */
export function figureOf(row: BatchRow, column: string): number | null {
  const value = row[column === 'exact' && row.task === 'exact' ? 'energy' : column];
  return typeof value === 'number' ? value : null;
}
