import { Type } from '@sinclair/typebox';

/** Keys of the `hamiltonian` section. */
export function moleculeKeys() {
  return {
    freeze_core: Type.Boolean({ default: false, description: 'Keep the core orbitals filled and off the qubits.' }),
  };
}
