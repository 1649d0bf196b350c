import { circuitOf } from '../circuits/circuit.js';
import { preparationOf } from '../circuits/initial-state.js';
import { locating, type Warn } from '../errors.js';
import type { EstimationSettings } from '../estimation/settings.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { settleBackend } from '../sim/backends.js';

/** On fewer qubits an ansatz is quick to build. */
const MAX_UNCHECKED_QUBITS = 32;

/** Refuses electrons that no backend holds even with no gates, before their ansatz is built, which can take long. */
export async function checkReach(hamiltonian: Hamiltonian, settings: EstimationSettings, warn: Warn): Promise<void> {
  const { qubits, electrons } = hamiltonian;
  if (!electrons || qubits <= MAX_UNCHECKED_QUBITS) return;
  const preparation = preparationOf('hartree-fock', hamiltonian);
  const job = { hamiltonian, circuit: circuitOf(qubits, preparation), needs: new Set([]), evaluations: 1, warn };
  await locating(settings.backend.where, () => settleBackend(settings.backend.value, job));
}
