// Which properties are wanted. All that the input cannot give is refused here, before any state is sought.
import { locating, refuse } from '../../errors.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { sharesOrbitals } from '../../hamiltonians/spin.js';
import { totalOf } from '../../linalg/vectors.js';
import { MAX_ORBITALS } from '../../sim/sector/strings.js';
import { counted, formatCount } from '../../text/format.js';
import { uncompiledAnsatz } from '../../vqe/ansatz.js';
import type { Experiment } from '../../vqe/experiment.js';
import { isOfOneState, PROPERTIES, TRANSITIONS } from '../../vqe/properties/catalog.js';
import type { Property } from '../../vqe/properties/property.js';

export interface PropertyOptions {
  /** Is given the lowest state's natural orbitals, as the text of a Molden file. */
  keepMolden?(text: string): void;
}

export interface PropertyRequest extends PropertyOptions {
  readonly experiment: Experiment;
  readonly ofEachState: readonly Property[];
  readonly transitions: boolean;
  /** The largest density matrix that is needed. */
  readonly particles: 1 | 2;
}

/** A result is one JSON text, which more numbers than this would make too long to write. */
const MAX_NUMBERS = 4_000_000;

export async function requestProperties(
  experiment: Experiment,
  hamiltonian: Hamiltonian,
  states: number,
  { keepMolden, isExact }: PropertyOptions & { readonly isExact?: boolean },
): Promise<PropertyRequest> {
  const { properties } = experiment;
  const moldenLack = keepMolden && lackOf(hamiltonian, true);
  if (moldenLack) refuse(experiment.hamiltonian, `--molden needs ${moldenLack}`);
  const startingAnsatz = () => uncompiledAnsatz(experiment, hamiltonian, () => {});
  const wanted = new Set<Property>();
  let transitions = false;
  for (const name of properties.value) {
    const entry = locating(name.where, () => PROPERTIES.get(name.value));
    const lack = lackOf(hamiltonian, entry.needsGeometry);
    if (lack) refuse(name, `the property ${entry.name} needs ${lack}`);
    if (isOfOneState(entry)) {
      await locating(name.where, () => entry.check?.({ experiment, hamiltonian, states, isExact, startingAnsatz }));
      wanted.add(entry);
    } else if (states > 1) transitions = true;
    else refuse(name, `${TRANSITIONS.name} are between states, and there is one; give run or exact states: 2 or more`);
  }
  const ofEachState = [...wanted];
  const sizes = ofEachState.map((property) => shapeOf(property, hamiltonian).reduce((a, b) => a * b));
  if (states * totalOf(sizes) > MAX_NUMBERS) {
    const size = `the properties of ${counted(states, 'state')} are ${formatCount(states * totalOf(sizes))} numbers`;
    refuse(properties, `${size}, past the limit of ${formatCount(MAX_NUMBERS)}; leave out rdm2, or some states`);
  }
  const particles = ofEachState.some((property) => property.particles === 2) ? 2 : 1;
  return { experiment, ofEachState, transitions, particles, keepMolden };
}

export const shapeOf = (property: Property, { electrons, orbitals }: Hamiltonian): number[] =>
  property.shape({ orbitals: electrons?.encoding.orbitals ?? 0, atoms: orbitals?.atoms.length ?? 0 });

/** What a property would need of this Hamiltonian, if it lacks something. */
function lackOf({ electrons, orbitals }: Hamiltonian, needsGeometry: boolean): string | undefined {
  if (needsGeometry && !orbitals)
    return 'atoms and a basis set, which this Hamiltonian does not have; start from a geometry (hamiltonian.molecule, or an XYZ file)';
  if (!electrons) return 'electrons of two spins, and this Hamiltonian names none';
  if (!sharesOrbitals(electrons)) return 'orbitals that both spins share, and these integrals are unrestricted';
  const { orbitals: count } = electrons.encoding;
  return count > MAX_ORBITALS ? `at most ${MAX_ORBITALS} active orbitals, and there are ${count}` : undefined;
}
