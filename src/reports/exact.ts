import { counted, formatCount, formatEnergy } from '../text/format.js';
import type { ExactResult } from '../workflows/exact.js';
import { classicalFacts } from './compare.js';
import { casciRemark, pointGroupFact } from './subject.js';
import { facts, heading, paragraphs, table } from './terminal.js';

export function exactReport(result: ExactResult): string {
  const { name, description, unit, qubits, sector, fermions, dimension, hartree_fock: meanField, energies } = result;
  const spinless = fermions === undefined ? 'all states' : counted(fermions, 'fermion');
  const space = sector ? `${sector.alpha} alpha and ${sector.beta} beta electrons` : spinless;
  const isRepeat = (index: number): boolean =>
    Math.abs(energies[index] - energies[index - 1]) <=
    1e-8 * Math.abs(energies[0] - energies[energies.length - 1]) + 1e-12 * Math.abs(energies[0]);
  const rows = energies.map((energy, index) => [
    String(index),
    formatEnergy(energy),
    index === 0 ? '-' : (energy - energies[0]).toFixed(9),
    isRepeat(index) || isRepeat(index + 1) ? 'degenerate' : '',
  ]);
  return paragraphs(
    heading(name, counted(qubits, 'qubit'), description),
    facts([
      pointGroupFact(result),
      ['Hartree-Fock', meanField !== null && formatEnergy(meanField, unit)],
      ...classicalFacts(result, energies[0]),
      ['Exact', formatEnergy(energies[0], unit) + casciRemark(result)],
      [
        'Searched',
        dimension === null ? `${space}, as free fermions` : `${space} (dimension ${formatCount(dimension)})`,
      ],
    ]),
    energies.length > 1 && table(['Level', 'Energy', 'Above the lowest', ''], rows),
  );
}
