// What a user must know of how a relaxation ended.
import { largestForce } from '../../chemistry/geometry/step.js';
import type { Atom } from '../../chemistry/molecule.js';
import type { ActiveDensities } from '../../chemistry/orbitals/energy-expansion.js';
import { leastOverlap, lowdinOrbitals, overlapsOf } from '../../chemistry/orbitals/lowdin.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { RunError } from '../../errors.js';
import { orbitalsOfMolecule } from '../../hamiltonians/sources/molecule.js';
import { counted } from '../../text/format.js';
import type { Experiment } from '../../vqe/experiment.js';
import { geometryBelowSaddle } from '../../vqe/loops/curvature.js';
import type { Relaxed } from '../../vqe/loops/geometry.js';
import type { Problem } from '../../vqe/target.js';
import type { AbortableOptions } from '../shared/options.js';

export function stopWarnings({ stop, forces, path, problem }: Relaxed<unknown>, maxForce: number): string[] {
  if (stop === 'max-force') return [];
  const causes = {
    'max-steps': 'raise relax.max_steps',
    'no-progress':
      'no step lowers the energy any more, as happens where two states cross or the state is not converged',
    'broken-symmetry': `it would break the point group ${problem.hamiltonian.orbitals?.pointGroup}, which relax keeps; move the atoms a little off that symmetry`,
  };
  const force = `a force of ${largestForce(forces).toExponential(1)} hartree/bohr remains, above ${maxForce.toExponential()}`;
  return [`the geometry did not converge: after ${counted(path.length - 1, 'step')} ${force}; ${causes[stop]}`];
}

/** Warns of a saddle point, and gives a geometry below it. */
export async function checkCurvature(
  orbitals: OrbitalSpace,
  densities: ActiveDensities,
  options: AbortableOptions,
): Promise<Atom[] | undefined> {
  const leaving = `the atoms leave the point group ${orbitals.pointGroup}`;
  try {
    const downhill = await geometryBelowSaddle(orbitals, densities, options);
    if (downhill) {
      options.warn(
        `the geometry is a saddle point and no minimum, since the energy falls as ${leaving}; relax again from the result's downhill_atoms, which its folder holds as downhill.xyz`,
      );
    }
    return downhill;
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    options.warn(`the geometry may be a saddle point: the orbitals did not converge where ${leaving}`);
    return undefined;
  }
}

/** Hartree-Fock energies that differ by more than this, in hartree, are of two solutions. */
const SAME_SOLUTION = 1e-6;
/** Active spaces whose least overlap is below this differ in an orbital. */
const SAME_SPACE = 0.9;

/** Orbitals that were followed need not be those that the same config would pick at the last geometry. */
export async function warnOfOtherOrbitals(
  { hamiltonian: { value: spec } }: Experiment,
  { hamiltonian }: Problem,
  { warn, progress, threads }: AbortableOptions,
): Promise<void> {
  if (spec?.source.kind !== 'molecule' || spec.optimizeOrbitals || !hamiltonian.activeSpace) return;
  const followed = hamiltonian.orbitals as OrbitalSpace;
  const { space } = await orbitalsOfMolecule(spec.source, spec, {
    warn() {},
    progress,
    threads,
    geometry: followed.atoms,
  });
  const overlaps = overlapsOf(lowdinOrbitals(followed), lowdinOrbitals(space));
  const isSameSolution = Math.abs((space.data.hartreeFock ?? 0) - (followed.data.hartreeFock ?? 0)) < SAME_SOLUTION;
  if (isSameSolution && overlaps && leastOverlap(overlaps) > SAME_SPACE) return;
  const what = isSameSolution ? 'other active orbitals' : 'another Hartree-Fock solution';
  warn(
    `the orbitals were followed from the first geometry, and a new run at the last one would take ${what}, and so find another energy; relax that geometry again to use those`,
  );
}
