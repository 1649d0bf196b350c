// The values of `initial_state`, and the gates that make each from all zeros.
import { quote } from '../catalog.js';
import { InputError } from '../errors.js';
import { firstModesBits, hartreeFockBits } from '../hamiltonians/encoding.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { positionsOf } from '../pauli/bits.js';
import { counted } from '../text/format.js';
import { someOf } from '../text/some-of.js';
import type { Operation } from './circuit.js';
import { trialStates } from './initial-states/choose.js';
import { productState } from './initial-states/ordered.js';
import { freeElectronGates } from './initial-states/slater.js';
import { onEach } from './initial-states/trial-state.js';

export const INITIAL_STATES = [
  'zero',
  'plus',
  'minus',
  'hartree-fock',
  'free-electrons',
  'pairs',
  'ordered',
  'cat-z',
  'magnons-1',
];

const UNIFORM = new Map([
  ['zero', '0'],
  ['plus', '+'],
  ['minus', '-'],
]);

/** The one spelling of a state's name, or of its letters. */
export function canonicalState(state: string): string {
  const letters = state.replace(/[\s,|>⟩]/g, '');
  if (isSpeltOut(letters)) return letters;
  const name = state.trim().toLowerCase().replace(/[ _]/g, '-');
  return name === 'hf' ? 'hartree-fock' : name;
}

/** Whether the state is given by a letter for each qubit, and not by a name. */
export const isSpeltOut = (state: string): boolean => /^[01+-]+$/.test(state);

/** The qubits that are 1 in the reference determinant, where the fermions are known. */
export function referenceBits({ electrons, spinless }: Hamiltonian): bigint | undefined {
  return electrons ? hartreeFockBits(electrons) : spinless && firstModesBits(spinless);
}

export function preparationOf(state: string, hamiltonian: Hamiltonian): Operation[] {
  const { qubits, electrons } = hamiltonian;
  const name = canonicalState(state);
  const letters = isSpeltOut(name) ? name : UNIFORM.get(name)?.repeat(qubits);
  if (letters?.length === qubits) return productState(letters);
  if (letters)
    throw new InputError(
      `the initial state has ${counted(letters.length, 'bit')}, but the Hamiltonian has ${counted(qubits, 'qubit')}`,
    );
  if (name === 'hartree-fock') {
    const ones = referenceBits(hamiltonian);
    if (ones !== undefined) return onEach('PauliX', positionsOf(ones));
    throw new InputError('the Hartree-Fock state needs the number of electrons; set hamiltonian.electrons');
  }
  if (name === 'free-electrons') {
    const gates = electrons?.onSites && freeElectronGates(electrons);
    if (gates) return gates;
    throw new InputError('free-electrons is a state of the hubbard model, on a connected lattice of up to 32 sites');
  }
  if (!/^(pairs|ordered|cat-[xyz](-odd)?|magnons-\d+)$/.test(name))
    throw new InputError(
      `unknown initial state ${quote(state)}; expected ${INITIAL_STATES.join(', ')} or bits such as 1100`,
    );
  const { all } = trialStates(hamiltonian);
  const found = all.find((each) => each.name === name);
  if (found) return found.gates();
  throw new InputError(
    `this Hamiltonian has no initial state ${quote(state)}; it has ${someOf(all.map((each) => each.name))}`,
  );
}
