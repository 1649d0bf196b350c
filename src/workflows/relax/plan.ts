import type { LengthUnit, Molecule } from '../../chemistry/molecule.js';
import { locating, refuse } from '../../errors.js';
import { isSampled } from '../../estimation/settings.js';
import type { Experiment } from '../../vqe/experiment.js';
import { sizeLimit, startingProblem } from '../../vqe/problem.js';
import { FORCES, PROPERTIES } from '../../vqe/properties/catalog.js';
import { checkOrbitals } from '../../vqe/properties/forces.js';
import type { Problem } from '../../vqe/target.js';
import { type EigenstateReader, eigenstateReader } from '../properties/eigenstates.js';
import type { AbortableOptions } from '../shared/options.js';
import { exactMethod, type Method, vqeMethod } from './methods.js';

/** A relaxation that has been built and checked at its first geometry, and has solved nothing yet. */
export interface RelaxPlan {
  readonly molecule: Molecule;
  readonly unit: LengthUnit;
  readonly problem: Problem;
  readonly method: Method;
  /** For the config's `properties` at the last geometry, but for the forces, which the path has given. */
  properties(problem: Problem): Promise<EigenstateReader>;
}

/** Refuses all that shows without an integral. */
export function checkRelaxation(experiment: Experiment): Pick<RelaxPlan, 'molecule' | 'unit'> {
  const { hamiltonian, states, estimation, relax, where } = experiment;
  const source = hamiltonian.value?.source;
  if (source?.kind === 'ready' && source.hamiltonian.orbitals)
    refuse(hamiltonian, 'relax builds a Hamiltonian at each geometry; give it the section, and not the built value');
  if (source?.kind !== 'molecule') {
    const advice = 'start from a geometry (hamiltonian.molecule, or an XYZ file)';
    refuse(hamiltonian, `relax needs atoms and a basis set, which this Hamiltonian does not have; ${advice}`);
  }
  if (source.molecule.value.atoms.some(({ ghost }) => ghost))
    refuse(source.molecule, 'relax cannot move ghost atoms, which have no nucleus to hold them off; leave them out');
  if (states.value > 1) {
    refuse(
      states,
      'relax follows one state, so leave states out; for an excited one, name its multiplicity or hamiltonian.irrep',
    );
  }
  if (relax.solver === 'vqe' && isSampled(estimation))
    refuse(
      { where },
      'relax cannot be combined with shots or a precision, whose noise would hide the last steps; leave them out',
    );
  return { molecule: source.molecule.value, unit: source.unit };
}

export async function planRelaxation(experiment: Experiment, options: AbortableOptions): Promise<RelaxPlan> {
  const subject = checkRelaxation(experiment);
  const { warn, progress, threads } = options;
  const problem = await startingProblem(experiment, {
    warn,
    progress,
    threads,
    limit: sizeLimit(experiment, 'search'),
  });
  locating(experiment.hamiltonian.where, () => checkOrbitals(experiment, problem.hamiltonian));
  const others = experiment.properties.value.filter(({ value }) => PROPERTIES.find(value) !== FORCES);
  const atLast = { ...experiment, properties: { ...experiment.properties, value: others } };
  const properties: RelaxPlan['properties'] = ({ hamiltonian }) => eigenstateReader(atLast, hamiltonian, 1, {});
  await properties(problem);
  const method = await (experiment.relax.solver === 'exact' ? exactMethod : vqeMethod)(experiment, problem, options);
  return { ...subject, problem, method, properties };
}
