import { occupationOf } from '../../hamiltonians/encoding.js';
import type { Electrons, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { modeSymmetries } from '../../hamiltonians/symmetries.js';
import { parity32, positionsOf } from '../../pauli/bits.js';
import { type CiState, forEachDeterminant, realVectorsOf } from '../../sim/determinants/ci-vector.js';
import { Translator } from '../../sim/sector/translator.js';

/** A smaller part of an exact state is what the search leaves of other levels. */
const MIN_WEIGHT = 1e-6;

/** If a state has no part with the symmetry of the filled modes `start`: the qubits that are 1 in its largest determinant. */
export function leadingStateOutside(
  state: CiState,
  hamiltonian: Hamiltonian,
  electrons: Electrons,
  start: bigint,
): bigint | undefined {
  const { encoding } = electrons;
  const translator = new Translator(encoding);
  const symmetries = modeSymmetries(hamiltonian, electrons).map((modes) => translator.split(modes));
  const from = translator.split(start);
  let weight = 0;
  let leading = { size: 0, alpha: 0, beta: 0 };
  for (const vector of realVectorsOf(state)) {
    forEachDeterminant(vector, (amplitude, alpha, beta) => {
      if (
        !symmetries.some((masks) => parity32((masks.alpha & (alpha ^ from.alpha)) ^ (masks.beta & (beta ^ from.beta))))
      )
        weight += amplitude ** 2;
      if (Math.abs(amplitude) > leading.size) leading = { size: Math.abs(amplitude), alpha, beta };
    });
  }
  if (weight >= MIN_WEIGHT) return undefined;
  const [alpha, beta] = [leading.alpha, leading.beta].map((string) => positionsOf(BigInt(string)));
  return encoding.encode(occupationOf(encoding, { alpha, beta }));
}
