// The config's `compare`: classical energies of the same Hamiltonian, beside the result of a command.
import type { ClassicalEnergies } from '../../chemistry/correlation/methods.js';
import { isRestricted } from '../../chemistry/electronic-structure.js';
import { refuse, type Warn } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { hasHartreeFockReference } from '../../hamiltonians/reference.js';
import type { TensorKernels } from '../../linalg/tensor.js';
import { memoryBudget, withMemory } from '../../runtime.js';
import { formatBytes } from '../../text/format.js';
import type { Experiment } from '../../vqe/experiment.js';

/** The part of a result that `compare` adds. */
export interface Compared {
  /** Present if the config has `compare`. */
  readonly compare?: ClassicalEnergies;
}

/** Does the work that was planned. An abort ends it at its next report of progress. */
export type ClassicalPlan = (options: {
  warn: Warn;
  progress?: ReportProgress;
  signal?: AbortSignal;
}) => Promise<Compared>;

/** Refuses a comparison that cannot be made, before anything is computed or allocated. */
export async function planClassical({ compare }: Experiment, { electrons }: Hamiltonian): Promise<ClassicalPlan> {
  const methods = compare.value;
  if (methods.length === 0) return async () => ({});
  const subject = `compare (${methods.join(', ')})`;
  if (!electrons?.integrals) {
    refuse(
      compare,
      `${subject} needs the integrals of electrons, and this Hamiltonian has none; it works on a molecule, an FCIDUMP file or a Hubbard model of up to 32 sites`,
    );
  }
  if (electrons.isExcited)
    refuse(compare, `${subject} describes the Hartree-Fock state's symmetry, and hamiltonian.irrep names another`);
  const given = { integrals: electrons.integrals, reference: electrons.reference };
  const isHartreeFock = hasHartreeFockReference(electrons);
  if (!isHartreeFock && !isRestricted(given.integrals)) {
    refuse(compare, `${subject} starts from Hartree-Fock, and these unrestricted orbitals are not its solution`);
  }
  const { classicalEnergies, correlationBytes, noEnergy } = await import('../../chemistry/correlation/energies.js');
  const bytes = correlationBytes(given);
  if (bytes > memoryBudget()) {
    refuse(
      compare,
      `${subject} needs ${formatBytes(bytes)} for ${given.integrals.orbitals} orbitals, and there are ${formatBytes(memoryBudget())}; choose fewer with hamiltonian.active`,
    );
  }

  return ({ warn, progress: report, signal }) =>
    withMemory(bytes, async () => {
      const progress: ReportProgress = (update) => {
        signal?.throwIfAborted();
        report?.(update);
      };
      if (!isHartreeFock && !electrons.onSites) warn(OTHER_ORBITALS);
      const structure = isHartreeFock
        ? given
        : await (await import('../../chemistry/correlation/hartree-fock-orbitals.js')).overHartreeFockOrbitals(given);
      if (!structure) {
        const nulls = methods.map((method) => [method, noEnergy(method, 'Hartree-Fock did not converge', warn)]);
        return { compare: Object.fromEntries(nulls) };
      }
      const { withTensorKernels } = await import('../../wasm/tensor-kernels.js');
      const { latticeLowerBound } = await import('../../chemistry/correlation/lattice-bound.js');
      const bound = electrons.onSites ? latticeLowerBound(given) : undefined;
      const work = (kernels: TensorKernels) =>
        classicalEnergies(structure, methods, kernels, { warn, progress }, bound);
      return { compare: await withTensorKernels(work, bytes) };
    });
}

const OTHER_ORBITALS =
  'these are not Hartree-Fock orbitals, so the energies in compare start from a Hartree-Fock solution that was found among them';
