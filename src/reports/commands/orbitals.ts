import { counted, formatEnergy } from '../../text/format.js';
import type { OrbitalsResult } from '../../workflows/orbitals.js';
import { orbitalsFact, pointGroupFact } from '../sections/subject.js';
import { facts, heading, paragraphs, table } from '../terminal.js';

export function orbitalsReport(result: OrbitalsResult): string {
  const { name, description, hartree_fock: meanField, active_space: space, orbitals, molden } = result;
  const decimals = orbitals.every(({ occupation }) => Number.isInteger(occupation)) ? 0 : 5;
  const rows = orbitals.map(({ index, energy, occupation, irrep, character, active }) => [
    String(index),
    energy.toFixed(6),
    occupation.toFixed(decimals),
    irrep,
    ...(space ? [active ? '*' : ''] : []),
    character,
  ]);
  return paragraphs(
    heading(name, counted(orbitals.length, 'orbital'), description),
    facts([
      pointGroupFact(result),
      ['Hartree-Fock', meanField !== null && formatEnergy(meanField, 'hartree')],
      orbitalsFact(result),
      ['Molden file', molden],
    ]),
    table(['Index', 'Energy (Ha)', 'Occupation', 'Irrep', ...(space ? ['Active'] : []), 'Character'], rows),
  );
}
