import { counted, formatEnergy, formatFixed, formatSeconds } from '../../text/format.js';
import type { RelaxResult } from '../../workflows/relax/result.js';
import { nameOfAtoms } from '../../workflows/relax/shape.js';
import { measurementsText } from '../sections/measurements.js';
import { shownProperties } from '../sections/properties.js';
import { casciRemark, soughtFact } from '../sections/subject.js';
import { type Fact, facts, type Grid, heading, paragraphs, shortTable } from '../terminal.js';

const MAX_ROWS = 40;

const STOPS: Readonly<Record<RelaxResult['stop_reason'], string>> = {
  'max-force': 'the forces are within it, but the state at this geometry has not converged',
  'max-steps': 'the steps ran out',
  'no-progress': 'no step lowers the energy any more',
  'broken-symmetry': 'the forces that remain would break the point group',
};

export function relaxReport(result: RelaxResult): string {
  return paragraphs(
    heading(result.name, counted(result.qubits, 'qubit'), result.description),
    facts(relaxFacts(result)),
    ...[shapeGrid(result), atomsGrid(result)].map((grid) => grid && shortTable(grid, MAX_ROWS)),
    measurementsText(shownProperties(result)),
    facts(relaxMethodFacts(result)),
  );
}

export function relaxFacts(result: RelaxResult): Fact[] {
  const { energy, exact, unit, path, solver, converged, irrep, spin_squared: spin, point_group: group } = result;
  const force = `${result.max_force.toExponential(1)} hartree/bohr, for a limit of ${result.force_tolerance.toExponential()}`;
  const gain = `${formatFixed(1000 * (path[0].energy - energy), 4)} mHa below the first geometry`;
  // Two atoms are always in line, and three in a plane.
  const isHeld = group !== 'C1' && result.atoms.length > (group === 'Cs' ? 3 : 2);
  const held = isHeld ? ', which every step keeps' : '';
  return [
    ['Point group', `${group} (of D2h and its subgroups)${held}`],
    soughtFact(result),
    ['Orbitals', result.orbital_optimization ? 'optimised at each geometry' : null],
    ['VQE', solver === 'vqe' && formatEnergy(energy, unit)],
    ['Exact', exact !== null && formatEnergy(exact, unit) + casciRemark(result)],
    ['State', [irrep, spin !== null && `S² = ${formatFixed(spin, 4)}`].filter(Boolean).join(', ') || null],
    ['Largest force', force],
    converged
      ? ['Converged', `in ${counted(result.steps, 'step')}, ${gain}`]
      : ['NOT CONVERGED', `after ${counted(result.steps, 'step')}: ${STOPS[result.stop_reason]}`],
    ['SADDLE POINT', result.downhill_atoms && 'a shape of less symmetry lies lower'],
  ];
}

export function relaxMethodFacts({ ansatz, evaluations, resumed_from: resumed, seconds, folder }: RelaxResult): Fact[] {
  return [
    ['Ansatz', ansatz !== null && `${ansatz}, ${counted(evaluations ?? 0, 'evaluation')} in all`],
    [
      'Time',
      formatSeconds(seconds) +
        (resumed === null ? '' : `, resumed after ${counted(resumed, 'geometry', 'geometries')}`),
    ],
    ['Files', folder && `${folder}, with relaxed.xyz and trajectory.xyz`],
  ];
}

/** The bond lengths and angles. A single atom has none. */
export function shapeGrid({ atoms, bonds, angles, dihedrals, length_unit: unit }: RelaxResult): Grid | undefined {
  const named = (members: readonly number[]): string => nameOfAtoms({ atoms }, members);
  const rows = [
    ...bonds.map((bond) => ['Length', named(bond.atoms), bond.length.toFixed(4), unit]),
    ...angles.map((angle) => ['Angle', named(angle.atoms), angle.degrees.toFixed(2), 'degrees']),
    ...dihedrals.map((angle) => ['Dihedral', named(angle.atoms), formatFixed(angle.degrees, 2), 'degrees']),
  ];
  return rows.length > 0 ? { head: ['Kind', 'Atoms', 'Value', 'Unit'], rows } : undefined;
}

export function atomsGrid({ atoms, length_unit: unit }: RelaxResult): Grid {
  return {
    head: ['Atom', ...['x', 'y', 'z'].map((axis) => `${axis} (${unit})`)],
    rows: atoms.map(([element, ...xyz], i) => [`${element}${i + 1}`, ...xyz.map((value) => formatFixed(value, 6))]),
  };
}

export function pathGrid({ path }: RelaxResult): Grid {
  return {
    head: ['Step', 'Energy (hartree)', 'Largest force (hartree/bohr)'],
    rows: path.map(({ step, energy, max_force: force }) => [
      String(step),
      formatEnergy(energy),
      force.toExponential(2),
    ]),
  };
}
