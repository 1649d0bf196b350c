import { Type } from '@sinclair/typebox';
import { section } from './parts.js';

export function lieKeys() {
  return {
    lie: section(
      {
        generators: Type.Union(
          [Type.String({ examples: ['hamiltonian', 'ansatz'] }), Type.Array(Type.String(), { minItems: 1 })],
          {
            default: 'hamiltonian',
            syntax: 'pauli',
            description: 'A list of Pauli sentences; hamiltonian, for each of its words; or ansatz, for its rotations.',
          },
        ),
        max_dimension: Type.Integer({
          minimum: 1,
          description:
            'Stop a closure that is larger, and report a lower bound. Default: stop after a fixed amount of work.',
        }),
      },
      { description: 'The dynamical Lie algebra that `dla` reports on.' },
    ),
  };
}
