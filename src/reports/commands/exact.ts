import { counted, formatCount, formatEnergy } from '../../text/format.js';
import type { ExactResult, ExactStateResult } from '../../workflows/exact.js';
import { classicalFacts } from '../sections/compare.js';
import { measurementsText } from '../sections/measurements.js';
import { shownProperties } from '../sections/properties.js';
import { casciRemark, orbitalsFact, pointGroupFact, soughtFact, stateColumns } from '../sections/subject.js';
import { facts, heading, paragraphs, table } from '../terminal.js';

export function exactReport(result: ExactResult): string {
  const { name, description, unit, qubits, sector, fermions, dimension, hartree_fock: meanField, energies } = result;
  const spinless = fermions === undefined ? 'all states' : counted(fermions, 'fermion');
  const space = sector ? `${sector.alpha} alpha and ${sector.beta} beta electrons` : spinless;
  const isRepeat = (index: number): boolean =>
    Math.abs(energies[index] - energies[index - 1]) <=
    1e-8 * Math.abs(energies[0] - energies[energies.length - 1]) + 1e-12 * Math.abs(energies[0]);
  const labels = stateColumns(result.states ?? []);
  const rows = energies.map((energy, index) => [
    String(index),
    formatEnergy(energy),
    index === 0 ? '-' : (energy - energies[0]).toFixed(9),
    ...(labels.rows[index] ?? []),
    isRepeat(index) || isRepeat(index + 1) ? 'degenerate' : '',
  ]);
  return paragraphs(
    heading(name, counted(qubits, 'qubit'), description),
    facts([
      pointGroupFact(result),
      orbitalsFact(result),
      soughtFact(result),
      ['Hartree-Fock', meanField !== null && formatEnergy(meanField, unit)],
      ...classicalFacts(result, energies[0]),
      ['Exact', formatEnergy(energies[0], unit) + casciRemark(result)],
      ['State', energies.length === 1 && stateText(result.states?.[0])],
      [
        'Searched',
        dimension === null ? `${space}, as free fermions` : `${space} (dimension ${formatCount(dimension)})`,
      ],
    ]),
    energies.length > 1 && table(['Level', 'Energy', 'Above the lowest', ...labels.head, ''], rows),
    measurementsText(shownProperties(result)),
  );
}

function stateText(state?: ExactStateResult): string | false {
  const spin = state?.spin_squared?.toFixed(4);
  return [spin && `S² = ${spin}`, state?.irrep && `irrep ${state.irrep}`].filter(Boolean).join(', ') || false;
}
