// Where a search for the states of one irrep begins.
import { range } from '../../linalg/vectors.js';
import { determinantEnergies, fockMatrix } from '../determinant.js';
import { type Determinant, type Integrals, type OrbitalIrreps, SPINS } from '../electronic-structure.js';

/** Closer energies are a tie, which goes to the earlier determinant. */
const TIE = 1e-8;

/**
 * A low determinant of this irrep with the electrons of `reference`, or undefined if there is none. Orbital energies
 * give a candidate for each irrep of the alpha electrons, and each is improved by moving one electron at a time.
 */
export function lowestOfIrrep(
  integrals: Integrals,
  reference: Determinant,
  { codes }: OrbitalIrreps,
  irrep: number,
): Determinant | undefined {
  const energyOf = determinantEnergies(integrals);
  const lowestOf = (candidates: readonly Determinant[]): Determinant =>
    candidates.reduce((best, each) => (energyOf(each) < energyOf(best) - TIE ? each : best));
  function descend(from: Determinant): Determinant {
    const next = lowestOf([from, ...neighbours(from, codes)]);
    return next === from ? from : descend(next);
  }
  const [alphas, betas] = SPINS.map((spin) => {
    const fock = fockMatrix(integrals, reference, spin);
    const energies = codes.map((_, p) => fock.get(p, p));
    return lowestFillings(energies, codes, reference[spin].length);
  });
  const candidates = [...alphas].flatMap(([code, alpha]) => {
    const beta = betas.get(code ^ irrep);
    return beta ? descend({ alpha: alpha.orbitals, beta: beta.orbitals }) : [];
  });
  return candidates.length > 0 ? lowestOf(candidates) : undefined;
}

interface Filling {
  readonly orbitals: readonly number[];
  readonly energy: number;
}

/** For each irrep that `count` electrons of one spin can have, the orbitals with the least sum of energies. */
function lowestFillings(energies: readonly number[], codes: readonly number[], count: number): Map<number, Filling> {
  const byCount = range(count + 1).map(() => new Map<number, Filling>());
  byCount[0].set(0, { orbitals: [], energy: 0 });
  for (const [orbital, code] of codes.entries()) {
    for (let filled = count; filled > 0; filled--) {
      for (const [irrep, rest] of byCount[filled - 1]) {
        const energy = rest.energy + energies[orbital];
        if (energy < (byCount[filled].get(irrep ^ code)?.energy ?? Number.POSITIVE_INFINITY) - TIE)
          byCount[filled].set(irrep ^ code, { orbitals: [...rest.orbitals, orbital], energy });
      }
    }
  }
  return byCount[count];
}

/** The determinants in which one electron has moved to another orbital of the same irrep. */
function neighbours(determinant: Determinant, codes: readonly number[]): Determinant[] {
  return SPINS.flatMap((spin) => {
    const filled = determinant[spin];
    return filled.flatMap((from, at) =>
      range(codes.length)
        .filter((to) => codes[to] === codes[from] && !filled.includes(to))
        .map((to) => ({ ...determinant, [spin]: filled.with(at, to).sort((p, q) => p - q) })),
    );
  });
}
