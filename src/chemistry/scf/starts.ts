// Further starts for Hartree-Fock, where many fillings of the frontier orbitals lie close together. Each has a minimum
// of its own, and a change of filling relaxes so far that its first energy says little. So they are tried at random.
import { range } from '../../linalg/vectors.js';
import { Random } from '../../random.js';
import { Matrix } from '../matrix.js';
import { rotateOrbitals } from '../orbitals/transforms.js';
import { type AdaptedVectors, subset } from '../symmetry/adapted-basis.js';
import { canonicalise } from './canonical.js';
import type { MeanField, ScfState } from './mean-field.js';
import { descend } from './newton.js';
import { hasIrreps, nearestSymmetric, withoutSymmetry } from './stability.js';

/** How many doubly filled orbitals, and how many empty ones, are frontier orbitals: a d shell, and an s and p shell. */
const [FILLED, EMPTY] = [5, 4];
/** The deviation of the noise on orbital energies in hartree, on their ranks, and on natural occupations. */
const [ENERGY_NOISE, RANK_NOISE, OCCUPATION_NOISE] = [0.15, 2.5, 0.25];
/** The deviation of the angles that mix the frontier orbitals, so that no symmetry holds a descent back. */
const MIXING = 0.3;
/** A descent ends at this orbital gradient, where its energy is known to about `RESOLUTION`, in hartree. */
const ROUGH_GRADIENT = 5e-4;
const RESOLUTION = 5e-5;
/** How many symmetric solutions are worth finishing. */
const KEPT = 3;

/**
 * Descends from refilled orbitals, by turns those of the `guess` and of the lowest solution, until `patience` starts
 * in a row have found nothing lower. The draws are the same every time, whatever the run's seed.
 * Gives roughly converged solutions below the `first`: the lowest symmetric ones, and any lower one without symmetry.
 */
export async function searchStarts(
  field: MeanField,
  first: ScfState,
  guess: AdaptedVectors & { readonly values: readonly number[] },
  patience: number,
): Promise<ScfState[]> {
  const random = new Random(0, 'hartree-fock');
  const { alpha, beta } = field.electrons;
  const isFrontier = (p: number): boolean => p >= beta - FILLED && p < alpha + EMPTY;
  const relax = (orbitals: AdaptedVectors) => descend(field, field.evaluate(orbitals), ROUGH_GRADIENT);
  const isBelow = (state: ScfState, other: ScfState): boolean => state.energy < other.energy - RESOLUTION;

  const symmetric = [first];
  let lowest = first;
  for (let start = 0, last = -1; start - last <= patience; start++) {
    const filling =
      start % 2 === 0
        ? refilled(guess, (p) => guess.values[p] + ENERGY_NOISE * random.normal())
        : refilled(canonicalise(field, lowest), (p) => p + (isFrontier(p) ? RANK_NOISE * random.normal() : 0));
    const size = filling.irreps.length;
    const kappa = Matrix.build(size, size, (p, q) => (isFrontier(p) && isFrontier(q) ? MIXING * random.normal() : 0));
    const free = await relax(withoutSymmetry({ ...filling, vectors: rotateOrbitals(filling.vectors, kappa) }));
    if (isBelow(free, lowest)) [lowest, last] = [free, start];
    if (!isBelow(free, symmetric[0])) continue;
    // A solution may lie askew to the axes, and then its natural occupations are too close to tell the filling.
    const natural = nearestSymmetric(field, free, guess);
    const noisy = (p: number): number => natural.values[p] + (isFrontier(p) ? OCCUPATION_NOISE * random.normal() : 0);
    const adapted = hasIrreps(guess) ? await relax(refilled(natural, noisy)) : free;
    if (isBelow(adapted, symmetric[0])) {
      symmetric.unshift(adapted);
      last = start;
    }
    if (isBelow(adapted, lowest)) lowest = adapted;
  }
  return [...symmetric.slice(0, -1).slice(0, KEPT), ...(isBelow(lowest, symmetric[0]) ? [lowest] : [])];
}

/** The orbitals in ascending order of `level`, which is the order in which they are filled. */
function refilled(orbitals: AdaptedVectors, level: (orbital: number) => number): AdaptedVectors {
  const levels = orbitals.irreps.map((_, p) => level(p));
  return subset(
    orbitals,
    range(levels.length).sort((p, q) => levels[p] - levels[q]),
  );
}
