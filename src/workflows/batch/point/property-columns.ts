import { norm } from '../../../linalg/vectors.js';
import type { StateLabels } from '../../../vqe/state-labels.js';
import type { PropertyFields, TransitionFields } from '../../properties/result.js';

interface Result extends PropertyFields {
  readonly states?: readonly (Partial<StateLabels> & TransitionFields)[];
  readonly excited?: string;
}

/** A column for each number of the lowest state's dipole and occupations, its largest force, and each transition. */
export function propertyColumns({ properties = {}, property_errors: errors, states = [], excited }: Result): object {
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
