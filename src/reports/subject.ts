// What the figures of a molecule are of. Results that were stored without these fields leave them out.
import { counted } from '../text/format.js';
import type { StateLabels } from '../vqe/state-labels.js';
import type { TransitionFields } from '../workflows/properties/result.js';
import type { Subject } from '../workflows/subject.js';
import type { Fact, Grid } from './terminal.js';

export const pointGroupFact = ({ point_group: group }: Pick<Subject, 'point_group'>): Fact => [
  'Point group',
  group && `${group} (of D2h and its subgroups)`,
];

export function soughtFact({ sought }: Pick<Subject, 'sought'>): Fact {
  const kinds = [
    sought?.multiplicity && `multiplicity ${sought.multiplicity}`,
    sought?.irrep && `irrep ${sought.irrep}`,
  ];
  return ['Sought', sought !== undefined && `only states of ${kinds.filter(Boolean).join(' and ')}`];
}

/** The columns that tell states apart, where any is known: S², the irrep, the excitation energy and the oscillator strength. */
export function labelColumns(states: readonly Partial<StateLabels & TransitionFields>[]): Grid {
  const columns = Object.entries({
    'S²': states.map((state) => state.spin_squared?.toFixed(4)),
    Irrep: states.map((state) => state.irrep),
    eV: states.map((state) => state.excitation_ev?.toFixed(4)),
    Strength: states.map((state) => state.oscillator_strength?.toFixed(5)),
  }).filter(([, cells]) => cells.some(Boolean));
  return {
    head: columns.map(([name]) => name),
    rows: states.map((_, k) => columns.map(([, cells]) => cells[k] ?? '-')),
  };
}

/** What follows an exact energy that correlates only an active space. */
export function casciRemark({ active_space: space }: Pick<Subject, 'active_space'>): string {
  if (!space) return '';
  return `  (CASCI: exact only for ${counted(space.electrons, 'electron')} in ${counted(space.orbitals, 'active orbital')})`;
}

/** What a chart calls the exact energies of these results. */
export function exactLabel(results: readonly object[]): string {
  const restricted = results.filter((result) => 'active_space' in result && result.active_space).length;
  return restricted === 0 ? 'exact' : restricted === results.length ? 'CASCI' : 'exact or CASCI';
}
