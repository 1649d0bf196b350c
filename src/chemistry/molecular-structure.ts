// From a geometry to the integrals over the active Hartree-Fock orbitals.
import { InputError, type Warn } from '../errors.js';
import { dot, range } from '../linalg/vectors.js';
import { memoryBudget } from '../runtime.js';
import { counted, formatBytes } from '../text/format.js';
import { type Partition, type ProblemSize, warnOfSplitLevels } from './active-space.js';
import { countFunctions } from './basis/shells.js';
import { type ElectronicStructure, type Integrals, restrictedIntegrals } from './electronic-structure.js';
import { PackedRepulsion } from './integrals/packed-repulsion.js';
import { formulaOf, MAX_BASIS_FUNCTIONS, type Molecule } from './molecule.js';
import { closedShellFock } from './scf/guess.js';
import { type HartreeFock, hartreeFock } from './scf/hartree-fock.js';
import { densityOf } from './scf/mean-field.js';

/** Below this many bytes the system is not asked for its memory, which takes as long as H2's integrals. */
const ALWAYS_AFFORDABLE = 2 ** 24;

/**
 * `choose` picks the active orbitals. It is asked before any integral is computed, so that it can refuse at once, and
 * again afterwards, since linear dependence may have cost some orbitals.
 */
export async function molecularStructure(
  molecule: Molecule,
  choose: (size: ProblemSize) => Partition,
  warn: Warn,
): Promise<ElectronicStructure> {
  const { atoms, basis, electrons, breakSymmetry } = molecule;
  const functions = checkedFunctionCount(molecule);
  choose({ orbitals: functions, ...electrons });

  const solution = await hartreeFock(atoms, basis, electrons, breakSymmetry);
  const { energies } = solution.orbitals;
  if (energies.length < functions) {
    warn(
      `${basis.name} is nearly linearly dependent at this geometry; ${energies.length} of its ${functions} orbitals remain`,
    );
  }
  if (solution.brokenEnergy !== undefined) {
    warn(
      `a Hartree-Fock solution of less or of other symmetry lies ${(solution.energy - solution.brokenEnergy).toPrecision(3)} hartree lower; set hamiltonian.molecule.break_symmetry to true to use that`,
    );
  }
  const size = { orbitals: energies.length, ...electrons };
  const partition = choose(size);
  warnOfSplitLevels(size, partition, energies, warn);
  const frozen = partition.core.length;
  return {
    integrals: activeIntegrals(solution, partition),
    reference: { alpha: range(electrons.alpha - frozen), beta: range(electrons.beta - frozen) },
    nuclearRepulsion: solution.nuclearRepulsion,
  };
}

function checkedFunctionCount({ atoms, basis, electrons }: Molecule): number {
  const count = countFunctions(atoms, basis);
  const subject = `${formulaOf(atoms)} in ${basis.name} has ${counted(count, 'basis function')}`;
  if (count > MAX_BASIS_FUNCTIONS) {
    throw new InputError(
      `${subject}, past the limit of ${MAX_BASIS_FUNCTIONS}; take a smaller basis set, or an FCIDUMP of an active space`,
    );
  }
  const bytes = 8 * PackedRepulsion.lengthFor(count);
  if (bytes > ALWAYS_AFFORDABLE && bytes > memoryBudget() / 2) {
    throw new InputError(
      `${subject}, whose integrals take ${formatBytes(bytes)}, over half the memory; take a smaller basis set`,
    );
  }
  if (electrons.alpha > count) {
    throw new InputError(
      `${subject}, too few for ${electrons.alpha} electrons of one spin; check the charge and the multiplicity`,
    );
  }
  return count;
}

function activeIntegrals(
  { orbitals, integrals, nuclearRepulsion }: HartreeFock,
  { core, active }: Partition,
): Integrals {
  const half = densityOf(orbitals.vectors.pickRows(core), core.length);
  const fock = core.length > 0 ? closedShellFock(integrals, half.plus(half)) : integrals.core;
  const vectors = orbitals.vectors.pickRows(active);
  const products = active.flatMap((p) => active.map((q) => orbitals.irreps[p] ^ orbitals.irreps[q]));
  // What symmetry forbids is made exactly zero.
  const oneBody = fock.between(vectors).data.map((value, pq) => (products[pq] === 0 ? value : 0));
  const twoBody = integrals.repulsion.transform(vectors);
  for (let pq = 0, at = 0; pq < products.length; pq++) {
    for (let rs = 0; rs < products.length; rs++, at++) if (products[pq] !== products[rs]) twoBody[at] = 0;
  }
  const constant = nuclearRepulsion + dot(half.data, integrals.core.plus(fock).data);
  return restrictedIntegrals(active.length, constant, { oneBody, twoBody });
}
