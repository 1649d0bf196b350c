// A point's result as the figures of its row.

import { norm } from '../../../linalg/vectors.js';
import type { StateLabels } from '../../../vqe/state-labels.js';
import type { MeasurementFields } from '../../eval/result.js';
import type { PropertyFields, TransitionFields } from '../../properties/result.js';
import { shapeColumns } from '../../relax/shape.js';
import { TASKS, type TaskName } from '../point/tasks.js';

type Fields = Readonly<Record<string, unknown>>;

/** A result as a row of the table. */
export function figuresOf(task: TaskName, result: Fields): Fields {
  const { columns, optional = [], derived } = TASKS[task];
  const all = { ...result, ...derived(result) };
  const known = optional.filter((column) => (all[column] ?? null) !== null);
  return {
    ...Object.fromEntries([...columns, ...known].map((column) => [column, all[column] ?? null])),
    ...(result.compare as Fields | undefined),
    ...measurementColumns(result),
    ...propertyColumns(result),
    ...(task === 'relax' && shapeColumns(result)),
  };
}

/** A column for each measurement that is one number, under its label, and with shots one for its standard error. */
function measurementColumns(result: Partial<MeasurementFields>): Fields {
  const { measurement_labels: labels = [], measurements, measurement_errors: errors } = result;
  const columns = new Map<string, number>();
  // A value may itself be a list, so the labels give the nesting.
  function add(label: unknown, value: unknown, error: unknown): void {
    if (Array.isArray(label)) {
      const at = (list: unknown, i: number): unknown => (list as unknown[] | undefined)?.[i];
      for (const [i, each] of label.entries()) add(each, at(value, i), at(error, i));
    } else if (typeof value === 'number') {
      let title = String(label);
      for (let copy = 2; columns.has(title); copy++) title = `${label} (${copy})`;
      columns.set(title, value);
      if (typeof error === 'number') columns.set(`${title} standard_error`, error);
    }
  }
  add(labels, measurements, errors);
  return Object.fromEntries(columns);
}

interface PropertyResult extends PropertyFields {
  readonly states?: readonly (Partial<StateLabels> & TransitionFields)[];
  readonly excited?: string;
}

/** A column for each number of the lowest state's dipole and occupations, its largest force, and each transition. */
function propertyColumns({ properties = {}, property_errors: errors, states = [], excited }: PropertyResult): object {
  const columns: Record<string, number> = {};
  function add(name: 'dipole' | 'occupations', titleOf: (index: number) => string): void {
    for (const [index, value] of properties[name]?.entries() ?? []) {
      columns[titleOf(index)] = value;
      const error = errors?.[name]?.[index];
      if (error !== undefined) columns[`${titleOf(index)} standard_error`] = error;
    }
  }
  if (properties.dipole) columns.dipole = norm(properties.dipole);
  if (properties.forces) columns.max_force = Math.max(...properties.forces.map(norm));
  for (const [k, { excitation_ev: gap, oscillator_strength: strength }] of states.entries()) {
    if (k === 0 || (strength === undefined && excited !== 'qeom')) continue;
    if (typeof gap === 'number') columns[`excitation_ev_${k}`] = gap;
    if (strength !== undefined) columns[`oscillator_strength_${k}`] = strength;
  }
  add('dipole', (axis) => `dipole_${'xyz'[axis]}`);
  add('occupations', (index) => `occupation_${index}`);
  return columns;
}
