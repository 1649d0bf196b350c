import type { Warn } from '../../errors.js';
import type { Feedback } from '../../feedback.js';
import { DIIS_STEPS } from '../../linalg/diis.js';
import type { TensorKernels } from '../../linalg/tensor.js';
import { SPINS } from '../electronic-structure.js';
import { ccsd } from './ccsd.js';
import { cisd, SUBSPACE_WIDTH } from './cisd.js';
import { CLASSICAL_METHODS, type ClassicalEnergies, type ClassicalMethod } from './methods.js';
import { mp2 } from './mp2.js';
import { type Reference, referenceOf } from './reference.js';
import { isClosedShell, MIN_GAP, type Structure } from './semicanonical.js';
import { triplesCorrection } from './triples.js';

/** The tensors of four indices that the equations of CISD and CCSD name, with the vectors that they work on. */
const INTERMEDIATES = 30;

/** Past this, some excitation has over a quarter of the reference's own weight. */
const MAX_TRUSTED_AMPLITUDE = 0.5;

/** Relative. Without repulsion, the energy is the lower bound itself. */
const ROUNDING = 1e-9;

/** A bound on the memory that `classicalEnergies` takes, beside the integrals themselves. */
export function correlationBytes(structure: Structure): number {
  const { orbitals } = structure.integrals;
  const [repulsions, spinBlocks] = isClosedShell(structure) ? [1, 1] : [3, 6];
  const occupied = SPINS.map((spin) => structure.reference[spin].length);
  const doubles = Math.max(...occupied.map((count) => count * (orbitals - count))) ** 2;
  const vectors = 2 * Math.max(SUBSPACE_WIDTH, DIIS_STEPS) + INTERMEDIATES;
  // The rotated integrals, their blocks, and the matrices of a product.
  return 8 * ((repulsions + spinBlocks + 5) * orbitals ** 4 + spinBlocks * vectors * doubles);
}

/**
 * The total energies by these methods, about the structure's determinant. `lowerBound` is an energy below which no state
 * lies; coupled cluster is not variational, and gives none where it falls below that.
 */
export async function classicalEnergies(
  structure: Structure,
  methods: readonly ClassicalMethod[],
  kernels: TensorKernels,
  { warn, progress }: Pick<Feedback, 'warn'> & Partial<Feedback>,
  lowerBound = Number.NEGATIVE_INFINITY,
): Promise<ClassicalEnergies> {
  const reference = await referenceOf(structure, kernels);
  const failed = (method: ClassicalMethod, reason: string): null => noEnergy(method, reason, warn);
  const gapless = smallestGap(reference) < MIN_GAP;
  const clustered = methods.some((method) => method.startsWith('ccsd')) ? await ccsd(reference, progress) : undefined;
  const isImpossible = (energy: number): boolean =>
    hasTriples(reference) && energy < lowerBound - ROUNDING * Math.abs(lowerBound);
  if (clustered && clustered.largestAmplitude > MAX_TRUSTED_AMPLITUDE && hasTriples(reference))
    warn(STRONGLY_CORRELATED);

  async function energyBy(method: ClassicalMethod): Promise<number | null> {
    if (method === 'mp2') return gapless ? failed(method, NO_GAP) : mp2(structure).energy;
    if (method === 'cisd') return (await cisd(reference, progress)) ?? failed(method, CISD_FAILED);
    if (!clustered) return failed(method, CCSD_FAILED);
    if (method === 'ccsd(t)' && gapless) return failed(method, NO_GAP);
    const energy = clustered.energy + (method === 'ccsd' ? 0 : await triplesCorrection(reference, progress));
    return isImpossible(Math.min(energy, clustered.energy)) ? failed(method, IMPOSSIBLE) : energy;
  }

  const energies: Partial<Record<ClassicalMethod, number | null>> = {};
  for (const method of CLASSICAL_METHODS) if (methods.includes(method)) energies[method] = await energyBy(method);
  return energies;
}

/** Null for one method, with a warning that says why. */
export function noEnergy(method: ClassicalMethod, reason: string, warn: Warn): null {
  warn(`${method.toUpperCase()} has no energy: ${reason}`);
  return null;
}

const NO_GAP = 'it divides by the gap between the occupied and the virtual orbitals, and there is none';
const CISD_FAILED = 'the search for its lowest level did not converge';
const CCSD_FAILED =
  'the coupled-cluster iteration did not converge, as happens where no one determinant describes the state';
const IMPOSSIBLE = 'coupled cluster has broken down, and its solution is lower than any state of this lattice can be';
const STRONGLY_CORRELATED = `a CCSD amplitude is over ${MAX_TRUSTED_AMPLITUDE}, so no one determinant describes this state; the classical energies may be far from the exact one, and even below it`;

/** Whether three electrons can be excited at once. If not, CISD and CCSD are exact. */
function hasTriples({ orbitals, closedShell }: Reference): boolean {
  const excitable = orbitals.map(({ occupied, virtual }) =>
    Math.min(occupied.orbitals.length, virtual.orbitals.length),
  );
  return excitable[0] + excitable[closedShell ? 0 : 1] >= 3;
}

/** The least that it costs to move an electron to a virtual orbital of its spin. */
function smallestGap({ orbitals }: Reference): number {
  return Math.min(
    ...orbitals.map(({ occupied, virtual }) => Math.min(...virtual.energies) - Math.max(...occupied.energies)),
  );
}
