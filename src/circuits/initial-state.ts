import { quote } from '../catalog.js';
import { InputError } from '../errors.js';
import { firstModesBits, hartreeFockBits } from '../hamiltonians/encoding.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { range } from '../linalg/vectors.js';
import { positionsOf } from '../pauli/bits.js';
import { counted } from '../text/format.js';
import type { Operation } from './circuit.js';
import { place } from './gates/gate.js';

export const INITIAL_STATES = ['zero', 'plus', 'hartree-fock'];

const onEach = (gate: string, wires: readonly number[]): Operation[] => wires.map((wire) => place(gate, [wire]));

/** The gates that make a named state, or the basis state of some bits, from all zeros. */
export function preparationOf(state: string, { qubits, electrons, spinless }: Hamiltonian): Operation[] {
  const name = state.trim().toLowerCase().replace(/[ _]/, '-');
  if (name === 'zero') return [];
  if (name === 'plus') return onEach('Hadamard', range(qubits));
  if (name === 'hartree-fock' || name === 'hf') {
    if (electrons) return onEach('PauliX', positionsOf(hartreeFockBits(electrons)));
    if (spinless) return onEach('PauliX', positionsOf(firstModesBits(spinless)));
    throw new InputError('the Hartree-Fock state needs the number of electrons; set hamiltonian.electrons');
  }
  const bits = state.replace(/[\s,|>⟩]/g, '');
  if (!/^[01]+$/.test(bits))
    throw new InputError(
      `unknown initial state ${quote(state)}; expected ${INITIAL_STATES.join(', ')} or bits such as 1100`,
    );
  if (bits.length !== qubits)
    throw new InputError(
      `the initial state has ${counted(bits.length, 'bit')}, but the Hamiltonian has ${counted(qubits, 'qubit')}`,
    );
  return onEach(
    'PauliX',
    range(qubits).filter((wire) => bits[wire] === '1'),
  );
}
