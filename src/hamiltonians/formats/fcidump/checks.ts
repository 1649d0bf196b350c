// Signs that an FCIDUMP which reads cleanly is yet not what its user takes it for.
import { departureFromHartreeFock, determinantEnergy } from '../../../chemistry/determinant.js';
import {
  type Determinant,
  type ElectronicStructure,
  type Integrals,
  repulsionOf,
} from '../../../chemistry/electronic-structure.js';
import { range } from '../../../linalg/vectors.js';

/** Each warning completes a sentence that opens with the file's name. */
export function warningsAbout({ integrals, reference }: ElectronicStructure): string[] {
  if (looksLikePhysicists(integrals)) {
    return [
      "may be in the physicists' order <ij|kl>, since its exchange integrals exceed its Coulomb ones; it is read as (ij|kl), so swap the middle indices if so",
    ];
  }
  const lack = missingIntegrals(integrals);
  if (lack) return [`has ${lack}; if that is not meant, the file is incomplete or NORB is too large`];
  const departure = departureFromHartreeFock(integrals, reference);
  if (!departure) return [];
  const cause =
    undercutSolution(integrals, reference) ??
    `is not in Hartree-Fock orbitals: mixing its orbitals ${departure.map((p) => p + 1).join(' and ')} lowers the best determinant found`;
  return [
    `${cause}. Circuits start from that determinant, but no Hartree-Fock or MP2 energy is reported; exact energies are not affected`,
  ];
}

/** At a stretched bond, another filling of true Hartree-Fock orbitals may lie lower without being a solution itself. */
function undercutSolution(integrals: Integrals, { alpha, beta }: Determinant): string | undefined {
  const first = { alpha: range(alpha.length), beta: range(beta.length) };
  if (departureFromHartreeFock(integrals, first)) return undefined;
  const energy = determinantEnergy(integrals, first).toFixed(9);
  return `has a Hartree-Fock solution of ${energy} Ha in its first orbitals, but another filling gives a lower determinant that is no solution`;
}

/** Between real orbitals (pq|pq) never exceeds (pp|qq), and the other order of indices swaps the two. */
function looksLikePhysicists(integrals: Integrals): boolean {
  const repulsion = repulsionOf(integrals, 'alpha', 'alpha');
  const excesses = range(integrals.orbitals).flatMap((p) =>
    range(p).map((q) => repulsion(p, q, p, q) - repulsion(p, p, q, q)),
  );
  return excesses.length > 0 && excesses.every((excess) => excess > 0);
}

/** A lattice model lacks most integrals. A molecule, which exchange integrals show, has every h_pp and (pp|qq). */
function missingIntegrals(integrals: Integrals): string | undefined {
  const { orbitals: n, alpha, mixed } = integrals;
  const repulsion = repulsionOf(integrals, 'alpha', 'beta');
  const all = range(n);
  if (mixed.every((value) => value === 0)) return 'no two-electron integrals';
  const idle = all.find((p) => all.every((q) => alpha.oneBody[p * n + q] === 0 && repulsion(p, p, q, q) === 0));
  if (idle !== undefined) return `no integrals of orbital ${idle + 1}`;
  if (!all.some((p) => range(p).some((q) => repulsion(p, q, q, p) !== 0))) return undefined;
  for (const p of all) {
    if (alpha.oneBody[p * n + p] === 0) return `no one-electron integral "${p + 1} ${p + 1} 0 0"`;
    const q = all.find((other) => repulsion(p, p, other, other) === 0);
    if (q !== undefined) return `no Coulomb integral "${p + 1} ${p + 1} ${q + 1} ${q + 1}"`;
  }
  return undefined;
}
