// What the diagnostics need of the exact states, which is read while their vectors last.
import type { Circuit } from '../../circuits/circuit.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { maskOf, popcount } from '../../pauli/bits.js';
import { type ExactState, energiesOf } from '../exact-solver.js';
import type { Solution } from '../solver.js';
import type { VqeState } from '../states.js';

export interface ExactComparison {
  readonly levels: readonly number[];
  /** The total spins of the lowest level; none where they are unknown. */
  readonly spins: readonly number[];
  /** Where that level lacks the symmetry of the circuit's start: the qubits that are 1 in its largest determinant. */
  readonly otherSymmetry?: bigint;
}

/** In hartree. A smaller error is usual for UCCSD, and needs no explanation. */
const FAR = 5e-3;

export const isFarAbove = ({ energy, noiselessEnergy }: VqeState, exact: number): boolean =>
  (noiselessEnergy ?? energy) - exact >= FAR;

/** `found` is the lowest state of the run. */
export async function compareWithExact(
  exact: Solution<ExactState>,
  hamiltonian: Hamiltonian,
  found: VqeState,
): Promise<ExactComparison> {
  const [ground] = exact.states;
  const { electrons } = hamiltonian;
  const start = electrons && isFarAbove(found, ground.energy) ? startingModes(found.circuit, electrons) : undefined;
  return {
    levels: energiesOf(exact),
    spins: await ground.spins(),
    otherSymmetry:
      electrons && start !== undefined
        ? (await import('./symmetry.js')).leadingStateOutside(
            await ground.determinants(),
            hamiltonian,
            electrons,
            start,
          )
        : undefined,
  };
}

/** The modes that a circuit's first gates fill, if they hold the right number of electrons. */
function startingModes({ operations }: Circuit, { encoding, reference }: Electrons): bigint | undefined {
  let ones = 0n;
  for (const { gate, wires, bits, controls } of operations) {
    if (controls?.length || (gate !== 'PauliX' && gate !== 'BasisState')) break;
    ones ^= maskOf(wires.filter((_, at) => !bits || bits[at]));
  }
  const modes = encoding.decode(ones);
  return popcount(modes) === reference.alpha.length + reference.beta.length ? modes : undefined;
}
