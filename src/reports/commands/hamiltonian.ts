import { counted, formatCount, formatEnergy } from '../../text/format.js';
import type { HamiltonianSummary } from '../../workflows/hamiltonian.js';
import { classicalFacts } from '../sections/compare.js';
import { orbitalsFact, pointGroupFact } from '../sections/subject.js';
import { facts, paragraphs, printable } from '../terminal.js';

export function hamiltonianReport(summary: HamiltonianSummary): string {
  const { source, qubits, wires, terms, matrix_entries, electrons, orbitals, tapered_qubits, unit } = summary;
  const energy = (value: number | null): string | null => (value === null ? null : formatEnergy(value, unit));
  return paragraphs(
    printable(source ?? 'Hamiltonian'),
    facts([
      ['Qubits', `${formatCount(qubits)}${tapered_qubits ? ` (${tapered_qubits} more tapered off)` : ''}`],
      ['Wires', wires?.join(' ')],
      ['Pauli terms', terms !== null && `${formatCount(terms)} (any identity included)`],
      ['Matrix entries', matrix_entries !== null && formatCount(matrix_entries)],
      ['Constant term', energy(summary.constant)],
      ['1-norm of the rest', energy(summary.one_norm)],
      [
        'Electrons',
        orbitals !== null && `${electrons} in ${counted(orbitals, 'orbital')}, multiplicity ${summary.multiplicity}`,
      ],
      pointGroupFact(summary),
      orbitalsFact(summary),
      ['Mapping', summary.mapping !== null && `${summary.mapping}, spins ${summary.spin_order}`],
      ['Reference state', summary.reference_state],
      ['Nuclear repulsion', energy(summary.nuclear_repulsion)],
      ['Hartree-Fock', energy(summary.hartree_fock)],
      [
        'MP2',
        summary.mp2 !== null &&
          summary.compare?.mp2 === undefined &&
          `${energy(summary.mp2)}, correlating only the electrons and orbitals above`,
      ],
      ...classicalFacts(summary),
    ]),
  );
}
