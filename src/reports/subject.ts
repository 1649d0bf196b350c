// What the figures of a molecule are of. Results that were stored without these fields leave them out.
import { counted } from '../text/format.js';
import type { Subject } from '../workflows/subject.js';
import type { Fact } from './terminal.js';

export const pointGroupFact = ({ point_group: group }: Pick<Subject, 'point_group'>): Fact => [
  'Point group',
  group && `${group} (of D2h and its subgroups)`,
];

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
