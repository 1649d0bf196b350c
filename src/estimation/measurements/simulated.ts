// What only a simulator can read from a state. No shot gives these, so they are exact even with shots.
import { type Located, locating, refuse } from '../../errors.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { type Complex, ComplexMatrix } from '../../linalg/complex-matrix.js';
import { hermitianEigen } from '../../linalg/hermitian-eigen.js';
import { range } from '../../linalg/vectors.js';
import type { LowestLevel } from '../../sim/exact/lowest-level.js';
import { required } from '../../sim/required.js';
import { counted } from '../../text/format.js';
import type { SimulatedMeasurement } from './measurement.js';

export function stateMeasurement({ qubits }: Hamiltonian): SimulatedMeasurement {
  return {
    kind: 'state',
    wires: range(qubits),
    needs: ['amplitudes'],
    async read(state) {
      const parts = await required(state, 'amplitudes')();
      return Array.from({ length: parts.length / 2 }, (_, i): Complex => [parts[2 * i], parts[2 * i + 1]]);
    },
  };
}

/** The weight of the state in the Hamiltonian's lowest level. */
export function fidelityMeasurement(hamiltonian: Hamiltonian, { where }: Located<unknown>): SimulatedMeasurement {
  let level: LowestLevel | undefined;
  const plan = () =>
    locating(where, async () =>
      (await import('../../sim/exact/lowest-level.js')).planLowestLevel(hamiltonian, () => {}),
    );
  const find = async (threads?: number): Promise<LowestLevel> =>
    (level ??= await locating(where, async () => (await plan())(threads)));
  return {
    kind: 'fidelity',
    wires: range(hamiltonian.qubits),
    // The sector backend gives determinants, which serve in place of amplitudes.
    needs: hamiltonian.electrons ? [] : ['amplitudes'],
    reference: { plan, find },
    checkMixed() {},
    read: async (state) => (await find()).weightOf(state),
  };
}

/** The eigenvalues of a reduced density matrix take up to the cube of its size. */
const MAX_ENTROPY_WIRES = 10;
/** The reduced density matrix of a mixed state has its full rank. */
const MAX_MIXED_ENTROPY_WIRES = 7;

/** Von Neumann's entropy of some wires, in nats. */
export function entropyMeasurement({ qubits }: Hamiltonian, subject: Located<readonly number[]>): SimulatedMeasurement {
  const wires = subject.value;
  const others = range(qubits).filter((wire) => !wires.includes(wire));
  // The two parts of a pure state have the same entropy.
  const [fewer, more] = wires.length <= others.length ? [wires, others] : [others, wires];
  if (fewer.length > MAX_ENTROPY_WIRES)
    refuse(subject, `entropy takes at most ${counted(MAX_ENTROPY_WIRES, 'wire')}, or all but that many`);
  return {
    kind: 'entropy',
    wires,
    needs: ['amplitudes'],
    checkMixed() {
      if (wires.length > MAX_MIXED_ENTROPY_WIRES)
        refuse(subject, `under noise, entropy takes at most ${counted(MAX_MIXED_ENTROPY_WIRES, 'wire')}`);
    },
    async read(state) {
      const weights = state.mixed
        ? hermitianEigen(new ComplexMatrix(2 ** wires.length, await state.mixed.reducedDensity(wires))).values
        : (await import('./schmidt.js')).schmidtWeights(await required(state, 'amplitudes')(), fewer, more);
      return Math.max(
        0,
        weights.reduce((sum, weight) => (weight > 0 ? sum - weight * Math.log(weight) : sum), 0),
      );
    },
  };
}
