// From a molecule to its canonical Hartree-Fock orbitals.

import { InputError, type Warn } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { memoryBudget } from '../../runtime.js';
import { counted, formatBytes } from '../../text/format.js';
import type { ProblemSize } from '../active-space.js';
import { countFunctions } from '../basis/shells.js';
import type { IntegralOptions } from '../integrals/basis-integrals.js';
import { PackedRepulsion } from '../integrals/packed-repulsion.js';
import { formulaOf, MAX_BASIS_FUNCTIONS, type Molecule } from '../molecule.js';
import { hartreeFock } from '../scf/hartree-fock.js';
import { orientationOf } from '../symmetry/orientation.js';
import { OrbitalSpace } from './space.js';

/** Below this many bytes the system is not asked for its memory, which takes as long as H2's integrals. */
const SMALL_INTEGRAL_BYTES = 2 ** 24;

const integralBytes = (functions: number): number => 8 * PackedRepulsion.lengthFor(functions);

/**
 * Solves Hartree-Fock, and makes every orbital active. There are fewer than `checkedSize` says if the basis is
 * linearly dependent.
 */
export async function canonicalSpace(
  molecule: Molecule,
  warn: Warn,
  options: IntegralOptions = {},
): Promise<OrbitalSpace> {
  const { atoms, basis, electrons, breakSymmetry } = molecule;
  const { energy, brokenEnergy, frame, orbitals, integrals } = await hartreeFock(atoms, basis, electrons, {
    ...options,
    breakSymmetry,
  });
  const { vectors: coefficients, irreps, energies } = orbitals;
  if (coefficients.rows < coefficients.columns) {
    warn(
      `${basis.name} is nearly linearly dependent at this geometry; ${coefficients.rows} of its ${coefficients.columns} orbitals remain`,
    );
  }
  if (brokenEnergy !== undefined) {
    warn(
      `a Hartree-Fock solution of less or of other symmetry lies ${(energy - brokenEnergy).toPrecision(3)} hartree lower than the symmetric one that is used, so another program may report a lower Hartree-Fock energy`,
    );
  }
  const orientation = orientationOf(frame.atoms, atoms);
  const window = { core: [], active: range(coefficients.rows) };
  const data = { basis, electrons, frame, orientation, coefficients, irreps, energies, window };
  return OrbitalSpace.of({ ...data, origin: 'canonical', hartreeFock: energy }, integrals);
}

/** The same space, without integrals large enough to crowd a simulation. They are made again if they are asked for. */
export function withoutLargeIntegrals(space: OrbitalSpace): OrbitalSpace {
  return integralBytes(space.data.coefficients.columns) > SMALL_INTEGRAL_BYTES ? OrbitalSpace.of(space.data) : space;
}

/**
 * A molecule's orbitals and electrons, known before any integral. It refuses a basis that is too large or too
 * small.
 */
export function checkedSize({ atoms, basis, electrons }: Molecule): ProblemSize {
  const count = countFunctions(atoms, basis);
  const subject = `${formulaOf(atoms)} in ${basis.name} has ${counted(count, 'basis function')}`;
  if (count > MAX_BASIS_FUNCTIONS) {
    throw new InputError(
      `${subject}, past the limit of ${MAX_BASIS_FUNCTIONS}; take a smaller basis set, or an FCIDUMP of an active space`,
    );
  }
  const bytes = integralBytes(count);
  if (bytes > SMALL_INTEGRAL_BYTES && bytes > memoryBudget() / 2) {
    throw new InputError(
      `${subject}, whose integrals take ${formatBytes(bytes)}, over half the memory; take a smaller basis set`,
    );
  }
  if (electrons.alpha > count) {
    throw new InputError(
      `${subject}, too few for ${electrons.alpha} electrons of one spin; check the charge and the multiplicity`,
    );
  }
  return { orbitals: count, ...electrons };
}
