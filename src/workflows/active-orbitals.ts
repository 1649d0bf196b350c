import type { LowdinOrbitals } from '../chemistry/orbitals/lowdin.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';

/** What a batch adds to the result of a molecule, so that neighbouring points can be compared. */
export interface ActiveOrbitals {
  readonly active_orbitals?: LowdinOrbitals;
}

export async function activeOrbitalsOf({ orbitals }: Hamiltonian): Promise<ActiveOrbitals> {
  return orbitals
    ? { active_orbitals: (await import('../chemistry/orbitals/lowdin.js')).lowdinOrbitals(orbitals) }
    : {};
}
