// What the figures of a molecule are of. Results that were stored without these fields leave them out.

import { counted, formatEnergy, significant } from '../../text/format.js';
import type { StateLabels } from '../../vqe/state-labels.js';
import type { TransitionFields } from '../../workflows/properties/result.js';
import type { OrbitalFields } from '../../workflows/shared/active-orbitals.js';
import type { Subject } from '../../workflows/shared/subject.js';
import type { Fact, Grid } from '../terminal.js';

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
export function stateColumns(states: readonly Partial<StateLabels & TransitionFields>[]): Grid {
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

const ORBITAL_TYPES = {
  avas: 'mixed towards the named atomic orbitals (AVAS)',
  natural: "MP2's natural orbitals",
  followed: 'mixed to overlap an earlier active space',
  rotated: 'optimised at another geometry',
};

/** How the orbitals were made, where they are not Hartree-Fock's canonical ones. */
export function orbitalsFact({ orbital_type: type, orbital_optimization: optimization }: OrbitalFields): Fact {
  if (!optimization) return ['Orbitals', type && type !== 'optimized' && ORBITAL_TYPES[type]];
  const { solver, weights, energy, converged, iterations, saved } = optimization;
  const shares = weights.map((weight) => significant(weight, 3)).join(', ');
  const average =
    weights.length > 1 ? `; the average with weights ${shares} is ${formatEnergy(energy, 'hartree')}` : '';
  const steps = `${converged ? 'in' : 'but not converged after'} ${counted(iterations, 'step')}`;
  return [
    'Orbitals',
    `${saved ? 'from a saved result, ' : ''}optimised ${solver === 'exact' ? 'by CASSCF' : 'with VQE'} ${steps}${average}`,
  ];
}

type SpaceFields = Partial<Pick<Subject, 'active_space' | 'orbital_optimization'>>;

/** The name of an exact energy. */
function exactMethodOf({ active_space: space, orbital_optimization: optimization }: SpaceFields): string {
  return !space ? 'exact' : optimization && !optimization.saved ? 'CASSCF' : 'CASCI';
}

/** What follows an exact energy that correlates only an active space. */
export function casciRemark(result: SpaceFields): string {
  const { active_space: space } = result;
  if (!space) return '';
  return `  (${exactMethodOf(result)}: exact only for ${counted(space.electrons, 'electron')} in ${counted(space.orbitals, 'active orbital')})`;
}

/** What a chart calls the exact energies of these results. */
export function exactLabel(results: readonly object[]): string {
  const methods = new Set(results.map(exactMethodOf));
  return ['exact', 'CASCI', 'CASSCF'].filter((method) => methods.has(method)).join(' or ') || 'exact';
}
