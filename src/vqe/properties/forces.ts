// The forces on the nuclei as a property of a state, and the orbitals that they cannot be given for.
import { nuclearForces, type OrbitalRule } from '../../chemistry/forces/forces.js';
import type { OrbitalOrigin } from '../../chemistry/orbitals/space.js';
import { families } from '../../circuits/ansatz/families.js';
import { InputError } from '../../errors.js';
import { isSampled } from '../../estimation/settings.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import type { Experiment, ParameterSpec } from '../experiment.js';
import { orbitalsOf } from './one-particle.js';
import type { CheckContext, PropertyContext, PropertyFunction } from './property.js';

const OPTIMISE = 'set hamiltonian.optimize_orbitals: true';
const CHOSEN = `${OPTIMISE}, or choose Hartree-Fock's orbitals by their numbers`;
const CARRIED = `${OPTIMISE}, or do without follow_orbitals and hamiltonian.orbitals_from`;

/** Orbitals whose response to the nuclei is not known, and what to do instead. */
const WITHOUT_RESPONSE: Partial<Record<OrbitalOrigin, string>> = {
  avas: `orbitals that active.atomic_orbitals chose; ${CHOSEN}`,
  natural: `the natural orbitals of MP2; ${CHOSEN}`,
  followed: `orbitals that were mixed to follow those of another geometry; ${CARRIED}`,
  rotated: `orbitals that are neither Hartree-Fock's nor optimised; ${CARRIED}`,
};

/** Orbitals that are to be optimised may start from any. */
export function checkOrbitals({ hamiltonian: { value: spec } }: Experiment, hamiltonian: Hamiltonian): void {
  const lack = !spec?.optimizeOrbitals && WITHOUT_RESPONSE[orbitalsOf(hamiltonian).data.origin];
  if (lack) throw new InputError(`forces need the orbitals' response to the nuclei, which is not known for ${lack}`);
}

/** No one state is stationary in orbitals that are the best for an average. */
export function checkUnaveraged({ hamiltonian }: Experiment, states: number): void {
  if (!hamiltonian.value?.optimizeOrbitals || states === 1) return;
  throw new InputError(
    'forces cannot be given in orbitals that are averaged over several states; leave states out, and for an excited one name its multiplicity or hamiltonian.irrep',
  );
}

export async function checkForces(context: CheckContext): Promise<void> {
  const { experiment, hamiltonian, states, isExact } = context;
  checkOrbitals(experiment, hamiltonian);
  const { excited, estimation, ansatz } = experiment;
  const isOptimized = experiment.hamiltonian.value?.optimizeOrbitals !== undefined;
  const isQeom = !isExact && excited.value === 'qeom' && states > 1;
  if (isQeom)
    throw new InputError("the density matrices of qeom's states do not give their forces; use excited: deflation");
  checkUnaveraged(experiment, states);
  if (isExact) return;
  if (isOptimized && (isSampled(estimation) || estimation.noise)) {
    throw new InputError(
      'under shots or noise VQE does not optimise the orbitals, so its forces would lack their response; leave optimize_orbitals out',
    );
  }
  const family = families.find(ansatz.family.name.value ?? '');
  if (family?.gatesFollowHamiltonian)
    throw new InputError(
      `forces cannot be given with the ${family.name} ansatz, whose gates change with the geometry; use uccsd`,
    );
  await checkFrozen(context);
}

/** An ansatz may start from MP2's angles. A frozen one then moves with the atoms, and the energy is not stationary in it. */
async function checkFrozen({ experiment, startingAnsatz }: CheckContext): Promise<void> {
  const { frozen, parameters, gates, file } = experiment.ansatz;
  const unset = gates || file ? [] : frozen.filter(({ value }) => leavesToAnsatz(parameters.value, value));
  if (unset.length === 0) return;
  const ansatz = await startingAnsatz();
  const moving = unset.find(({ value }) => ansatz.start[ansatz.circuit.parameters.indexOf(value)]);
  if (moving) {
    throw new InputError(
      `forces cannot be given with ${moving.value} frozen at the ansatz's own starting angle, which may change with the geometry; give its value in parameters`,
    );
  }
}

function leavesToAnsatz(start: ParameterSpec, name: string): boolean {
  if (start.kind === 'named' || start.kind === 'saved' || start.kind === 'carried') return !start.values.has(name);
  return start.kind === 'default' || start.kind === 'mp2';
}

export function forceFunction(context: PropertyContext): PropertyFunction {
  const { experiment, hamiltonian, converged, isExact, warn, progress, threads } = context;
  const space = orbitalsOf(hamiltonian);
  if (!converged) {
    warn(
      "the state is not a converged minimum, so its forces hold only with the circuit's angles kept as they are, and not for the lowest energy that the circuit can reach",
    );
  }
  if (converged && !isExact && experiment.states.value > 1) {
    warn(
      "an excited state's forces leave out how the lower states move, which matters unless the circuit reaches the exact energies",
    );
  }
  const rule: OrbitalRule = space.data.origin === 'optimized' ? 'stationary' : isExact ? 'subspaces' : 'canonical';
  const options = { warn, progress, threads, isSampled: !isExact && isSampled(experiment.estimation) };
  return async ({ one, two }) => (await nuclearForces(space, { one: one.real, two }, rule, options)).data;
}
