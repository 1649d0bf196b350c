// Active spaces for integrals that are already over orbitals, as an FCIDUMP's are.
import type { Warn } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { type ActiveWindow, type ProblemSize, warnOfSplitLevels } from '../active-space.js';
import { determinantEnergy, fockMatrix } from '../determinant.js';
import {
  type ElectronicStructure,
  isRestricted,
  repulsionOf,
  restrictedIntegrals,
  SPINS,
  type Spin,
  type SpinIntegrals,
} from '../electronic-structure.js';
import { Matrix } from '../matrix.js';

/**
 * The energy below which an orbital is core, in hartree. Lithium's 1s lies below it, and the 2s orbital of neon above.
 */
export const CORE_THRESHOLD = -2;

/** The numbers of orbitals and electrons. `alpha` is the larger count, whichever spin has it. */
export function problemSizeOf({ integrals, reference }: ElectronicStructure): ProblemSize {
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

/**
 * The number of doubly filled orbitals below `CORE_THRESHOLD`. Integrals name no atoms, so energy must tell the
 * core.
 */
export function countCoreOrbitals(structure: ElectronicStructure): number {
  const paired = ranked(structure, 'alpha').energies.slice(0, problemSizeOf(structure).beta);
  return paired.filter((energy) => energy < CORE_THRESHOLD).length;
}

/** The integrals over a window's active orbitals, with the frozen electrons' field and energy folded in. */
export function restrict(structure: ElectronicStructure, window: ActiveWindow, warn: Warn): ElectronicStructure {
  const { integrals, reference, irreps } = structure;
  if (window.active.length === integrals.orbitals) return structure;
  const ranks = { alpha: ranked(structure, 'alpha'), beta: ranked(structure, 'beta') };
  warnOfSplitLevels(problemSizeOf(structure), window, ranks.alpha.energies, warn);
  const bySpin = <T>(value: (spin: Spin) => T): Record<Spin, T> => ({ alpha: value('alpha'), beta: value('beta') });
  const core = bySpin((spin) => window.core.map((rank) => ranks[spin].orbitals[rank]));
  const active = bySpin((spin) => window.active.map((rank) => ranks[spin].orbitals[rank]));

  const m = window.active.length;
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
    irreps: irreps && { ...irreps, codes: active.alpha.map((p) => irreps.codes[p]) },
  };
}
