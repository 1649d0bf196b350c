// Active spaces for integrals that are already over orbitals, as an FCIDUMP's are.
import type { Warn } from '../errors.js';
import { range } from '../linalg/vectors.js';
import { type Partition, type ProblemSize, warnOfSplitLevels } from './active-space.js';
import { determinantEnergy, fockMatrix } from './determinant.js';
import {
  type ElectronicStructure,
  isRestricted,
  repulsionOf,
  restrictedIntegrals,
  SPINS,
  type Spin,
  type SpinIntegrals,
} from './electronic-structure.js';
import { Matrix } from './matrix.js';

/** In hartree. The 1s orbital of lithium lies below this, and the 2s orbital of neon above. */
export const CORE_THRESHOLD = -2;

/** `alpha` is the larger count, whichever spin has it. */
export function sizeOf({ integrals, reference }: ElectronicStructure): ProblemSize {
  const counts = [reference.alpha.length, reference.beta.length];
  return { orbitals: integrals.orbitals, alpha: Math.max(...counts), beta: Math.min(...counts) };
}

/** One spin's orbitals and their energies, by rank. */
function ranked({ integrals, reference }: ElectronicStructure, spin: Spin): { orbitals: number[]; energies: number[] } {
  const spins = isRestricted(integrals) ? SPINS : [spin];
  const focks = spins.map((each) => fockMatrix(integrals, reference, each));
  const all = range(integrals.orbitals);
  const energies = all.map((p) => focks.reduce((sum, fock) => sum + fock.get(p, p), 0) / focks.length);
  const filling = all.map((p) => spins.filter((each) => reference[each].includes(p)).length);
  const gap = (p: number, q: number): number =>
    Math.abs(energies[p] - energies[q]) < 1e-8 ? 0 : energies[p] - energies[q];
  const orbitals = all.sort((p, q) => filling[q] - filling[p] || gap(p, q));
  return { orbitals, energies: orbitals.map((p) => energies[p]) };
}

/** Integrals do not say which atoms they come from, so the core is known by its energy. */
export function countCoreOrbitals(structure: ElectronicStructure): number {
  const paired = ranked(structure, 'alpha').energies.slice(0, sizeOf(structure).beta);
  return paired.filter((energy) => energy < CORE_THRESHOLD).length;
}

export function restrict(structure: ElectronicStructure, partition: Partition, warn: Warn): ElectronicStructure {
  const { integrals, reference } = structure;
  if (partition.active.length === integrals.orbitals) return structure;
  const ranks = { alpha: ranked(structure, 'alpha'), beta: ranked(structure, 'beta') };
  warnOfSplitLevels(sizeOf(structure), partition, ranks.alpha.energies, warn);
  const bySpin = <T>(value: (spin: Spin) => T): Record<Spin, T> => ({ alpha: value('alpha'), beta: value('beta') });
  const core = bySpin((spin) => partition.core.map((rank) => ranks[spin].orbitals[rank]));
  const active = bySpin((spin) => partition.active.map((rank) => ranks[spin].orbitals[rank]));

  const m = partition.active.length;
  const twoBody = (first: Spin, second: Spin): Float64Array => {
    const [repulsion, left, right] = [repulsionOf(integrals, first, second), active[first], active[second]];
    return Matrix.build(m * m, m * m, (pq, rs) =>
      repulsion(left[Math.floor(pq / m)], left[pq % m], right[Math.floor(rs / m)], right[rs % m]),
    ).data;
  };
  const within = (spin: Spin): SpinIntegrals => ({
    oneBody: fockMatrix(integrals, core, spin).block(active[spin]).data,
    twoBody: twoBody(spin, spin),
  });
  const constant = determinantEnergy(integrals, core);
  return {
    integrals: isRestricted(integrals)
      ? restrictedIntegrals(m, constant, within('alpha'))
      : { orbitals: m, constant, ...bySpin(within), mixed: twoBody('alpha', 'beta') },
    reference: bySpin((spin) => range(m).filter((k) => reference[spin].includes(active[spin][k]))),
    nuclearRepulsion: structure.nuclearRepulsion,
  };
}
