// The forces on the nuclei as a property of a state, and the orbitals that they cannot be given for.
import { nuclearForces, type OrbitalRule } from '../../chemistry/forces/forces.js';
import type { OrbitalOrigin } from '../../chemistry/orbitals/space.js';
import { InputError } from '../../errors.js';
import { isSampled } from '../../estimation/settings.js';
import { orbitalsOf } from './one-particle.js';
import type { PropertyContext, PropertyFunction } from './property.js';

const OPTIMISE = "set hamiltonian.optimize_orbitals: true, or choose Hartree-Fock's orbitals by their numbers";

/** Orbitals whose response to the nuclei is not known, and what to do instead. */
const WITHOUT_RESPONSE: Partial<Record<OrbitalOrigin, string>> = {
  avas: `orbitals that active.atomic_orbitals chose; ${OPTIMISE}`,
  natural: `the natural orbitals of MP2; ${OPTIMISE}`,
  followed: `orbitals that were mixed to follow those of another geometry; ${OPTIMISE}`,
  rotated: `orbitals that are neither Hartree-Fock's nor optimised; ${OPTIMISE}`,
};

export function checkForces({ experiment, hamiltonian }: Pick<PropertyContext, 'experiment' | 'hamiltonian'>): void {
  if (experiment.excited.value === 'qeom' && experiment.states.value > 1)
    throw new InputError("the density matrices of qeom's states do not give their forces; use excited: deflation");
  if (orbitalsOf(hamiltonian).atoms.some(({ potential }) => potential))
    throw new InputError('forces cannot be given with core potentials');
  const lack = WITHOUT_RESPONSE[orbitalsOf(hamiltonian).data.origin];
  if (lack) throw new InputError(`forces need the orbitals' response to the nuclei, which is not known for ${lack}`);
}

export function forceFunction(context: PropertyContext): PropertyFunction {
  const { experiment, hamiltonian, converged, isExact, warn, progress, threads } = context;
  const space = orbitalsOf(hamiltonian);
  if (!converged) {
    warn(
      "the state is not a converged minimum, so its forces hold only with the circuit's angles kept as they are, and not for the lowest energy that the circuit can reach",
    );
  }
  if (!isExact && experiment.states.value > 1) {
    warn(
      "an excited state's forces leave out how the lower states move, which matters unless the circuit reaches the exact energies",
    );
  }
  const rule: OrbitalRule = space.data.origin === 'optimized' ? 'stationary' : isExact ? 'subspaces' : 'canonical';
  const options = { warn, progress, threads, isSampled: !isExact && isSampled(experiment.estimation) };
  return async ({ one, two }) => (await nuclearForces(space, { one: one.real, two }, rule, options)).data;
}
