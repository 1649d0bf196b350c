import { Type } from '@sinclair/typebox';
import { moleculeKeys } from './molecule.js';
import { section } from './parts.js';

export function hamiltonianKeys() {
  return {
    hamiltonian: section(
      { file: Type.String({ description: 'A Hamiltonian file.' }), ...moleculeKeys() },
      { description: 'The operator whose lowest energy is sought.' },
    ),
  };
}
